import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runNode, scratchFolder } from '../testing/processes.js';
import { withValue } from '../testing/values.js';
import { ownSchemas } from './schema-sets.js';

const { dir, write } = scratchFolder();
const diff = (...args) => runNode(['--import', 'tsx', join(import.meta.dirname, 'main.ts'), ...args]);

function upstreamLikeOurs(name, change = () => {}) {
  const schemas = new Map([...ownSchemas()].map(([id, { schema }]) => [id, schema]));
  change(schemas);
  for (const [id, schema] of schemas) write(`${name}/apps/${id}.schema.json`, schema);
  return join(dir, name);
}

describe('upstream:diff', () => {
  it('exits with 0 where nothing differs', () => {
    const stdout = `${ownSchemas().size} schemas compared: no difference.\n`;
    expect(diff('--from', upstreamLikeOurs('same'))).toMatchObject({ status: 0, stdout });
  });

  it('lists each difference and what has no package, and exits with 1', () => {
    const from = upstreamLikeOurs('changed', (schemas) => {
      const id = 'incident_transfer/1.0/incident';
      const latitude = '/properties/missionLocation/properties/coordinate/properties/lat/maximum';
      schemas.set(
        id,
        withValue(withValue(schemas.get(id), latitude, 60), '/properties/priority', { type: 'string' }),
      );
      schemas.delete('patient_transfer/1.0/completion');
      for (const added of [
        'weather/1.0/report',
        'patient_transfer/1.1/incident',
        'patient_transfer/1.0/recall',
      ]) {
        schemas.set(added, {});
      }
    });
    const { status, stdout } = diff('--from', from);
    expect(status).toBe(1);
    expect(stdout.split('\n').slice(0, 6)).toEqual([
      'breaking    incident_transfer/1.0/incident /missionLocation/coordinate/lat: maximum changed from 90 to 60',
      'compatible  incident_transfer/1.0/incident /priority: new optional field',
      'breaking    patient_transfer/1.0/completion: message removed',
      'no package  message patient_transfer/1.0/recall',
      'no package  version patient_transfer/1.1',
      'no package  app weather',
    ]);
  });

  it('writes no lock from a plain folder, and takes no empty one for agreement', () => {
    expect(diff('--from', upstreamLikeOurs('plain'), '--write-lock').status).toBe(2);
    expect(diff('--from', dir).status).toBe(2);
  });
});

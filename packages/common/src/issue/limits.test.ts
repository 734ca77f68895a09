import { execFileSync } from 'node:child_process';
import { CatalogueResponse } from '@ucri2/classification-catalogue';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { describe, expect, it } from 'vitest';
import { catalogue, incident } from '#tools/fixtures/samples.js';
import { brief } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';
import { ROOT } from '#tools/workspace.js';

const MIB_16 = 16 * 1024 * 1024;
// A catalogue's entry is open, and lies on the third level.
const extended = (value) => withValue(catalogue(1, 1), '/catalogue/0/extension', value);
const nested = (levels) => JSON.parse('['.repeat(levels) + ']'.repeat(levels));

describe('limits', () => {
  it('reads 16 MiB and not a byte more, as text or as bytes', () => {
    const text = JSON.stringify(incident(1));
    const largest = text + ' '.repeat(MIB_16 - Buffer.byteLength(text));
    for (const form of [String, Buffer.from]) {
      expect(Incident.read(form(largest)).ok).toBe(true);
      expect(brief(Incident.read(form(`${largest} `)).issues)).toEqual(['too-large']);
    }
  });

  it('reads 64 levels and not one more, as a value or as short or long text', () => {
    const long = (value) => JSON.stringify({ ...value, catalogueVersion: '\\"[{'.repeat(50_000) });
    for (const form of [(value) => value, JSON.stringify, long]) {
      expect(CatalogueResponse.read(form(extended(nested(61)))).ok).toBe(true);
      expect(CatalogueResponse.read(form(extended(nested(62)))).issues).toMatchObject([{ code: 'too-deep' }]);
    }
  });

  it('lists 100 issues or warnings, and says that there are more', () => {
    const { issues } = Incident.validate({ ...incident(1), informers: Array(500).fill(1) });
    const { warnings, value } = Incident.read({ ...incident(1), classifications: Array(500).fill(1) });
    for (const list of [issues, warnings]) {
      expect(list).toHaveLength(100);
      expect(list[99].code).toBe('too-many-issues');
    }
    expect(value.classifications).toEqual(Array(500).fill('1'));
  });

  describe('a full list of warnings', () => {
    const swapped = { lat: 8.11, lon: 53.52 };
    const withRemarks = (count, remark) => ({
      protocolRemarks: Array(count).fill({ timestamp: '2026-08-19T15:41:00Z', message: 'Sturz', ...remark }),
      sharedIncidentId: incident(1).sharedIncidentId,
      sentByDispatcherAt: '2026-08-19T15:42:09',
      missionLocation: { coordinate: swapped },
      patients: [{ name: 'MÃ¼ller', surname: 'JÃ¶rg', age: 740 }],
    });
    const GRAVE = [
      'inconsistent /missionLocation/coordinate',
      'inconsistent /patients/0/age',
      'damaged-text /patients/0/name',
      'damaged-text /patients/0/surname',
    ];

    // These counts put each grave warning into the last place once.
    it.each([94, 95, 96, 97, 98, 99, 100, 500])(
      'drops one of %i small repairs for a grave warning',
      (count) => {
        for (const small of [{ silent: null }, { silent: 'true' }, { Silent: true }]) {
          const warnings = brief(Incident.read(withRemarks(count, small)).warnings);
          expect(warnings).toHaveLength(100);
          expect(warnings).toEqual(expect.arrayContaining(['assumed-utc /sentByDispatcherAt', ...GRAVE]));
          expect(warnings.indexOf('too-many-issues')).toBe(count > 94 ? 99 : -1);
        }
      },
    );

    it('lets no flood of one grave warning hide another', () => {
      const { warnings } = Incident.read(withRemarks(500, { timestamp: '2026-08-19T15:41:00' }));
      expect(brief(warnings).slice(-5)).toEqual([...GRAVE, 'too-many-issues']);
    });
  });

  it('bounds a key and a path', () => {
    const key = 'k'.repeat(10_000);
    expect(Incident.validate({ ...incident(1), [key]: 1 }).issues[0].path).toBe(`/${'k'.repeat(63)}…`);
    const text = `${`{"${key}":`.repeat(20)}{"a":1,"a":2}${'}'.repeat(20)}`;
    expect(Incident.read(text).issues[0].path).toHaveLength(256);
  });

  it('refuses huge, deep, cyclic and exploding input within a 256 MB heap', () => {
    const program = `
      import { CatalogueResponse as kind } from '@ucri2/classification-catalogue';
      const extended = (extension) => {
        const message = ${JSON.stringify(catalogue(1, 1))};
        message.catalogue[0].extension = extension;
        return message;
      };
      const cyclic = {};
      cyclic.left = cyclic.right = cyclic;
      let exploding = [];
      for (let level = 0; level < 50; level++) exploding = [exploding, exploding];
      const inputs = [
        new Uint8Array(2 ** 27),
        '['.repeat(2 ** 23) + ']'.repeat(2 ** 23),
        '{"a":'.repeat(3e6),
        extended(cyclic),
        extended(exploding),
      ];
      console.log(inputs.map((input) => kind.read(input).issues[0].code).join(' '));`;
    const flags = ['--max-old-space-size=256', '--import=tsx', '--input-type=module', '-e', program];
    expect(execFileSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' })).toBe(
      'too-large too-deep too-deep too-deep too-large\n',
    );
  });
});

it.each(['validate', 'read'])('%s calls no field missing that lies behind a full list of issues', (name) => {
  const unknown = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`key${index}`, index]));
  const { issues } = Incident[name]({ ...unknown, ...incident(1) });
  expect([...new Set(issues.map(({ code }) => code))]).toEqual(['unknown-field', 'too-many-issues']);
});

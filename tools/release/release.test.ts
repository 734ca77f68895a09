import readChangesets from '@changesets/read';
import { expect, it } from 'vitest';
import { ROOT, readJson } from '../workspace.js';
import { staleApiReports } from './api-reports.js';
import { currentSurfaces, RELEASED_FILE, unannounced } from './surface.js';

it('no API report is stale (else run npm run generate)', () => {
  expect(staleApiReports({ write: false })).toEqual([]);
});

it('no API report or schema has changed without a changeset (else run npm run changeset)', async () => {
  const releases = (await readChangesets(ROOT)).flatMap((changeset) => changeset.releases);
  const announced = releases.filter(({ type }) => type !== 'none').map(({ name }) => name);
  expect(unannounced(currentSurfaces(), readJson(RELEASED_FILE), announced)).toEqual([]);
});

it('a changed or new package needs a changeset of its own', () => {
  const released = { same: { sha256: '1' }, changed: { sha256: '1' }, named: { sha256: '1' } };
  const current = { ...released, changed: { sha256: '2' }, named: { sha256: '2' }, added: { sha256: '1' } };
  expect(unannounced(current, released, ['named'])).toEqual(['changed', 'added']);
});

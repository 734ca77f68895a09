import { apps } from '@ucri2/apps';
import { expect, it } from 'vitest';
import { CASES } from './cases/all.js';
import { DUTIES } from './duties.js';
import { listCases } from './list-cases.js';

const idsOf = (selection) => listCases(selection).map(({ id }) => id);

it.each(apps)('$id has a case for every duty', ({ id }) => {
  expect(new Set(listCases({ apps: [id] }).flatMap(({ duties }) => duties))).toEqual(
    new Set(Object.keys(DUTIES)),
  );
});

it('no two cases have one id, and no case is named after another duty', () => {
  const ids = idsOf({ apps: apps.map(({ id }) => id) });
  expect(new Set(ids).size).toBe(ids.length);
  expect(CASES.filter(({ name, duty }) => name in DUTIES && name !== duty)).toEqual([]);
});

it('cases are chosen by their id, their name or their duty', () => {
  const selection = { apps: ['patient_transport', 'resource_request'] };
  expect(idsOf({ ...selection, cases: ['resource_request/two-at-once', 'forgeries', 'commit'] })).toEqual([
    'resource_request/two-at-once',
    'patient_transport/forgeries',
    'resource_request/forgeries',
    'sequence-gaps',
    'large-sequence-ids',
    'commits-all',
  ]);
});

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

it('the cases of release 1.2.0 keep their ids', () => {
  const once = `statuses starting reply-lost delivery-fails later-minor sequence-gaps expired-token poll-fails poll-cut
    restart token token-reuse requests registry-rate registry-hourly recipient schema fresh-id ack keeps-polling
    long-poll commits-all signatures key-size keeps-answering flow utc tls`;
  const inApp = {
    incident_transfer: `two-at-once optional-fields invented-keyword unsigned-sender delivered-twice commit-ignored
      forgeries nuisances special-characters two-incidents no-answer full-reply own-reply-lost`,
    notification_text: `texts-taken nuisances special-characters texts-shown text-twice forged-texts unsigned-text
      own-reply-lost`,
  };
  const released = [
    ...once.split(/\s+/),
    ...Object.entries(inApp).flatMap(([app, names]) => names.split(/\s+/).map((name) => `${app}/${name}`)),
  ];
  expect(idsOf({ apps: Object.keys(inApp) })).toEqual(expect.arrayContaining(released));
});

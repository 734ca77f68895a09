// Whole runs of the small system. They mostly wait, so they run side by side.
import { apps } from '@ucri2/apps';
import { startConformanceRun } from '@ucri2/conformance';
import { describe, it, vi } from 'vitest';
import { DUTIES } from '../../packages/conformance/src/duties.js';
import { FAULTS } from '../../packages/conformance/src/testing/faults.js';
import {
  complaintsIn,
  dutiesWith,
  keyOf,
  OID,
  runSmallSystem,
  unseenIn,
} from '../../packages/conformance/src/testing/runs.js';
import { startSmallSystem } from '../../packages/conformance/src/testing/small-system.js';
import { freePort } from '../free-port.js';

vi.setConfig({ maxConcurrency: 12 });
const patience = 2;

it('there is a fault for each duty that a run can observe', ({ expect }) => {
  expect(Object.keys(DUTIES).filter((id) => !FAULTS.some(({ duty }) => duty === id))).toEqual(['tls']);
});

describe.concurrent('one fault', () => {
  it.for(FAULTS)(
    '$fault gives $duty the verdict $verdict, and blames no other duty',
    async (row, { expect }) => {
      const { fault, duty, verdict, says, also, options } = row;
      const report = await runSmallSystem({ fault, patience, ...options });
      const blamed = [...dutiesWith(report, 'fail'), ...dutiesWith(report, 'warning')];
      const complaints = complaintsIn(report).join('\n');
      expect(blamed.sort(), complaints).toEqual([duty, ...also].sort());
      expect(dutiesWith(report, verdict)).toContain(duty);
      const first = report.cases.find((each) => each.duties.includes(duty) && each.verdict === verdict);
      expect(first.message).toMatch(says);
      if (also.length === 0) expect(complaintsIn(report)).toHaveLength(1);
    },
  );
});

describe.concurrent('a lawful system', () => {
  it.for(apps)('passes in $id, with a tester', async ({ id }, { expect }) => {
    const report = await runSmallSystem({ apps: [id], isGuided: true, patience });
    expect(complaintsIn(report)).toEqual([]);
    expect(unseenIn(report)).toEqual([]);
  });

  it.for([
    { dialect: 'prose' },
    { dialect: 'prose', hashAs: 'buffer' },
    { batch: 1 },
    { commits: 'each' },
    { commits: 'first' },
    { rejects: true },
    { rejectsEvery: 2 },
    { rejectsEvery: 13 },
    { completes: false },
    { ack: 'NACK' },
    { maxDelay: 1 },
    { neverResends: true },
    { isExempt: true },
    { thinkMs: 1200, completes: false, ack: 'NACK' },
    { thinkMs: 1200, completes: false, ack: 'NACK', batch: 1, commits: 'first' },
  ])('passes with the habits %j', async (habits, { expect }) => {
    const report = await runSmallSystem({ habits, patience });
    expect(complaintsIn(report)).toEqual([]);
    expect(dutiesWith(report, 'pass')).toEqual(
      expect.arrayContaining(['answers', 'verifies', 'duplicates', 'statuses', 'commit']),
    );
  });

  it('passes run after run while it stays up, with the registry and the token of the first', async ({
    expect,
  }) => {
    const options = { oid: OID, key: keyOf().export({ format: 'jwk' }), port: await freePort(), patience };
    const account = {
      baseUrl: `http://127.0.0.1:${options.port}/ucrm/client/v0`,
      oid: OID,
      username: OID,
      password: 'sandbox',
    };
    const system = startSmallSystem(account, keyOf());
    for (let round = 0; round < 3; round++) {
      const { report } = await startConformanceRun(options);
      expect(complaintsIn(await report)).toEqual([]);
      expect(dutiesWith(await report, 'pass')).toContain('verifies');
    }
    await system.stop();
  });

  it.for(['sender', 'receiver'])('passes as a %s only', async (role, { expect }) => {
    const fault = role === 'sender' ? 'silent' : undefined;
    const report = await runSmallSystem({
      role,
      fault,
      isGuided: true,
      patience,
      habits: { dialect: 'prose' },
    });
    expect(complaintsIn(report)).toEqual([]);
    const [seen, unseen] =
      role === 'sender' ? ['unique-incident', 'answers'] : ['answers', 'unique-incident'];
    expect(dutiesWith(report, 'pass')).toEqual(
      expect.arrayContaining([seen, 'signs', 'polling', 'full-message']),
    );
    expect(dutiesWith(report, 'not-run')).toContain(unseen);
  });
});

it('20 runs with the default patience give the same verdicts', async ({ expect }) => {
  const reports = await Promise.all(
    Array.from({ length: 20 }, () => runSmallSystem({ patience: undefined })),
  );
  const verdicts = reports.map(({ cases }) => cases.map(({ id, verdict }) => `${id} ${verdict}`));
  expect(verdicts).toEqual(reports.map(() => verdicts[0]));
  expect(reports.flatMap(complaintsIn)).toEqual([]);
});

it('a flood ends the run with a report', async ({ expect }) => {
  const { account, report } = await startConformanceRun({ oid: OID });
  const login = await fetch(`${account.baseUrl}/token`, {
    headers: { authorization: `Basic ${btoa(`${OID}:sandbox`)}` },
  });
  const headers = { authorization: `Bearer ${(await login.json()).token}` };
  const body = 'x'.repeat(16_000_000);
  for (let count = 0; count < 13; count++)
    await fetch(`${account.baseUrl}/messaging/send`, { method: 'POST', headers, body }).catch(() => {});
  expect((await report).outcome).toBe('flooded');
  expect(JSON.stringify(await report).length).toBeLessThan(200_000);
});

import { BASE_PATH } from '@ucri2/sandbox/internal/stage';
import { describe, it } from 'vitest';
import { startConformanceRun } from '../run.js';
import { Journal } from '../scene/journal.js';
import { OID, runSmallSystem } from '../testing/runs.js';
import { startSmallSystem } from '../testing/small-system.js';
import { registryRate } from './requests.js';

describe.concurrent('requests', () => {
  it('fails a system that polls under an OID that nobody has', async ({ expect }) => {
    const { account, report } = await startConformanceRun({ oid: OID, cases: ['requests'], patience: 0.2 });
    const system = startSmallSystem({ ...account, oid: '2.999.1.11' });
    const { cases } = await report.finally(system.stop);
    expect(cases).toMatchObject([
      { verdict: 'fail', observation: expect.stringContaining('/messaging/receive with code 470') },
    ]);
  });
});

describe.concurrent('starting', () => {
  async function resultOf(fault, habits) {
    const options = { cases: ['starting'], patience: 0.4 };
    const { cases } = await runSmallSystem({ ...options, fault, habits: { ...habits, isExempt: true } });
    return `${cases[0].verdict}: ${cases[0].observation}`;
  }

  it('passes a system whose answer waits behind an earlier completion', async ({ expect }) => {
    expect(await resultOf(undefined, { completesLate: true })).toMatch(/^pass/);
  });

  it('warns of a dropped completion, although the answer is sent again', async ({ expect }) => {
    expect(await resultOf('drops-completion-at-470', { completesLate: true })).toMatch(
      /^warning: .* did not send/,
    );
  });

  it('does not count a request to /info before the refusal', async ({ expect }) => {
    expect(await resultOf('never-asks-info', { asksInfoFirst: true })).toMatch(/^warning: .* did not ask/);
  });
});

describe('registry-rate', () => {
  it.for([
    [[401, 200, 200], 'pass'],
    [[200, 200, 200], 'warning'],
    [[401], 'not-run'],
  ])('gives reads with the statuses %j the verdict %s', ([httpStatuses, verdict], { expect }) => {
    const journal = new Journal();
    for (const httpStatus of httpStatuses)
      journal.add({ at: new Date().toISOString(), method: 'GET', path: `${BASE_PATH}/registry`, httpStatus });
    expect(registryRate.run({ journal }).verdict).toBe(verdict);
  });
});

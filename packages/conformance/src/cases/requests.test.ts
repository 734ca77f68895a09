import { describe, it } from 'vitest';
import { runSmallSystem } from '../testing/runs.js';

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

import { describe, it } from 'vitest';
import { runSmallSystem } from '../testing/runs.js';

describe.concurrent('commit-ignored, if a system commits twice before its next poll', () => {
  const options = { cases: ['commit-ignored'], habits: { commits: 'twice', isExempt: true }, patience: 0.4 };

  it('fails one without a filter for duplicates', async ({ expect }) => {
    const { cases } = await runSmallSystem({ ...options, fault: 'forgets-ids' });
    expect(cases).toMatchObject([{ verdict: 'fail', message: expect.stringContaining('answered twice') }]);
  });

  it('passes one with a filter', async ({ expect }) => {
    const { cases } = await runSmallSystem(options);
    expect(cases).toMatchObject([{ verdict: 'pass' }]);
  });
});

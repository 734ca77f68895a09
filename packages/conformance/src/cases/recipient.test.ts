import { expect, it } from 'vitest';
import { runSmallSystem } from '../testing/runs.js';

it('unlisted-completion fails only the app in which the completion was sent', async () => {
  const { cases } = await runSmallSystem({
    fault: 'completes-unasked',
    habits: { faultyApp: 'patient_transfer', isExempt: true },
    apps: ['incident_transfer', 'patient_transfer'],
    cases: ['two-at-once', 'unlisted-completion'],
    patience: 0.4,
  });
  expect(cases.slice(-2).map(({ id, verdict }) => `${id} ${verdict}`)).toEqual([
    'incident_transfer/unlisted-completion pass',
    'patient_transfer/unlisted-completion fail',
  ]);
});

import { expect, it } from 'vitest';
import { complaintsIn, runSmallSystem } from '../testing/runs.js';

it('texts-taken does not blame the texts for one lost opening', async () => {
  // The first contact and the batch take four openings, so the fifth follows the texts.
  const report = await runSmallSystem({
    fault: 'loses-one',
    habits: { lost: 5, isExempt: true },
    apps: ['notification_text'],
    cases: ['texts-taken', 'keeps-answering'],
    patience: 0.4,
  });
  expect(complaintsIn(report)).toEqual([expect.stringMatching(/^keeps-answering: .* loses messages/)]);
});

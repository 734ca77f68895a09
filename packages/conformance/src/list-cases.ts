import type { Selection } from './options.js';
import { infoOn, planOf } from './plan.js';
import type { CaseInfo } from './report/report.js';

/**
 * The cases that a run with these options has, in their order.
 *
 * @throws `TypeError` for an unknown app, case or language.
 */
export function listCases(selection: Selection = {}): CaseInfo[] {
  return planOf(selection).map((each) => infoOn(each, selection.lang ?? 'en'));
}

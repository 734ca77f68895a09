import type { Report } from './report.js';
import { WORDS } from './words.js';

/** The result in one sentence. */
export function conclusionOf({ outcome, isInconclusive, duties, role, lang }: Report): string {
  const words = WORDS[lang];
  if (outcome !== 'finished') return words.outcomes[outcome];
  const failed = duties.filter(({ verdict }) => verdict === 'fail').length;
  if (failed > 0) return words.failed(failed);
  if (duties.every(({ verdict }) => verdict === 'not-run')) return words.nothingSeen;
  return isInconclusive ? words.noResult[role ?? 'both'] : words.noneFailed;
}

import type { Report } from './report.js';
import { WORDS } from './words.js';

/** The result in one sentence. */
export function conclusionOf({ outcome, duties, lang }: Report): string {
  const words = WORDS[lang];
  if (outcome !== 'finished') return words.outcomes[outcome];
  const failed = duties.filter(({ verdict }) => verdict === 'fail').length;
  if (failed > 0) return words.failed(failed);
  return duties.every(({ verdict }) => verdict === 'not-run') ? words.nothingSeen : words.noneFailed;
}

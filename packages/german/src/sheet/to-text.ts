import { printable } from '../printable.js';
import type { Row, Sheet } from './sheet.js';

const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;

function linesOf({ label, text }: Row): string[] {
  const [first = '', ...further] = text.split(LINE_BREAK).filter((line) => line.trim() !== '');
  return [`  ${label}: ${first}`, ...further.map((line) => `    | ${line}`)];
}

/**
 * Writes a sheet as plain text. Each further line of a value is indented and begins with a bar, so it cannot pass
 * for a row, and empty ones are left out. Other control characters are escaped.
 */
export function toText({ title, sections }: Sheet): string {
  const lines = sections.flatMap((section) => ['', section.title, ...section.rows.flatMap(linesOf)]);
  return [title, ...lines].map(printable).join('\n');
}

import { printable } from '../printable.js';
import type { Sheet } from './sheet.js';

/**
 * Writes a sheet as plain text, with one line for each row. Control characters are escaped, so a line break
 * in a value reads `\n` and cannot forge a row.
 */
export function toText({ title, sections }: Sheet): string {
  const lines = sections.flatMap((section) => [
    '',
    section.title,
    ...section.rows.map(({ label, text }) => `  ${label}: ${text}`),
  ]);
  return [title, ...lines].map(printable).join('\n');
}

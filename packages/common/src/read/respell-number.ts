import { says } from '../issue/issue.js';
import { scalarFault } from '../schema/scalar-fault.js';
import type { Shape } from '../schema/shape.js';
import type { Refusal } from './refusal.js';

/** The number that a text spells, with a decimal point or comma. */
export function numberFromText(text: string, shape: Shape): number | Refusal | undefined {
  if (!/^[+-]?\d+([.,]\d+)?(e[+-]?\d+)?$/i.test(text)) return undefined;
  if (shape.marks?.code && /^0./.test(text)) return says`its leading zero would be lost`;
  const number = +text.replace(',', '.');
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) return says`it has more digits than a number holds`;
  const mayBeGrouped = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  if (mayBeGrouped && !scalarFault(+text.replace(/[.,]/, ''), shape)) {
    return says`the separator could mark decimals or thousands`;
  }
  return number;
}

/** The text that was written as a number, unless some of it may be gone. */
export function textFromNumber(number: number, { minLength, maxLength, marks }: Shape): string | Refusal {
  // Room 2.10 arrives as 2.1, and a long id is rounded.
  if (!Number.isSafeInteger(number)) return says`as a number it may have lost digits (precision)`;
  const text = String(number);
  if (minLength && minLength === maxLength) return number < 0 ? text : text.padStart(minLength, '0');
  return text.length < (marks?.digits ?? 0) ? says`a leading zero may have been lost` : text;
}

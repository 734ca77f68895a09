import { entriesOf, isObject } from '../json/json-value.js';
import { scalarFault } from './scalar-fault.js';
import type { Shape } from './shape.js';

/**
 * Copies the structure that the shape knows, and of the values only those marked safe.
 * A safe field that holds something else than it should is hidden too: it could be anything.
 */
export function redact(value: unknown, shape: Shape | undefined): unknown {
  if (shape?.items && Array.isArray(value)) return value.map((item) => redact(item, shape.items));
  if (shape?.type === 'object' && isObject(value)) {
    return Object.fromEntries(
      entriesOf(value).map(([key, member]) => [key, redact(member, shape.fields?.get(key))]),
    );
  }
  return shape?.marks?.safe && !scalarFault(value, shape) ? value : '[redacted]';
}

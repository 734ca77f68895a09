import { because, type Issue, isRequired, phrase, type Result, says } from '../issue/issue.js';
import { isFull, type Path, reporter } from '../issue/issue-list.js';
import { MAX_DEPTH } from '../issue/limits.js';
import { hasOwnKey, isObject, type JsonObject, jsonFault, setField } from '../json/json-value.js';
import { fieldMeantBy, nearestField } from '../schema/field-names.js';
import { type Fault, rangeMissed, scalarFault } from '../schema/scalar-fault.js';
import type { Shape } from '../schema/shape.js';
import { isBlank, isEmptyList, isLoneEntry } from './blank.js';
import { isDateObject, respell } from './respell.js';
import { lacksZone, slipIn } from './respell-time.js';

/**
 * Which faults a walk mends. `read` mends all that has one meaning, `build` only the conveniences that its input
 * types promise, and `validate` nothing.
 */
export type Purpose = 'read' | 'build' | 'validate';

const JSON_FAULTS = {
  'wrong-type': says`must hold only JSON values`,
  'too-deep': says`must not contain itself or nest deeper than ${MAX_DEPTH} levels`,
  'too-large': says`is too large to be written as JSON`,
};

function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Apart from the walk, since V8 runs `for … in` slowly over an object that a closure holds. */
function lacksAny(object: JsonObject, names: string[]): boolean {
  return names.some((name) => object[name] === undefined);
}

/**
 * Holds a value against its shape and gives either every fault or a mended value, which shares its valid
 * objects with the original.
 * Each mend is appended to `warnings`. For `validate` the verdict is that of the generated guard.
 */
export function walk(
  root: unknown,
  rootShape: Shape,
  purpose: Purpose,
  warnings: Issue[] = [],
): Result<unknown> {
  const isReading = purpose === 'read';
  const issues: Issue[] = [];
  // One path for the whole walk, since a new one for each field would cost more than the checks.
  const path: Path = [];
  const fail = reporter(issues, path);
  const warn = reporter(warnings, path);

  function visit(value: unknown, shape: Shape, owner?: JsonObject): unknown {
    // Most of a faulty message is valid, and a guard sees that far sooner than the walk.
    const faulty = purpose === 'validate' ? shape.guard && [] : undefined;
    if (shape.guard?.(value, path.length, faulty)) return value;
    if (shape.type === 'object' && isObject(value)) return visitObject(value, shape, faulty);
    if (Array.isArray(value) && shape.items) return visitList(value, shape);
    const fault = scalarFault(value, shape);
    return fault ? mend(value, shape, fault, owner) : value;
  }

  function visitMember(key: string | number, value: unknown, shape: Shape, owner?: JsonObject): unknown {
    path.push(key);
    const copy = visit(value, shape, owner);
    path.pop();
    return copy;
  }

  function mend(value: unknown, shape: Shape, [code, rule]: Fault, owner?: JsonObject): unknown {
    const isLone = isReading && isLoneEntry(value, shape);
    const meant = respell(value, shape, owner);
    if (typeof meant === 'object') return fail(code, because(rule, meant));
    const isTimestampText = shape.format === 'date-time' && typeof value === 'string';
    const wording = because(rule, isTimestampText && meant ? slipIn(value) : undefined);
    if (!isReading && !(purpose === 'build' && isDateObject(value))) return fail(code, wording);
    const remaining = !isLone && scalarFault(meant ?? value, shape);
    if (remaining) return fail(...remaining);
    warn('repaired', says`was rewritten, since it ${wording}`);
    if (isTimestampText && lacksZone(value)) {
      warn('assumed-utc', says`has no time zone and was read as UTC, not as German time`);
    }
    return isLone ? visitList([value], shape) : meant;
  }

  function visitList(list: unknown[], shape: Shape): unknown[] {
    const range = rangeMissed(list.length, shape.minItems, shape.maxItems);
    if (range) {
      const message = `needs ${range.message} entries`.replace(' 1 entries', ' one entry');
      fail('wrong-length', phrase('entries', message, { range: range.detail }));
    }
    const copy: unknown[] = [];
    for (let index = 0; index < list.length && !isFull(issues); index++) {
      copy.push(visitMember(index, list[index], shape.items as Shape));
    }
    return copy;
  }

  /** `faulty` has, in their order, the only keys that need a look. */
  function visitObject(object: JsonObject, shape: Shape, faulty: string[] | undefined): JsonObject {
    const { required = [] } = shape;
    // In an open object that lacks nothing, a key in another case is a lawful extension.
    const renames = isReading && (shape.additionalProperties === false || lacksAny(object, required));
    // `validate` changes nothing, and a copy would take a quarter of its time.
    const copy: JsonObject | undefined = purpose === 'validate' ? undefined : {};
    const seen: string[] = [];
    const present: string[] = [];

    for (const key in object) {
      const value = object[key];
      // The fields that it has not reached must not count as missing.
      if (isFull(issues)) return object;
      if (value === undefined || !hasOwnKey(object, key)) continue;
      if (faulty && key !== faulty[0]) {
        present.push(key);
        continue;
      }
      faulty?.shift();
      const known = shape.fields?.get(key);
      const name = (!known && renames && fieldMeantBy(key, shape)) || key;
      const field = known ?? shape.fields?.get(name);
      if (!field) {
        checkUnknown(key, value, shape);
        present.push(key);
        if (copy) setField(copy, key, value);
      } else if (seen.includes(name)) {
        fail('duplicate-key', says`is given twice, under different spellings of its name`, name);
      } else {
        if (renames) seen.push(name);
        if (!known) warn('renamed', says`was renamed to ${name}`, key);
        if (
          (isReading ? isBlank(value, field) : purpose === 'build' && field.items && isEmptyList(value)) &&
          !required.includes(name) &&
          !walk(value, field, purpose).ok
        ) {
          warn('removed', says`was removed, since it is optional and holds nothing`, name);
        } else if (value !== null || !required.includes(name)) {
          const mended = visitMember(name, value, field, object);
          present.push(name);
          if (copy) copy[name] = mended;
        }
      }
    }

    checkPresence(present, shape);
    return copy ?? object;
  }

  function checkUnknown(key: string, value: unknown, owner: Shape): void {
    if (owner.additionalProperties === false) {
      const name = nearestField(key, owner);
      fail(
        'unknown-field',
        name ? says`is an unknown field; did you mean ${name}?` : says`is an unknown field`,
        key,
      );
    } else {
      const code = jsonFault(value, path.length + 1);
      if (code) fail(code, JSON_FAULTS[code], key);
    }
  }

  function checkPresence(present: string[], shape: Shape): void {
    for (const name of shape.required ?? []) {
      if (!present.includes(name))
        fail('missing-field', because(isRequired(), shape.fields?.get(name)?.marks?.why), name);
    }
    const names = shape.anyOf?.map(({ required }) => required[0]);
    if (names && !names.some((name) => present.includes(name))) {
      fail(
        'missing-field',
        phrase('needs-either', `needs ${names.map(withArticle).join(' or ')}`, { names }),
      );
    }
    if (shape.minProperties && present.length === 0) {
      const names = [...(shape.fields?.keys() ?? [])];
      fail('missing-field', says`needs at least one of: ${names}`);
    }
  }

  const value = visit(root, rootShape);
  return issues.length > 0 ? { ok: false, issues } : { ok: true, value, warnings };
}

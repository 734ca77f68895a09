import {
  because,
  type Issue,
  type IssueCode,
  isRequired,
  type Phrase,
  phrase,
  type Result,
} from '../issue/issue.js';
import { isFull, type Path, report } from '../issue/issue-list.js';
import { MAX_DEPTH } from '../issue/limits.js';
import { entriesOf, isObject, type JsonObject, jsonFault } from '../json/json-value.js';
import { fieldMeantBy, nearestField } from '../schema/field-names.js';
import { rangeMissed, scalarFault } from '../schema/scalar-fault.js';
import { fieldOf, type Shape } from '../schema/shape.js';
import { Refusal } from './refusal.js';
import { respell } from './respell.js';
import { lacksZone } from './respell-time.js';

/** Which faults a walk mends. The rest it reports. */
export interface Tolerance {
  /** Whether a faulty value may be rewritten in the schema's spelling. */
  respells?(value: unknown): boolean;
  /** Whether a value says nothing, so that a faulty optional field loses nothing by its removal. */
  isBlank?(value: unknown, shape: Shape): boolean;
  /** Whether a value that stands where a list belongs is that list's only entry. */
  isLoneEntry?(value: unknown, item: Shape): boolean;
  /** Whether keys may be renamed to the field that they mean. */
  renames?: boolean;
}

const JSON_FAULTS = {
  'wrong-type': phrase('only-json', 'must hold only JSON values'),
  'too-deep': phrase('contains-itself', `must not contain itself or nest deeper than ${MAX_DEPTH} levels`, {
    max: MAX_DEPTH,
  }),
  'too-large': phrase('large-json', 'is too large to be written as JSON'),
};

function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/**
 * Holds a value against its shape and gives either every fault or a mended copy.
 * Each mend is appended to `warnings`. With no tolerance the verdict is that of the generated guard.
 */
export function walk(
  root: unknown,
  rootShape: Shape,
  tolerance: Tolerance,
  warnings: Issue[] = [],
): Result<unknown> {
  const issues: Issue[] = [];
  const fail = (code: IssueCode, path: Path, says: Phrase): void => report(issues, code, path, says);

  function reportRepair(path: Path, { message, detail }: Phrase): void {
    report(
      warnings,
      'repaired',
      path,
      phrase('rewritten', `was rewritten, since it ${message}`, { fault: detail }),
    );
  }

  function visit(value: unknown, shape: Shape, path: Path): unknown {
    if (shape.type === 'object' && isObject(value)) return visitObject(value, shape, path);
    if (shape.items && Array.isArray(value)) return visitList(value, shape, path);

    const fault = scalarFault(value, shape);
    if (!fault) return value;
    if (shape.items && tolerance.isLoneEntry?.(value, shape.items)) {
      reportRepair(path, fault[1]);
      return visitList([value], shape, path);
    }
    const meant = respell(value, shape);
    if (meant instanceof Refusal) return fail(fault[0], path, because(fault[1], meant.cause));
    const remaining = tolerance.respells?.(value) ? scalarFault(meant, shape) : fault;
    if (remaining) return fail(remaining[0], path, remaining[1]);
    reportRepair(path, fault[1]);
    if (shape.format === 'date-time' && typeof value === 'string' && lacksZone(value)) {
      report(
        warnings,
        'assumed-utc',
        path,
        phrase('assumed-utc', 'has no time zone and was read as UTC, not as German time'),
      );
    }
    return meant;
  }

  function visitList(list: unknown[], shape: Shape, path: Path): unknown[] {
    const range = rangeMissed(list.length, shape.minItems, shape.maxItems);
    if (range) {
      const message = `needs ${range.message} entries`.replace(' 1 entries', ' one entry');
      fail('wrong-length', path, phrase('entries', message, { range: range.detail }));
    }
    const copy: unknown[] = [];
    for (let index = 0; index < list.length && !isFull(issues); index++) {
      copy.push(visit(list[index], shape.items as Shape, [...path, index]));
    }
    return copy;
  }

  function visitObject(object: JsonObject, shape: Shape, path: Path): JsonObject {
    const isClosed = shape.additionalProperties === false;
    // In an open object that lacks nothing, a key in another case is a lawful extension.
    const renames =
      tolerance.renames && (isClosed || shape.required?.some((name) => object[name] === undefined));
    const copy = new Map<string, unknown>();
    const seen = new Set<string>();

    for (const [key, value] of entriesOf(object)) {
      if (isFull(issues)) break;
      const name = (renames && !fieldOf(shape, key) && fieldMeantBy(key, shape)) || key;
      const field = fieldOf(shape, name);
      const here = [...path, name];
      if (!field) {
        visitUnknown(key, value, shape, here);
        copy.set(key, value);
      } else if (seen.has(name)) {
        fail(
          'duplicate-key',
          here,
          phrase('spelt-twice', 'is given twice, under different spellings of its name'),
        );
      } else {
        seen.add(name);
        if (name !== key)
          report(warnings, 'renamed', [...path, key], phrase('renamed', `was renamed to ${name}`, { name }));
        if (shape.required?.includes(name)) {
          if (value !== null) copy.set(name, visit(value, field, here));
        } else if (tolerance.isBlank?.(value, field) && !walk(value, field, tolerance).ok) {
          report(
            warnings,
            'removed',
            here,
            phrase('removed', 'was removed, since it is optional and holds nothing'),
          );
        } else {
          copy.set(name, visit(value, field, here));
        }
      }
    }

    checkPresence(copy, shape, path);
    return Object.fromEntries(copy);
  }

  function visitUnknown(key: string, value: unknown, owner: Shape, path: Path): void {
    if (owner.additionalProperties === false) {
      const name = nearestField(key, owner);
      fail(
        'unknown-field',
        path,
        name
          ? phrase('did-you-mean', `is an unknown field; did you mean ${name}?`, { name })
          : phrase('unknown-field', 'is an unknown field'),
      );
    } else {
      const code = jsonFault(value, path.length);
      if (code) fail(code, path, JSON_FAULTS[code]);
    }
  }

  function checkPresence(present: Map<string, unknown>, shape: Shape, path: Path): void {
    for (const name of shape.required ?? []) {
      const why = fieldOf(shape, name)?.marks?.why;
      if (!present.has(name)) fail('missing-field', [...path, name], because(isRequired(), why));
    }
    const names = shape.anyOf?.map(({ required }) => required[0]);
    if (names && !names.some((name) => present.has(name))) {
      fail(
        'missing-field',
        path,
        phrase('needs-either', `needs ${names.map(withArticle).join(' or ')}`, { names }),
      );
    }
    if (shape.minProperties && present.size === 0) {
      const names = Object.keys(shape.properties ?? {});
      fail(
        'missing-field',
        path,
        phrase('needs-one', `needs at least one of: ${names.join(', ')}`, { names }),
      );
    }
  }

  const value = visit(root, rootShape, []);
  return issues.length > 0 ? { ok: false, issues } : { ok: true, value, warnings };
}

import { type Issue, type Result, says } from '../issue/issue.js';
import { append, reporter } from '../issue/issue-list.js';
import { neverThrow } from '../issue/never-throw.js';
import { entriesOf, isObject, type JsonObject } from '../json/json-value.js';
import { parseMessage } from '../json/parse.js';
import type { Message } from '../message/types.js';
import { respell } from '../read/respell.js';
import { FOREIGN_REMARK } from './remarks.js';

/** The entries of one field, under any of the spellings that `read` accepts for its name. */
function entriesNamed(name: string, object: JsonObject): [string, unknown][] {
  return entriesOf(object).filter(([key]) => key.toLowerCase() === name.toLowerCase());
}

function comparableId(id: unknown): unknown {
  return typeof id === 'string'
    ? String(respell(id, { type: 'string', format: 'uuid' }) ?? id).toLowerCase()
    : id;
}

/** Checks and removes the incident's id in each remark. That is all that 1.0's `read` does not do. */
function withoutRemarkIds(incident: JsonObject, issues: Issue[], warnings: Issue[]): JsonObject {
  const ownId = comparableId(entriesNamed('sharedIncidentId', incident)[0]?.[1]);

  function withoutId(remark: unknown, index: number): unknown {
    if (!isObject(remark)) return remark;
    const copy = { ...remark };
    for (const [key, id] of entriesNamed('sharedIncidentId', remark)) {
      const path = ['protocolRemarks', index, key];
      if (id === null || comparableId(id) === ownId) {
        reporter(warnings, path)('removed', says`was removed, since 1.0 does not repeat the incident's id`);
      } else {
        reporter(issues, path)('foreign-id', FOREIGN_REMARK);
      }
      delete copy[key];
    }
    return copy;
  }

  const copy = { ...incident };
  for (const [key, remarks] of entriesNamed('protocolRemarks', incident)) {
    // `read` puts a lone remark into a list.
    copy[key] = Array.isArray(remarks) ? remarks.map(withoutId) : withoutId(remarks, 0);
  }
  return copy;
}

function joined(list: Issue[], more: Issue[]): Issue[] {
  for (const issue of more) append(list, issue);
  return list;
}

/** Gives a function that reads an incident of any 0.1 revision as `target`, the incident of 1.0. */
export function defineUpgrade<T>(target: Message<T>): (input: unknown) => Result<T> {
  return (input) =>
    neverThrow(() => {
      const parsed = parseMessage(input);
      if (!parsed.ok) return parsed;
      const { value, warnings } = parsed;
      if (!isObject(value)) return target.validate(value);
      const issues: Issue[] = [];
      const read = target.read(withoutRemarkIds(value, issues, warnings));
      if (!read.ok) return { ok: false, issues: joined(issues, read.issues) };
      return issues.length > 0
        ? { ok: false, issues }
        : { ...read, warnings: joined(warnings, read.warnings) };
    });
}

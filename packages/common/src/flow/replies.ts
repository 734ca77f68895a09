import { type Issue, says } from '../issue/issue.js';
import { sortedJson } from '../json/json-value.js';
import { isUuid } from '../schema/formats.js';
import type { Reply } from './identify-reply.js';

export function isUuidText(value: unknown): value is string {
  return typeof value === 'string' && isUuid(value);
}

/** Whether two replies of one conversation say the same. Their ids may differ in letter case. */
export function isRepeat<T extends object>(earlier: T | undefined, reply: T, idKey: keyof T): boolean {
  return (
    earlier !== undefined && sortedJson({ ...earlier, [idKey]: 0 }) === sortedJson({ ...reply, [idKey]: 0 })
  );
}

/** The replies of one kind in a stored state, which holds none, one or a list of them. */
export function storedReplies(schemaId: string, stored: unknown): Reply[] {
  return [stored ?? []].flat().map((message) => ({ schemaId, message }));
}

export function foreignId(idKey: string): Issue {
  return {
    code: 'foreign-id',
    path: `/${idKey}`,
    ...says`belongs to another conversation`,
  };
}

export function contradiction(status: string): Issue {
  return {
    code: 'contradiction',
    path: '',
    ...says`contradicts an earlier reply: the status is ${status}`,
  };
}

export function outOfTurn(status: string): Issue {
  return {
    code: 'out-of-turn',
    path: '',
    ...says`is not expected while the status is ${status}`,
  };
}

import { CommitRequest } from '@ucri2/client/internal';
import { isObject, isUuidText } from '@ucri2/common/internal';
import type { ConversationFilter, Page } from './types.js';

const YEAR_SECONDS = 366 * 24 * 3600;

export function check(holds: unknown, message: string): asserts holds {
  if (!holds) throw new TypeError(message);
}

/** A misspelt `transaction` must not send a message that the user then rolls back. */
export function checkNames(options: unknown, names: string[]): void {
  check(isObject(options), `The options must be an object with: ${names.join(', ')}`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  check(
    unknown === undefined,
    `There is no option ${JSON.stringify(unknown)}. The options are: ${names.join(', ')}`,
  );
}

export function checkRecipient(to: string, ownOid: string): void {
  check(CommitRequest.is({ destination: to, sequenceId: 0 }), 'to must be an OID: numbers joined by dots');
  check(to !== ownOid, "to must be another room's OID");
}

export function checkSeconds(name: string, seconds: number): void {
  const isUsable = typeof seconds === 'number' && seconds > 0 && seconds <= YEAR_SECONDS;
  check(isUsable, `${name} must be a number of seconds, above 0 and up to a year`);
}

/** The limits are those of an envelope's `timeout`. */
export function checkConfirmWithin(seconds: number): void {
  const isUsable = Number.isInteger(seconds) && seconds >= 10 && seconds <= 86_400;
  check(isUsable, 'confirmWithin must be a whole number of seconds from 10 to 86,400');
}

/** The id, if a row could have it. Any other text, such as one from a URL, simply names nothing. */
export function rowId(id: string): string | undefined {
  check(typeof id === 'string', 'id must be text');
  return /^[1-9]\d{0,17}$/.test(id) ? id : undefined;
}

export function checkedPage({ limit = 100, before }: Page): Page {
  check(
    Number.isInteger(limit) && limit >= 1 && limit <= 10_000,
    'limit must be a whole number from 1 to 10,000',
  );
  check(
    before === undefined || (typeof before === 'string' && rowId(before)),
    'before must be an id from an earlier page',
  );
  return { limit, before };
}

export function checkedFilter(filter: ConversationFilter): ConversationFilter {
  checkNames(filter, ['sharedIncidentId', 'role', 'awaitingAnswer', 'limit', 'before']);
  const { sharedIncidentId, role, awaitingAnswer } = filter;
  check(sharedIncidentId === undefined || isUuidText(sharedIncidentId), 'sharedIncidentId must be a UUID');
  check(role === undefined || role === 'sender' || role === 'receiver', 'role must be sender or receiver');
  check(
    awaitingAnswer === undefined || typeof awaitingAnswer === 'boolean',
    'awaitingAnswer must be true or false',
  );
  return { ...filter, ...checkedPage(filter) };
}

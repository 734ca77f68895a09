import { isOid } from '@ucri2/client/internal';
import { isObject, isUuidText } from '@ucri2/common/internal';
import type { AlarmFilter, ConversationFilter, Page } from './types.js';

const YEAR_SECONDS = 366 * 24 * 3600;
const NOTE_MAX = 2000;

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
  check(isOid(to), 'to must be an OID: numbers joined by dots');
  check(to !== ownOid, "to must be another room's OID");
}

export function checkFlag(name: string, flag: boolean | undefined): void {
  check(flag === undefined || typeof flag === 'boolean', `${name} must be true or false`);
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

/** It counts characters as JSON Schema does, so that an emoji is one. */
export function checkNote(note: string | undefined): void {
  const isUsable = note === undefined || (typeof note === 'string' && [...note].length <= NOTE_MAX);
  check(isUsable, 'note must be text of up to 2,000 characters');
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
  checkNames(filter, [
    'sharedIncidentId',
    'role',
    'awaitingAnswer',
    'running',
    'peer',
    'appId',
    'limit',
    'before',
  ]);
  const { sharedIncidentId, role, awaitingAnswer, running, peer, appId } = filter;
  check(sharedIncidentId === undefined || isUuidText(sharedIncidentId), 'sharedIncidentId must be a UUID');
  check(role === undefined || role === 'sender' || role === 'receiver', 'role must be sender or receiver');
  checkFlag('awaitingAnswer', awaitingAnswer);
  checkFlag('running', running);
  check(peer === undefined || isOid(peer), 'peer must be an OID: numbers joined by dots');
  check(
    appId === undefined || (typeof appId === 'string' && /^\w+$/.test(appId)),
    "appId must be an app's id, such as incident_transfer",
  );
  return { ...filter, ...checkedPage(filter) };
}

export function checkedAlarmFilter(filter: AlarmFilter): AlarmFilter {
  checkNames(filter, ['status', 'conversationId', 'limit', 'before']);
  const { status, conversationId } = filter;
  check(
    status === undefined || ['open', 'cleared', 'resolved'].includes(status),
    'status must be open, cleared or resolved',
  );
  check(
    conversationId === undefined || (typeof conversationId === 'string' && rowId(conversationId)),
    "conversationId must be a conversation's id",
  );
  return { ...filter, ...checkedPage(filter) };
}

import { type AnyIssue, isObject } from '@ucri2/common/internal';
import { explain } from '../explain/explain.js';
import { FLOW_STATUSES } from '../explain/words.js';
import { lookUp } from '../outlines.js';
import { titleOf } from '../sheet/describe.js';
import type { Row } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';
import { type AlarmText, isPassedOn } from './alarms.js';
import type { Matter } from './event.js';
import { messageIn, openingIn } from './shown.js';

// The rows that the sheets of events and of alarms share.

/** A row that is left out if it has no value. */
export type Fact = [label: string, value: unknown, path: string];

/** Warnings, with the path of their list. */
export interface Warnings {
  issues: readonly AnyIssue[];
  path: string;
}

const OUTCOMES: Record<string, string> = {
  accepted: 'Die Gegenstelle hat angenommen.',
  withdrawn: 'Unsere Leitstelle hat die Anfrage zurückgezogen.',
};

export const AGREED_MEANWHILE =
  'Wurde inzwischen telefonisch etwas vereinbart oder veranlasst? Dann bitte mit dem jetzigen Stand abgleichen.';

const EARLIER_FORM =
  'Die Gegenstelle hat schon geantwortet, kennt aber vielleicht nur einen früheren Stand. Bitte alle Angaben abgleichen, vor allem den Ort.';

export function rowsOfFacts(facts: Fact[]): Row[] {
  return facts.flatMap(([label, value, path]) => (value ? [{ label, text: String(value), path }] : []));
}

export function timeText(time: string | undefined, write: ValueWriter): string | undefined {
  return time && write(time, { type: 'string', format: 'date-time' });
}

/** It gives no phone number, since the registry's is for technical support. */
function roomText(oid: unknown, name: unknown): string {
  return typeof name === 'string' && name.trim() ? `${name} (${oid})` : String(oid);
}

export function peerRow({ peer, peerName, conversation }: Matter): Row {
  const label = 'Gegenstelle';
  if (conversation && (peer ?? conversation.peer) === conversation.peer) {
    const text = roomText(conversation.peer, peerName ?? conversation.peerName);
    return { label, text, path: '/conversation/peer' };
  }
  return { label, text: peer === undefined ? 'nicht bekannt' : roomText(peer, peerName), path: '/peer' };
}

export function openingWarnings({ conversation }: Matter): Warnings {
  return { issues: conversation?.warnings ?? [], path: '/conversation/warnings' };
}

export function nextRoomRows({ issues, path }: Warnings): Row[] {
  return rowsOfFacts(
    issues.map((issue, index) => [
      'Weitergegeben an',
      isPassedOn(issue) && roomText(issue.detail?.oid, issue.detail?.name),
      `${path}/${index}`,
    ]),
  );
}

/** What the peer lacks, if the broker has refused a message for that. */
function lackOf(matter: Matter): string | undefined {
  const shown = messageIn(matter) ?? openingIn(matter);
  const app = shown
    ? `die App für „${titleOf(shown)}“ (${shown.appId} ${shown.appVersion})`
    : 'die App dieser Nachricht';
  const lacks: Record<number, string> = {
    466: `Die Gegenstelle unterstützt ${app} nicht oder nicht in dieser Version.`,
    467: `An die Gegenstelle darf über ${app} nicht gesendet werden.`,
    468: `Die Gegenstelle unterstützt ${app}, aber nicht diesen Nachrichtentyp.`,
  };
  return lookUp(lacks, matter.code ?? '');
}

function statusText({ conversation }: Matter): unknown {
  const status = isObject(conversation?.state) ? conversation.state.status : undefined;
  return status && (lookUp(FLOW_STATUSES, String(status)) ?? status);
}

/** Of a resource request, one resource with a reply is enough. */
function hasReply(state: unknown): boolean {
  if (!isObject(state)) return false;
  return Array.isArray(state.requests) ? state.requests.some(hasReply) : state.status !== 'pending';
}

/** Why to phone for one alarm, and what to ask. */
export function causeRows(name: string, text: AlarmText, matter: Matter, path: string): Row[] {
  const issues = name === 'dead-letter' ? (matter.issues ?? []) : [];
  // The sheet does not hold an own reply, so the status must say what the peer has missed.
  const isReply = name === 'undelivered' && matter.conversation?.role === 'receiver';
  // "Angenommen" looks harmless, but the peer may be driving to the address that this message corrects.
  const mayBeChange = name === 'undelivered' && !isReply && hasReply(matter.conversation?.state);
  return rowsOfFacts([
    ['Grund', text.reason, path],
    ['Ursache', name === 'undelivered' && lackOf(matter), '/code'],
    ['Hinweis', mayBeChange && EARLIER_FORM, '/conversation/state'],
    ['Stand bei uns', isReply && statusText(matter), '/conversation/state/status'],
    ...issues.map((issue, index): Fact => ['Fehler', explain(issue, messageIn(matter)), `/issues/${index}`]),
    ['Zu klären', text.question, path],
  ]);
}

/** What holds beside the messages: a call that has settled the conversation, or joint work. */
export function agreementRows({ conversation }: Matter, write: ValueWriter): Row[] {
  const { settled, cooperative } = conversation ?? {};
  const outcome = settled && (lookUp(OUTCOMES, settled.outcome) ?? settled.outcome);
  return rowsOfFacts([
    ['Telefonisch vereinbart', outcome, '/conversation/settled/outcome'],
    ['Festgehalten am', timeText(settled?.at, write), '/conversation/settled/at'],
    ['Notiz zur Absprache', settled?.note, '/conversation/settled/note'],
    ['Gemeinsamer Einsatz', cooperative && 'Die Zuständigkeit geht nicht über.', '/conversation/cooperative'],
  ]);
}

/** `moment` says when the event has happened, or the alarm was raised. */
export function factRows(matter: Matter, moment: Fact, write: ValueWriter): Row[] {
  const { conversation, messageId, code } = matter;
  return rowsOfFacts([
    [
      conversation?.settled ? 'Stand laut Nachrichten' : 'Stand',
      statusText(matter),
      '/conversation/state/status',
    ],
    ['Antwortfrist', timeText(conversation?.answerBy, write), '/conversation/answerBy'],
    ['Frist des Absenders', timeText(conversation?.expiresAt, write), '/conversation/expiresAt'],
    moment,
    ['Nachrichten-ID', messageId, '/messageId'],
    ['Fehlercode', code, '/code'],
  ]);
}

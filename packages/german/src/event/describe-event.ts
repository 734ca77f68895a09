import type { Issue, IssueCode } from '@ucri2/common';
import { isObject } from '@ucri2/common/internal';
import { explain } from '../explain/explain.js';
import { FLOW_STATUSES } from '../explain/words.js';
import { lookUp, type MessageNames, openingOf, outlineOf } from '../outlines.js';
import { type DescribeOptions, sheetOf, titleOf, writerFor } from '../sheet/describe.js';
import type { Member } from '../sheet/rows.js';
import type { Row, Section, Sheet } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';
import { type AlarmText, alarmTextOf } from './alarms.js';
import { changesBetween } from './changes.js';
import type { DescribedEvent } from './event.js';

/** A message within the event, with its place there. */
interface Shown extends MessageNames {
  message: unknown;
  path: string;
}

/** Warnings that tell what `read` has mended, and need nothing of a dispatcher. */
const MENDED: IssueCode[] = ['repaired', 'renamed'];

function openingIn({ conversation }: DescribedEvent): Shown | undefined {
  if (!conversation) return undefined;
  return { ...openingOf(conversation), message: conversation.opening, path: '/conversation/opening' };
}

/** The event's own message: a reply, a text or a dead letter. */
function messageIn(event: DescribedEvent): Shown | undefined {
  const { appId = '?', appVersion = '?' } = event.appId === undefined ? (event.conversation ?? {}) : event;
  const { schemaId = '?', message } = event;
  return message === undefined ? undefined : { appId, appVersion, schemaId, message, path: '/message' };
}

/** What a reply decides, such as "abgelehnt". That is its required field with words for its values. */
function decisionIn(reply: Shown, write: ValueWriter): string | undefined {
  const { fields, required = [] } = outlineOf(reply) ?? {};
  const name = required.find((each) => fields?.[each]?.words);
  return name && isObject(reply.message) ? write(reply.message[name], fields?.[name]) : undefined;
}

function titleOfEvent(event: DescribedEvent, main: Shown | undefined, write: ValueWriter): string {
  const alarm = alarmTextOf(event);
  const decision = main && event.type === 'replied' && decisionIn(main, write);
  const subject = main && [titleOf(main), decision].filter(Boolean).join(': ');
  const withSubject = (title: string): string => (subject ? `${title} – ${subject}` : title);

  if (alarm) return withSubject(`Bitte anrufen: ${alarm.title}`);
  if (subject && event.type === 'opened') return `Neu: ${subject}`;
  if (subject && event.type === 'changed') return `Geändert: ${subject}`;
  if (subject && (event.type === 'replied' || event.type === 'notified')) return subject;
  return withSubject(`Unbekanntes Ereignis (${event.type})`);
}

function changeRows({ previous }: DescribedEvent, opening: Shown | undefined, write: ValueWriter): Row[] {
  if (!opening || previous === undefined) return [];
  const after: Member = {
    value: opening.message,
    outline: outlineOf(opening),
    label: 'Inhalt',
    path: opening.path,
  };
  const rows = changesBetween({ ...after, value: previous, path: '/previous' }, after, write);
  const none = {
    label: 'Inhalt',
    text: 'unverändert, bis auf Reihenfolge oder Schreibweise',
    path: opening.path,
  };
  return rows.length > 0 ? rows : [none];
}

function peerRow({ peer, conversation }: DescribedEvent): Row {
  const label = 'Gegenstelle';
  if (peer === undefined && conversation)
    return { label, text: conversation.peer, path: '/conversation/peer' };
  return { label, text: peer ?? 'nicht bekannt', path: '/peer' };
}

function issueRows(
  label: string,
  issues: readonly Issue[] | undefined,
  path: string,
  names: MessageNames | undefined,
): (Row & { issue: Issue })[] {
  return (issues ?? []).map((issue, index) => ({
    label,
    text: explain(issue, names),
    path: `${path}/${index}`,
    issue,
  }));
}

const plain = ({ label, text, path }: Row): Row => ({ label, text, path });

function alarmRows(event: DescribedEvent, alarm: AlarmText | undefined, message: Shown | undefined): Row[] {
  if (!alarm) return [];
  const path = event.alarm === undefined ? '/type' : '/alarm';
  return [
    peerRow(event),
    { label: 'Grund', text: alarm.reason, path },
    ...issueRows('Fehler', event.issues, '/issues', message).map(plain),
    { label: 'Zu klären', text: alarm.question, path },
  ];
}

/** The warnings on the message that is new to the dispatcher, but for the one that the alarm repeats. */
function warningRows(event: DescribedEvent, main: Shown | undefined): { toCheck: Row[]; mended: Row[] } {
  const isOnOpening = event.type === 'opened' || event.type === 'changed';
  const rows = (
    isOnOpening
      ? issueRows('Hinweis', event.conversation?.warnings, '/conversation/warnings', main)
      : issueRows('Hinweis', event.warnings, '/warnings', main)
  ).filter(({ issue }) => issue.code !== event.alarm);
  return {
    toCheck: rows.filter(({ issue }) => !MENDED.includes(issue.code)).map(plain),
    mended: rows.filter(({ issue }) => MENDED.includes(issue.code)).map(plain),
  };
}

function factRows(event: DescribedEvent, write: ValueWriter): Row[] {
  const { conversation, at, messageId, code } = event;
  const time = (value: unknown): unknown => value && write(value, { type: 'string', format: 'date-time' });
  const status = isObject(conversation?.state) ? conversation.state.status : undefined;
  const facts: [label: string, value: unknown, path: string][] = [
    ['Stand', status && (lookUp(FLOW_STATUSES, String(status)) ?? status), '/conversation/state/status'],
    ['Antwortfrist', time(conversation?.answerBy), '/conversation/answerBy'],
    ['Frist des Absenders', time(conversation?.expiresAt), '/conversation/expiresAt'],
    ['Zeitpunkt des Ereignisses', time(at), '/at'],
    ['Nachrichten-ID', messageId, '/messageId'],
    ['Fehlercode', code, '/code'],
  ];
  return facts.flatMap(([label, value, path]) => (value ? [{ label, text: String(value), path }] : []));
}

function sectionsOf(shown: Shown | undefined, titlePrefix: string, write: ValueWriter): Section[] {
  return (shown ? sheetOf(shown, write).sections : []).map(({ title, rows }) => ({
    title: titlePrefix + title,
    rows: rows.map((row) => ({ ...row, path: shown?.path + row.path })),
  }));
}

/**
 * Lays an event of a control room out for a dispatcher, in German. The title of an alarm begins with "Bitte anrufen",
 * also for an alarm that this package does not know. A change begins with the old and the new value of what differs.
 * The whole message follows. A row's `path` points into the event.
 *
 * @throws `RangeError` if the time zone is unknown.
 */
export function describeEvent(event: DescribedEvent, options: DescribeOptions = {}): Sheet {
  const write = writerFor(options);
  const alarm = alarmTextOf(event);
  const opening = openingIn(event);
  const message = messageIn(event);
  const main = message ?? opening;
  // Under an event about another message, the opening only says which incident is meant.
  const isOpeningContext =
    message !== undefined || event.type === 'dead-letter' || event.type === 'undelivered';
  const warnings = warningRows(event, main);
  const sections = [
    { title: 'Änderungen', rows: changeRows(event, opening, write) },
    { title: 'Anruf', rows: alarmRows(event, alarm, message) },
    { title: 'Bitte prüfen', rows: warnings.toCheck },
    ...sectionsOf(message, '', write),
    ...sectionsOf(opening, isOpeningContext ? 'Betrifft: ' : '', write),
    { title: 'Vorgang', rows: [...(alarm ? [] : [peerRow(event)]), ...factRows(event, write)] },
    { title: 'Beim Einlesen angepasst', rows: warnings.mended },
  ];
  return {
    title: titleOfEvent(event, main, write),
    sections: sections.filter(({ rows }) => rows.length > 0),
  };
}

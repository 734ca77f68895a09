import type { IssueCode } from '@ucri2/common';
import { isObject } from '@ucri2/common/internal';
import { explain } from '../explain/explain.js';
import { outlineOf } from '../outlines.js';
import { type DescribeOptions, titleOf, writerFor } from '../sheet/describe.js';
import type { Member } from '../sheet/rows.js';
import type { Row, Sheet } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';
import { alarmTextOf, isPassedOn } from './alarms.js';
import { changesBetween } from './changes.js';
import type { DescribedEvent } from './event.js';
import {
  AGREED_MEANWHILE,
  agreementRows,
  causeRows,
  factRows,
  nextRoomRows,
  openingWarnings,
  peerRow,
  rowsOfFacts,
  timeText,
  type Warnings,
} from './rows.js';
import { messageIn, openingIn, type Shown, sectionsOf } from './shown.js';

/** Warnings that tell what `read` has mended, and need nothing of a dispatcher. */
const MENDED: IssueCode[] = ['repaired', 'renamed'];

// Release 1.0.0 of the room sets no `alarm`.
const ALWAYS_ALARMS = ['overdue', 'undelivered', 'dead-letter'];

function alarmOf({ type, alarm }: DescribedEvent): string | undefined {
  return alarm ?? ALWAYS_ALARMS.find((each) => each === type);
}

/** The warnings on the message that is new to the dispatcher. */
function warningsOf(event: DescribedEvent): Warnings {
  const isOnOpening = event.type === 'opened' || event.type === 'changed';
  return isOnOpening ? openingWarnings(event) : { issues: event.warnings ?? [], path: '/warnings' };
}

/** What a reply decides, such as "abgelehnt". That is its required field with words for its values. */
function decisionIn(reply: Shown, write: ValueWriter): string | undefined {
  const { fields, required = [] } = outlineOf(reply) ?? {};
  const name = required.find((each) => fields?.[each]?.words);
  return name && isObject(reply.message) ? write(reply.message[name], fields?.[name]) : undefined;
}

function titleOfEvent(event: DescribedEvent, main: Shown | undefined, write: ValueWriter): string {
  const alarm = alarmOf(event);
  const decision = main && event.type === 'replied' && decisionIn(main, write);
  const subject = main && [titleOf(main), decision].filter(Boolean).join(': ');
  const withSubject = (title: string): string => (subject ? `${title} – ${subject}` : title);

  if (alarm !== undefined)
    return withSubject(`Bitte anrufen: ${alarmTextOf(alarm, event, warningsOf(event).issues).title}`);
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

function callRows(event: DescribedEvent, alarm: string): Row[] {
  const warnings = warningsOf(event);
  const path = event.alarm === undefined ? '/type' : '/alarm';
  return [
    peerRow(event),
    ...nextRoomRows(warnings),
    ...causeRows(alarm, alarmTextOf(alarm, event, warnings.issues), event, path),
  ];
}

/** An event that has an `alarmId` and is no alarm has cleared that entry. */
function clearingRows({ alarmId }: DescribedEvent): Row[] {
  return rowsOfFacts([
    ['Hinweis', alarmId && 'Mit dieser Nachricht ist der Grund eines früheren Alarms entfallen.', '/alarmId'],
    ['Zu prüfen', alarmId && AGREED_MEANWHILE, '/alarmId'],
  ]);
}

/** It leaves out the warning that only repeats the alarm. The text for what was passed on repeats none. */
function warningRows(event: DescribedEvent, main: Shown | undefined): { toCheck: Row[]; mended: Row[] } {
  const { issues, path } = warningsOf(event);
  const rows = { toCheck: [] as Row[], mended: [] as Row[] };
  issues.forEach((issue, index) => {
    if (issue.code === event.alarm && !issues.some(isPassedOn)) return;
    const row = { label: 'Hinweis', text: explain(issue, main), path: `${path}/${index}` };
    (MENDED.includes(issue.code) ? rows.mended : rows.toCheck).push(row);
  });
  return rows;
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
  const alarm = alarmOf(event);
  const opening = openingIn(event);
  const message = messageIn(event);
  const main = message ?? opening;
  // Under an event about another message, the opening only says which incident is meant.
  const isOpeningContext =
    message !== undefined || event.type === 'dead-letter' || event.type === 'undelivered';
  const warnings = warningRows(event, main);
  const facts = factRows(event, ['Zeitpunkt des Ereignisses', timeText(event.at, write), '/at'], write);
  const sections = [
    { title: 'Änderungen', rows: changeRows(event, opening, write) },
    alarm === undefined
      ? { title: 'Alarmgrund entfallen', rows: clearingRows(event) }
      : { title: 'Anruf', rows: callRows(event, alarm) },
    { title: 'Absprache', rows: agreementRows(event, write) },
    { title: 'Bitte prüfen', rows: warnings.toCheck },
    ...sectionsOf(message, '', write),
    ...sectionsOf(opening, isOpeningContext ? 'Betrifft: ' : '', write),
    { title: 'Vorgang', rows: [...(alarm ? [] : [peerRow(event)]), ...facts] },
    { title: 'Beim Einlesen angepasst', rows: warnings.mended },
  ];
  return {
    title: titleOfEvent(event, main, write),
    sections: sections.filter(({ rows }) => rows.length > 0),
  };
}

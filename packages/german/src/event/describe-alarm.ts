import { isObject } from '@ucri2/common/internal';
import { type DescribeOptions, titleOf, writerFor } from '../sheet/describe.js';
import type { Row, Section, Sheet } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';
import { type AlarmText, alarmTextOf } from './alarms.js';
import type { DescribedAlarm } from './event.js';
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
} from './rows.js';
import { messageIn, openingIn, sectionsOf } from './shown.js';

interface Cause {
  name: string;
  text: AlarmText;
  path: string;
}

const UNVERIFIED = 'Die Gegenstelle ist dem Umschlag entnommen und möglicherweise nicht geprüft.';

/** Of a resource request, each resource needs its answer. */
function isAnswered(state: unknown): boolean {
  if (!isObject(state)) return false;
  return Array.isArray(state.requests) ? state.requests.every(isAnswered) : state.status !== 'pending';
}

/** An entry keeps each cause that it has ever had, and a sheet must not ask about an answer that has come. */
function hasGone({ name }: Cause, { conversation, delivery, issues }: DescribedAlarm): boolean {
  const isSettled = conversation?.settled !== undefined;
  if (name === 'overdue' || name === 'unanswered') return isSettled || isAnswered(conversation?.state);
  if (name === 'undelivered') return isSettled || delivery === 'delivered';
  return name === 'dead-letter' && issues === undefined;
}

function standingOf(causes: Cause[], alarm: DescribedAlarm): Cause[] {
  if (alarm.status === 'cleared' || alarm.status === 'resolved') return [];
  const standing = causes.filter((cause) => !hasGone(cause, alarm));
  // The room knows better, and no open entry may look harmless.
  return standing.length > 0 ? standing : causes;
}

function titlesOf(causes: Cause[]): string {
  return causes.map(({ text }) => text.title).join(', ');
}

function headOf(
  alarm: DescribedAlarm,
  causes: Cause[],
  write: ValueWriter,
): { title: string; section: Section } {
  const { status, conversation, resolvedAt, note } = alarm;
  const standing = standingOf(causes, alarm);
  const isUnverified = !conversation && alarm.peer !== undefined && alarm.alarms.includes('dead-letter');
  const rows: Row[] = [
    peerRow(alarm),
    ...rowsOfFacts([['Hinweis', isUnverified && UNVERIFIED, '/peer']]),
    ...(alarm.alarms.includes('crossed') ? nextRoomRows(openingWarnings(alarm)) : []),
    ...standing.flatMap(({ name, text, path }) => causeRows(name, text, alarm, path)),
    ...causes
      .filter((cause) => !standing.includes(cause))
      .map(({ text, path }) => ({ label: 'Früherer Grund', text: text.title, path })),
    ...rowsOfFacts([
      ['Zu prüfen', status === 'cleared' && AGREED_MEANWHILE, '/status'],
      ['Erledigt am', timeText(resolvedAt, write), '/resolvedAt'],
      ['Notiz', note !== conversation?.settled?.note && note, '/note'],
    ]),
  ];
  if (status === 'resolved')
    return { title: `Erledigt: ${titlesOf(causes)}`, section: { title: 'Alarm', rows } };
  if (status === 'cleared')
    return { title: 'Bitte prüfen: Alarmgrund entfallen', section: { title: 'Alarm', rows } };
  return { title: `Bitte anrufen: ${titlesOf(standing)}`, section: { title: 'Anruf', rows } };
}

/**
 * Lays an entry of a room's list of alarms out for a dispatcher, in German: whom to call, why, and about what. The
 * title begins with "Bitte anrufen" while it is open, with "Bitte prüfen" once it is cleared, and with "Erledigt" once
 * it is resolved. A row's `path` points into the entry.
 *
 * @throws `RangeError` if the time zone is unknown.
 */
export function describeAlarm(alarm: DescribedAlarm, options: DescribeOptions = {}): Sheet {
  const write = writerFor(options);
  const causes = alarm.alarms.map((name, index) => ({
    name,
    text: alarmTextOf(name, alarm, openingWarnings(alarm).issues),
    path: `/alarms/${index}`,
  }));
  const { title, section } = headOf(alarm, causes, write);
  const [message, opening] = [messageIn(alarm), openingIn(alarm)];
  const main = message ?? opening;
  const sections = [
    section,
    { title: 'Absprache', rows: agreementRows(alarm, write) },
    ...sectionsOf(message, '', write),
    ...sectionsOf(opening, 'Betrifft: ', write),
    {
      title: 'Vorgang',
      rows: factRows(alarm, ['Alarm seit', timeText(alarm.raisedAt, write), '/raisedAt'], write),
    },
  ];
  return {
    title: main ? `${title} – ${titleOf(main)}` : title,
    sections: sections.filter(({ rows }) => rows.length > 0),
  };
}

import { expect, describe as group, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';
import { APPS } from '#tools/testing/messages.js';
import { frozen } from '#tools/testing/results.js';
import { describe, describeAlarm, toText } from '../index.js';

const at = '2026-05-12T14:04:00.000Z';
const whom = { peer: '2.999.1.2', peerName: 'ILS Heideland' };
const issues = [{ code: 'bad-signature', path: '/signature', message: '' }];
const ALARMS = [
  'overdue',
  'unanswered',
  'undelivered',
  'dead-letter',
  'expired',
  'outdated',
  'accepted-twice',
  'crossed',
  'constructor',
];

const rowsOf = ({ sections }) => sections.flatMap(({ rows }) => rows);
const headOf = (alarm) => describeAlarm(alarm).sections[0].rows.map(({ label, text }) => `${label}: ${text}`);
const causesOf = (alarm) => describeAlarm(alarm).title.split(' – ')[0];

function entry(members, conversation) {
  const names = { appId: 'incident_transfer_with_patient', appVersion: '1.0' };
  const own = { ...names, ...whom, role: 'sender', opening: incident(1), state: { status: 'pending' } };
  return frozen({
    raisedAt: at,
    status: 'open',
    ...whom,
    conversation: { ...own, ...conversation },
    ...members,
  });
}

group.each(APPS.filter(({ module }) => module.app.conversation))('an alarm of $id', ({ module: { app } }) => {
  const names = { appId: app.id, appVersion: app.version };
  const [[schemaId, opening]] = Object.entries(EXAMPLES[app.id]);
  const conversation = { ...names, opening, state: app.conversation.flow.start(opening) };
  const sheet = describe({ ...names, schemaId, message: opening });

  it.each([
    ['open', 'Bitte anrufen: '],
    ['cleared', 'Bitte prüfen: '],
    ['resolved', 'Erledigt: '],
  ])('that is %s has the peer, each cause and the whole opening', (status, start) => {
    const alarm = entry({ status, alarms: ALARMS, issues, delivery: 'failed', code: 466 }, conversation);
    const described = describeAlarm(alarm);
    const rows = rowsOf(described);
    expect(described.title.slice(0, start.length)).toBe(start);
    expect(rows[0].text).toBe('ILS Heideland (2.999.1.2)');
    const causes = rows.filter(({ label }) => label === (status === 'open' ? 'Grund' : 'Früherer Grund'));
    expect(new Set(causes.map(({ text }) => text)).size).toBe(ALARMS.length);
    expect(rows.map(({ text }) => text)).toEqual(
      expect.arrayContaining(rowsOf(sheet).map(({ text }) => text)),
    );
    const valueAt = (path) =>
      path
        .split('/')
        .slice(1)
        .reduce((value, key) => value?.[key], alarm);
    expect(rows.filter(({ path }) => valueAt(path) === undefined)).toEqual([]);
    expect(toText(described)).not.toMatch(/undefined|Unbekannte Nachricht/);
  });
});

const requests = (...statuses) => ({ state: { requests: statuses.map((status) => ({ status })) } });
const settled = { outcome: 'accepted', at };

it.each([
  ['overdue', {}, {}, 'Keine Antwort, '],
  ['overdue', {}, { state: { status: 'accepted' } }, ''],
  ['overdue', {}, requests('assigned', 'pending'), 'Keine Antwort, '],
  ['overdue', {}, requests('assigned', 'rejected'), ''],
  ['overdue', {}, { settled }, ''],
  ['unanswered', {}, { role: 'receiver', state: { status: 'rejected' } }, ''],
  ['undelivered', { delivery: 'failed' }, {}, 'Nachricht nicht zugestellt, '],
  ['undelivered', { delivery: 'queued' }, {}, 'Zustellung ungewiss, '],
  ['undelivered', { delivery: 'delivered' }, {}, ''],
  ['undelivered', { delivery: 'failed' }, { settled }, ''],
  ['dead-letter', { issues }, {}, 'Nachricht nicht verarbeitet, '],
  ['dead-letter', {}, {}, ''],
])('%#: an open entry asks about %s only while that stands', (cause, members, conversation, title) => {
  const alarm = entry({ alarms: [cause, 'accepted-twice'], ...members }, conversation);
  expect(causesOf(alarm)).toBe(`Bitte anrufen: ${title}Doppelt angenommen`);
  expect(headOf(alarm).filter((line) => line.startsWith('Zu klären'))).toHaveLength(title ? 2 : 1);
});

it.each(['open', 'shelved'])('an entry that is %s asks for a call, whatever seems to have gone', (status) => {
  const alarm = entry({ status, alarms: ['undelivered'], delivery: 'failed' }, { settled });
  expect(causesOf(alarm)).toBe('Bitte anrufen: Nachricht nicht zugestellt');
});

it('a cleared entry does not guess whether its message had failed', () => {
  const [, reason] = headOf(entry({ status: 'cleared', alarms: ['undelivered'], delivery: 'delivered' }));
  expect(reason).toBe('Früherer Grund: Zustellung war nicht bestätigt');
});

it('a cleared entry asks what was done in the meantime', () => {
  expect(headOf(entry({ status: 'cleared', alarms: ['overdue'] })).slice(1)).toEqual([
    'Früherer Grund: Keine Antwort',
    expect.stringMatching(/^Zu prüfen: Wurde inzwischen telefonisch etwas vereinbart/),
  ]);
});

it('a resolved entry has its times in the given zone, and its note once', () => {
  const resolved = {
    status: 'resolved',
    alarms: ['overdue'],
    resolvedAt: at,
    note: 'Mit Frau Tiedje geklärt',
  };
  for (const conversation of [{}, { settled: { ...settled, note: resolved.note } }]) {
    const text = toText(describeAlarm(entry(resolved, conversation), { timeZone: 'UTC' }));
    expect(text).toMatch(/Erledigt am: 12\.05\.2026, 14:04:00 UTC.*Alarm seit: 12\.05\.2026, 14:04:00 UTC/s);
    expect(text.split(resolved.note)).toHaveLength(2);
  }
});

it('an undelivered text comes whole', () => {
  const names = { appId: 'notification_text', appVersion: '1.0', schemaId: 'notification' };
  const message = EXAMPLES.notification_text.notification;
  const sheet = describeAlarm({
    status: 'open',
    alarms: ['undelivered'],
    delivery: 'failed',
    ...whom,
    ...names,
    message,
  });
  expect(sheet.title).toBe('Bitte anrufen: Nachricht nicht zugestellt – Benachrichtigung zum Einsatz');
  expect(toText(sheet)).toContain(message.notifications[0].message);
});

it('a dead letter says why, and that its sender may not be who it claims', () => {
  const alarm = { status: 'open', alarms: ['dead-letter'], issues };
  expect(headOf({ ...alarm, ...whom }).join('\n')).toMatch(/nicht geprüft.*Die Signatur ist ungültig/s);
  expect(headOf(alarm)[0]).toBe('Gegenstelle: nicht bekannt');
});

it('an entry for what was passed on names the next room', () => {
  const detail = { id: 'passed-on', oid: '2.999.1.3', name: 'ILS Moorgrund' };
  const warnings = [{ code: 'crossed', path: '', message: '', detail }];
  const alarm = entry({ alarms: ['crossed'] }, { role: 'receiver', warnings });
  expect(causesOf(alarm)).toBe('Bitte anrufen: Vorgang bereits weitergegeben');
  expect(headOf(alarm)[1]).toBe('Weitergegeben an: ILS Moorgrund (2.999.1.3)');
});

it('an undelivered form of an answered opening warns that the peer may have an earlier one', () => {
  const hintsAt = (conversation) =>
    headOf(entry({ alarms: ['undelivered'], delivery: 'failed' }, conversation)).filter((row) =>
      row.startsWith('Hinweis'),
    );
  const hint = [expect.stringContaining('nur einen früheren Stand')];
  expect(hintsAt({ state: { status: 'accepted' } })).toEqual(hint);
  expect(hintsAt({ state: { requests: [{ status: 'pending' }, { status: 'deployed' }] } })).toEqual(hint);
  expect(hintsAt({ state: { status: 'pending' } })).toEqual([]);
  expect(hintsAt({ state: { requests: [{ status: 'pending' }] } })).toEqual([]);
  expect(hintsAt({ role: 'receiver', state: { status: 'accepted' } })).toEqual([]);
});

import fc from 'fast-check';
import { expect, describe as group, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';
import { APPS, MESSAGES } from '#tools/testing/messages.js';
import { frozen } from '#tools/testing/results.js';
import { placesIn, SEED, withValue } from '#tools/testing/values.js';
import { describe, describeEvent, toText } from '../index.js';

const at = '2026-05-12T14:04:00.000Z';
const peer = '2.999.1.2';
const issues = [{ code: 'bad-signature', path: '/signature', message: '' }];
const rowsOf = ({ sections }) => sections.flatMap(({ rows }) => rows);
const linesOf = ({ rows }) => rows.map(({ label, text }) => `${label}: ${text}`);
const valueAt = (event, path) =>
  path
    .split('/')
    .slice(1)
    .reduce((value, key) => value?.[key], event);

group.each(APPS.filter(({ module }) => module.app.conversation))(
  'the events of $id',
  ({ module: { app } }) => {
    const names = { appId: app.id, appVersion: app.version };
    const [[schemaId, opening], ...replies] = Object.entries(EXAMPLES[app.id]);
    const state = app.conversation.flow.start(opening);
    const conversation = { ...names, role: 'sender', peer, opening, state, warnings: [] };
    const received = { ...conversation, role: 'receiver' };
    const reply = { schemaId: replies[0][0], message: replies[0][1], warnings: [] };
    const sheet = describe({ ...names, schemaId, message: opening });

    it.each([
      [{ type: 'opened', conversation: received }, `Neu: ${sheet.title}`],
      [{ type: 'changed', conversation: received, previous: opening }, `Geändert: ${sheet.title}`],
      [{ type: 'replied', ...reply }, describe({ ...names, ...reply }).title],
      [{ type: 'overdue' }, 'Bitte anrufen: Keine Antwort'],
      [{ type: 'overdue', alarm: 'overdue' }, 'Bitte anrufen: Keine Antwort'],
      [{ type: 'overdue', conversation: received }, 'Bitte anrufen: Unsere Antwort steht aus'],
      [
        { type: 'overdue', alarm: 'unanswered', conversation: received },
        'Bitte anrufen: Unsere Antwort steht aus',
      ],
      [{ type: 'undelivered', delivery: 'failed', code: 470 }, 'Bitte anrufen: Nachricht nicht zugestellt'],
      [
        { type: 'undelivered', alarm: 'undelivered', delivery: 'unknown' },
        'Bitte anrufen: Zustellung ungewiss',
      ],
      [{ type: 'dead-letter', issues }, 'Bitte anrufen: Nachricht nicht verarbeitet'],
      [{ type: 'dead-letter', issues, ...reply }, 'Bitte anrufen: Nachricht nicht verarbeitet'],
      [{ type: 'opened', alarm: 'expired' }, 'Bitte anrufen: Anfrage verspätet'],
      [
        { type: 'changed', alarm: 'outdated', previous: opening },
        'Bitte anrufen: Änderung möglicherweise veraltet',
      ],
      [{ type: 'replied', alarm: 'accepted-twice', ...reply }, 'Bitte anrufen: Doppelt angenommen'],
      [{ type: 'replied', alarm: 'crossed', ...reply }, 'Bitte anrufen: Nachrichten haben sich gekreuzt'],
      [{ type: 'opened', alarm: 'constructor' }, 'Bitte anrufen: Vorgang abgleichen'],
      [{ type: 'merged' }, 'Unbekanntes Ereignis (merged)'],
    ])('%#: each has its title, the peer and the whole opening', (body, title) => {
      const event = frozen({ at, conversation, ...body });
      const described = describeEvent(event);
      expect(described.title.slice(0, title.length)).toBe(title);
      const texts = rowsOf(described).map(({ text }) => text);
      expect(texts).toEqual(expect.arrayContaining([peer, ...rowsOf(sheet).map(({ text }) => text)]));
      expect(rowsOf(described).filter(({ path }) => valueAt(event, path) === undefined)).toEqual([]);
      expect(toText(described)).not.toMatch(/undefined|Unbekannte Nachricht/);
    });

    it.each(replies)('a reply %s comes whole, and before the opening', (schemaId, message) => {
      const { sections } = describe({ ...names, schemaId, message });
      const described = describeEvent({ type: 'replied', conversation, schemaId, message });
      expect(described.sections.slice(0, sections.length).map(linesOf)).toEqual(sections.map(linesOf));
    });
  },
);

const WITH_PATIENT = { appId: 'incident_transfer_with_patient', appVersion: '1.0' };
const conversationWith = (opening, more) => ({ ...WITH_PATIENT, role: 'receiver', peer, opening, ...more });

group('a change', () => {
  const before = incident(1);
  const [patient] = before.patients;
  const changesIn = (previous, opening) =>
    describeEvent(frozen({ type: 'changed', conversation: conversationWith(opening), previous })).sections[0];
  const changesTo = (path, value) => linesOf(changesIn(before, withValue(before, path, value)));

  it.each([
    ['/missionLocation/address/houseNumber', '21', ['Einsatzort, Adresse, Hausnummer: 2 → 21']],
    ['/flashingLights', false, ['Sonderrechte: ja → nein']],
    ['/flashingLights', undefined, ['Sonderrechte: ja → (entfallen)']],
    ['/patients/0/name', 'Thedinga', ['Patient, Nachname: Rövekamp → Thedinga']],
    ['/patients', [{ name: 'Thedinga' }, patient], ['Patient 1, Name: (fehlte) → Thedinga']],
    ['/vehicle', 'RTW', ['vehicle: (fehlte) → RTW']],
  ])('of %s begins with the old and the new value', (path, value, lines) => {
    expect(changesTo(path, value)).toEqual(lines);
  });

  it('shows a removed entry, and not those that have moved up', () => {
    const two = { ...before, patients: [{ name: 'Thedinga' }, patient] };
    expect(changesIn(two, before).rows).toEqual([
      { label: 'Patient 1, Name', text: 'Thedinga → (entfallen)', path: '/previous/patients/0/name' },
    ]);
  });

  it('says so if only the notation differs', () => {
    const sentAt = (sentByDispatcherAt) => ({ ...before, sentByDispatcherAt });
    expect(linesOf(changesIn(sentAt('2026-05-12T14:03:20Z'), sentAt('2026-05-12T16:03:20+02:00')))).toEqual([
      'Inhalt: unverändert, bis auf Reihenfolge oder Schreibweise',
    ]);
  });

  it('shows any value that is new, and the same when it is gone', () => {
    const { schema } = MESSAGES.find(({ id }) => id === 'incident_transfer_with_patient/1.0/incident');
    const paths = placesIn(before, schema)
      .slice(1)
      .map(({ path }) => path);
    const marker = fc.constantFrom('Zebra', ['Zebra'], { stripes: 'Zebra' }, [{ stripes: 'Zebra' }]);
    const property = fc.property(fc.constantFrom(...paths), marker, (path, value) => {
      const after = withValue(before, path, value);
      expect(linesOf(changesIn(before, after)).join('\n')).toMatch(/→ .*Zebra/);
      expect(linesOf(changesIn(after, before)).join('\n')).toMatch(/Zebra.* →/);
    });
    fc.assert(property, { seed: SEED, numRuns: 200 });
  });
});

it('a reply has its decision in the title', () => {
  const message = { ...EXAMPLES.incident_transfer.acknowledgement, status: 'rejected' };
  const event = {
    type: 'replied',
    conversation: conversationWith(incident(1)),
    schemaId: 'acknowledgement',
    message,
  };
  expect(describeEvent(event).title).toBe('Antwort auf die Übergabe: abgelehnt');
});

it('a text needs no conversation', () => {
  const names = { appId: 'notification_text', appVersion: '1.0', schemaId: 'notification' };
  const message = EXAMPLES.notification_text.notification;
  const sheet = describeEvent({ type: 'notified', ...names, peer, message, at }, { timeZone: 'UTC' });
  expect(sheet.title).toBe('Benachrichtigung zum Einsatz');
  expect(toText(sheet)).toContain(message.notifications[0].message);
  expect(linesOf(sheet.sections.at(-1))).toEqual([
    `Gegenstelle: ${peer}`,
    'Zeitpunkt des Ereignisses: 12.05.2026, 14:04:00 UTC',
  ]);
});

it('a dead letter says why, and shows its message if it has one', () => {
  const bare = describeEvent({ type: 'dead-letter', issues });
  expect(linesOf(bare.sections[0])).toEqual(
    expect.arrayContaining(['Gegenstelle: nicht bekannt', 'Fehler: Signatur: Die Signatur ist ungültig']),
  );
  const readable = {
    type: 'dead-letter',
    issues,
    peer,
    ...WITH_PATIENT,
    schemaId: 'incident',
    message: incident(1),
  };
  expect(toText(describeEvent(readable))).toMatch(/Gegenstelle: 2\.999\.1\.2.*Adresse: Reiherdamm 2/s);
});

it('advice comes before the message, and repairs come last', () => {
  const warnings = ['repaired', 'placeholder', 'expired'].map((code) => ({
    code,
    path: '/issue',
    message: '',
  }));
  const { sections } = describeEvent({
    type: 'opened',
    alarm: 'expired',
    conversation: conversationWith(incident(1), { warnings }),
  });
  expect(sections.slice(0, 3).map(({ title }) => title)).toEqual(['Anruf', 'Bitte prüfen', 'Einsatz']);
  expect([sections[1], sections.at(-1)].map(linesOf)).toEqual([
    ['Hinweis: Sachverhalt: Vermutlich ein Platzhalter und keine echte Angabe'],
    ['Hinweis: Sachverhalt: Schreibweise automatisch angepasst'],
  ]);
});

it('an app that this package does not know is shown under its keys', () => {
  const conversation = conversationWith({ depth: 3 }, { appId: 'flood_warning' });
  expect(toText(describeEvent({ type: 'changed', conversation, previous: { depth: 2 } }))).toContain(
    'depth: 2 → 3',
  );
});

const sectionOf = (event, title) =>
  linesOf(describeEvent(event).sections.find((each) => each.title === title));
const own = (more) => conversationWith(incident(1), { role: 'sender', ...more });

it.each([
  [{ conversation: own({ peerName: 'ILS Heideland' }) }, `ILS Heideland (${peer})`],
  [{ conversation: own({ peerName: 'ILS Heideland' }), peer }, `ILS Heideland (${peer})`],
  [{ conversation: own({ peerName: 'ILS Heideland' }), peer: '2.999.7' }, '2.999.7'],
  [{ conversation: own({ peerName: ' ' }) }, peer],
  [{ peer, peerName: 'ILS Heideland' }, `ILS Heideland (${peer})`],
])('%#: the peer has its name, and then its OID', (members, text) => {
  expect(sectionOf({ type: 'dead-letter', ...members }, 'Anruf')[0]).toBe(`Gegenstelle: ${text}`);
});

it('an undelivered text says whom to call, and what to read out', () => {
  const names = { appId: 'notification_text', appVersion: '1.0', schemaId: 'notification' };
  const message = EXAMPLES.notification_text.notification;
  const event = {
    type: 'undelivered',
    delivery: 'failed',
    peer,
    peerName: 'ILS Heideland',
    ...names,
    message,
  };
  const text = toText(describeEvent(event));
  expect(text).toContain(`Gegenstelle: ILS Heideland (${peer})`);
  expect(text).toContain(message.notifications[0].message);
});

it('only an event that clears an alarm says so', () => {
  const message = EXAMPLES.incident_transfer.acknowledgement;
  const reply = { type: 'replied', conversation: own(), schemaId: 'acknowledgement', message };
  const firstTitle = (more) => describeEvent({ ...reply, ...more }).sections[0].title;
  expect(firstTitle({ alarmId: '7' })).toBe('Alarmgrund entfallen');
  expect(firstTitle({ alarmId: '7', alarm: 'crossed' })).toBe('Anruf');
  expect(toText(describeEvent(reply))).not.toContain('entfallen');
});

it.each([
  [466, /^Ursache: .*incident_transfer_with_patient 1\.0\) nicht oder nicht in dieser Version/],
  [467, /^Ursache: .*darf .* nicht gesendet werden/],
  [468, /^Ursache: .*aber nicht diesen Nachrichtentyp/],
  [470, /^Zu klären/],
])('code %i says what the peer lacks, if anything', (code, line) => {
  const event = { type: 'undelivered', delivery: 'failed', code, conversation: own() };
  expect(sectionOf(event, 'Anruf')[2]).toMatch(line);
});

it.each(['classification_catalogue', 'resource_type_catalogue'])(
  'nobody is asked to read out a %s',
  (appId) => {
    const conversation = { appId, appVersion: '1.0', role: 'sender', peer, opening: EXAMPLES[appId].request };
    for (const body of [
      { type: 'undelivered', delivery: 'failed', conversation: { ...conversation, role: 'receiver' } },
      { type: 'undelivered', delivery: 'unknown', conversation },
      { type: 'overdue', conversation },
    ])
      expect(sectionOf(body, 'Anruf').at(-1)).toMatch(
        /^Zu klären: Können beide Systeme Kataloge austauschen/,
      );
  },
);

it('a reply against the call shows what was agreed', () => {
  const conversation = own({ settled: { outcome: 'withdrawn', at, note: 'Wir fahren selbst' } });
  const event = { type: 'replied', alarm: 'crossed', conversation };
  expect(describeEvent(event).title).toMatch(/^Bitte anrufen: Möglicher Widerspruch zur Absprache/);
  expect(sectionOf(event, 'Absprache')).toEqual([
    'Telefonisch vereinbart: Unsere Leitstelle hat die Anfrage zurückgezogen.',
    'Festgehalten am: 12.05.2026, 16:04:00 MESZ',
    'Notiz zur Absprache: Wir fahren selbst',
  ]);
});

it('a cooperative conversation says that no responsibility moves', () => {
  expect(sectionOf({ type: 'overdue', conversation: own({ cooperative: true }) }, 'Absprache')).toEqual([
    'Gemeinsamer Einsatz: Die Zuständigkeit geht nicht über.',
  ]);
});

it.each([
  [{ oid: '2.999.1.3', name: 'ILS Moorgrund' }, 'ILS Moorgrund (2.999.1.3)'],
  [{ oid: '2.999.1.3' }, '2.999.1.3'],
])('%#: a change of what was passed on names the next room', (facts, text) => {
  const warnings = [{ code: 'crossed', path: '', message: '', detail: { id: 'passed-on', ...facts } }];
  const event = {
    type: 'changed',
    alarm: 'crossed',
    conversation: conversationWith(incident(1), { warnings }),
  };
  expect(describeEvent(event).title).toMatch(/^Bitte anrufen: Vorgang bereits weitergegeben/);
  expect(sectionOf(event, 'Anruf')[1]).toBe(`Weitergegeben an: ${text}`);
  expect(sectionOf(event, 'Bitte prüfen')).toHaveLength(1);
});

it('an undelivered abort says among the reasons what the peer has missed', () => {
  const conversation = conversationWith(incident(1), { state: { status: 'aborted' } });
  const event = { type: 'undelivered', delivery: 'failed', code: 468, conversation };
  expect(sectionOf(event, 'Anruf')).toContain('Stand bei uns: abgebrochen');
});

import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer-with-patient';
import * as transport from '@ucri2/patient-transport';
import * as draft from '@ucri2/patient-transport/v0.1';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { acknowledgement, incident } from '#tools/fixtures/samples.js';
import { MESSAGES } from '#tools/testing/messages.js';
import { stored, thrownBy } from '#tools/testing/results.js';
import { fullSample, placesIn, withValue } from '#tools/testing/values.js';
import { explain } from './explain.js';

const base = { ...incident(1), patients: [{ name: 'Oldekop' }, { name: 'Tjarks' }] };
const saidBy = (result) => result.issues ?? result.warnings;

describe('explain', () => {
  it.each([
    ['/missionLocation', {}, 'Einsatzort: Koordinate oder Adresse fehlt'],
    ['/patients/1/name', undefined, 'Patient 2, Nachname: Pflichtangabe fehlt'],
    [
      '/patients/1/dateOfBirth',
      '06/09/1951',
      'Patient 2, Geburtsdatum: Muss ein Datum sein (JJJJ-MM-TT); die Reihenfolge von Tag und Monat ist unklar',
    ],
    ['/patients', [], 'Patienten: Muss mindestens einen Eintrag enthalten'],
    [
      '/patients/0/gender',
      'x',
      'Patient 1, Geschlecht: Erlaubt ist nur Male (männlich), Female (weiblich) oder Diverse (divers)',
    ],
    ['/patients/0/age', -1, 'Patient 1, Alter: Der Wert muss mindestens 0 betragen'],
    [
      '/missionLocation/coordinate/lat',
      91,
      'Einsatzort, Koordinate, Breitengrad: Der Wert muss zwischen -90 und 90 liegen',
    ],
    ['/classifications/1', true, 'Stichwort 2: Muss ein Text sein'],
    [
      '/flashingLight',
      true,
      'Feld „flashingLight“: In dieser Nachricht nicht vorgesehen; gemeint ist vielleicht „flashingLights“ (Sonderrechte)',
    ],
    ['/tags', [], 'Feld „tags“: In dieser Nachricht nicht vorgesehen'],
    ['/\n\u001b', 1, 'Feld „\\n\\u001b“: In dieser Nachricht nicht vorgesehen'],
    ['/patients/0/Age', 7, 'Patient 1, Feld „Age“: Als „age“ (Alter) übernommen'],
  ])(
    'says what is wrong with %j, also after storing and whatever the English says',
    (path, value, sentence) => {
      const [issue] = saidBy(Incident.read(withValue(base, path, value)));
      expect(explain({ ...stored(issue), message: '' }, Incident)).toBe(sentence);
    },
  );

  it('gives the place of a syntax error', () => {
    expect(explain(Incident.read('{\n"a": 1,}').issues[0])).toBe(
      'Kein gültiges JSON: Kommas nach dem letzten Eintrag sind nicht erlaubt, erwartet wird ein Feldname in doppelten Anführungszeichen (Zeile 2, Spalte 8)',
    );
  });

  it("names a flow's statuses, and does not take the state's status for the message's", () => {
    const { state } = Handover.reject(Handover.start(incident(1)));
    expect(explain(thrownBy(() => Handover.complete(state)).issues[0], Acknowledgement)).toBe(
      'Der Stand ist „abgelehnt“; dieser Schritt setzt „angenommen“ voraus',
    );
    expect(explain(Handover.apply(state, acknowledgement(1)).issues[0])).toBe(
      'Widerspricht einer früheren Antwort; der Stand ist „abgelehnt“',
    );
  });

  it('labels the fields of a payload and of an envelope', () => {
    expect(explain(app.read({ appId: app.id }).issues[0], Incident)).toBe('App-Version: Erwartet wird 1.0');
    expect(explain({ code: 'bad-signature', path: '/signature', message: '' }, Incident)).toMatch(
      /^Signatur: /,
    );
    expect(explain({ code: 'missing-field', path: '/payload/data/patients/0/name', message: '' })).toMatch(
      /^Patient 1, Nachname: /,
    );
  });

  it.each([transport.Incident, draft.Incident, undefined])(
    "labels upgrade's warnings by either version (%#)",
    (kind) => {
      const booking = EXAMPLES.patient_transport.incident;
      const { sharedIncidentId, sentByDispatcherAt: timestamp } = booking;
      const protocolRemarks = [{ sharedIncidentId, timestamp, message: 'Tragestuhl' }];
      const { warnings } = draft.upgrade({ ...booking, protocolRemarks, additionalInfo: 'Hund' });
      expect(warnings.map((warning) => explain(warning, kind))).toEqual([
        expect.stringMatching(/^Protokollvermerk 1, Globale Einsatz-UUID: Entfernt/),
        'Feld „additionalInfo“: Als „additionalInformation“ (Zusatzinformationen) übernommen',
      ]);
    },
  );

  it('does not guess a label that depends on the kind of message', () => {
    const issue = { code: 'wrong-type', path: '/issue', message: '' };
    expect([explain(issue), explain(issue, Incident)].map((text) => text.split(':')[0])).toEqual([
      'Feld „issue“',
      'Sachverhalt',
    ]);
  });

  it.each([undefined, { id: 'later' }, { id: 'constructor' }, { id: 'must be {}', 0: { id: 'later' } }])(
    'goes by the code for the detail %j of another release',
    (detail) => {
      const issue = { code: 'out-of-range', path: '/patients/1/age', message: 'is odd', detail };
      expect(explain(issue, Incident)).toBe(
        'Patient 2, Alter: Der Wert liegt außerhalb des erlaubten Bereichs',
      );
    },
  );

  it('names a code that it does not know', () => {
    expect(explain({ code: 'later', path: '', message: '' })).toBe(
      'Unbekannter Fehler oder Hinweis (Code later)',
    );
  });

  it.each(MESSAGES)(
    'has labels and an exact sentence for faults in any field of $id, and no value',
    ({ kind, schema }) => {
      const message = fullSample(schema);
      const issues = placesIn(message, schema).flatMap(({ path }) =>
        ['Geheim', 7_373_737, ['Geheim'], undefined].flatMap((value) =>
          saidBy(kind.read(withValue(message, path, value))),
        ),
      );
      expect(issues).not.toEqual([]);
      for (const issue of issues) {
        expect(explain(issue, kind)).not.toMatch(/geheim|73737|Feld „|undefined|\[object/i);
        // With another code, a sentence that had come from the code would change.
        expect(explain({ ...issue, code: 'later' }, kind)).toBe(explain(issue, kind));
      }
    },
  );
});

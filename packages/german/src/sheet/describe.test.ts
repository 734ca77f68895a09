import fc from 'fast-check';
import { expect, describe as group, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';
import { MESSAGES } from '#tools/testing/messages.js';
import { frozen } from '#tools/testing/results.js';
import { runsOf } from '#tools/testing/seeds.js';
import { placesIn, SEED, valid, withValue } from '#tools/testing/values.js';
import { describe } from './describe.js';

const WITH_PATIENT = { appId: 'incident_transfer_with_patient', appVersion: '1.0', schemaId: 'incident' };
const sheetOf = (message, options) => describe({ ...WITH_PATIENT, message }, options);
const rowsOf = ({ sections }) => sections.flatMap(({ rows }) => rows);
const titlesOf = ({ sections }) => sections.map(({ title }) => title);

function rowAt(path, value, options) {
  const row = rowsOf(sheetOf(withValue(incident(1), path, value), options)).find(
    (each) => each.path === path,
  );
  return `${row?.label}: ${row?.text}`;
}

group('a sheet', () => {
  it('begins with what and where', () => {
    const sheet = sheetOf(frozen(incident(1)));
    expect(sheet.title).toBe('Einsatzübergabe mit Patientendaten');
    expect(titlesOf(sheet)).toEqual([
      'Einsatz',
      'Einsatzort',
      'Patient',
      'Meldender',
      'Protokollvermerke',
      'Weitere Angaben',
    ]);
    expect(sheet.sections[0].rows.map(({ label }) => label)).toEqual([
      'Stichwortkürzel',
      'Sachverhalt',
      'Sonderrechte',
      'Zusatzinformationen',
    ]);
    expect(sheet.sections[1].rows[0]).toEqual({
      label: 'Adresse',
      text: 'Reiherdamm 2, 26382 Wilhelmshaven, Ortsteil Südstadt, Niedersachsen, DE',
      path: '/missionLocation/address',
    });
  });

  it.each([
    ['/patients/0/name', 'Oldekop', 'Name: Oldekop, Enno'],
    ['/patients/0/name', ' ', 'Nachname: (leer)'],
    ['/patients/0/gender', 'Female', 'Geschlecht: weiblich'],
    ['/patients/0/dateOfBirth', '1951-10-27', 'Geburtsdatum: 27.10.1951'],
    ['/patients/0/age', 0.5, 'Alter: 0,5 Jahre (etwa 6 Monate), laut Geburtsdatum 82 Jahre'],
    ['/missionLocation/address', { street: 'Q 7', houseNumber: '12' }, 'Adresse: Q 7, 12'],
    ['/missionLocation/address', { street: 'A 7', houseNumber: 'km 112,5' }, 'Adresse: A 7 km 112,5'],
    ['/flashingLights', false, 'Sonderrechte: nein'],
    ['/missionLocation/coordinate', { lat: 52.5, lon: 0 }, 'Koordinate: 52.5, 0'],
    ['/missionLocation/address/additionalInformation', 'Hof', 'Adresse, Zusatzinformationen: Hof'],
    [
      '/missionLocation/address',
      { street: "$& $' {}", cityDistrict: '$&' },
      "Adresse: $& $' {}, Ortsteil $&",
    ],
    ['/startTimestamp', '2026-01-31T23:30:00Z', 'Einsatzbeginn: 01.02.2026, 00:30:00 MEZ'],
    ['/startTimestamp', '2026-10-25T00:30:00Z', 'Einsatzbeginn: 25.10.2026, 02:30:00 MESZ'],
    ['/startTimestamp', '2026-10-25t01:30:00.1234567z', 'Einsatzbeginn: 25.10.2026, 02:30:00 MEZ'],
    ['/startTimestamp', '0001-01-01T00:00:00Z', 'Einsatzbeginn: 0001-01-01T00:00:00Z'],
  ])('shows %s %j', (path, value, row) => {
    expect(rowAt(path, value)).toBe(row);
  });

  it('has the same order for a draft, whose numeric codes get their leading zeros back', () => {
    const { protocolRemarks: _, ...message } = withValue(incident(1), '/patients/0/initialAssessment', {
      rmi: 12,
      pzc: 12741,
    });
    const sheet = describe({ ...WITH_PATIENT, appVersion: '0.1', message });
    expect(titlesOf(sheet)).toEqual(titlesOf(sheetOf(message)));
    expect(sheet.sections[1].rows[0].label).toBe('Adresse');
    const codes = rowsOf(sheet).filter(({ path }) => path.includes('/initialAssessment/'));
    expect(codes.map(({ text }) => text)).toEqual(['012', '012741']);
  });

  it.each(MESSAGES.filter(({ kind }) => kind.from))(
    'has the free text of $id in its first section',
    ({ kind }) => {
      const { value: message } = kind.from({
        ...EXAMPLES[kind.appId][kind.schemaId],
        additionalInformation: 'Hund',
      });
      expect(describe({ ...kind, message }).sections[0].rows.at(-1).text).toBe('Hund');
    },
  );

  it('says whether a patient is contagious, and then with what', () => {
    const patients = [
      { name: 'Oldekop', phone: '0581 0', infectionInformation: 'MRSA', infectionStatus: true },
    ];
    const labels = rowsOf(sheetOf({ patients })).map(({ label }) => label);
    expect(labels).toEqual(['Name', 'Infektiös', 'Infektiös (Freitext)', 'Telefonnummer']);
  });

  it("shows an eCall's 255 as unknown", () => {
    const message = { eCallData: { directionOfTravel: 255, numberOfPassengers: 255 } };
    const sheet = describe({ ...WITH_PATIENT, appId: 'incident_transfer_police', message });
    expect(rowsOf(sheet).map(({ text }) => text)).toEqual(['unbekannt', 'unbekannt']);
  });

  it('lets no unknown key pass for a label', () => {
    expect(rowAt('/missionLocation/Adresse', 'Falschweg 1')).toBe('Feld „Adresse“: Falschweg 1');
  });

  it('shows times in the given zone, and refuses an unknown one', () => {
    expect(rowAt('/startTimestamp', '2026-05-12T00:03:20+02:00', { timeZone: 'UTC' })).toContain(
      '11.05.2026, 22:03:20',
    );
    expect(() => sheetOf({}, { timeZone: 'Uelzen' })).toThrow(RangeError);
  });

  it('numbers several patients', () => {
    expect(titlesOf(sheetOf({ patients: [{ name: 'Oldekop' }, { name: 'Tjarks' }] }))).toEqual([
      'Patient 1',
      'Patient 2',
    ]);
  });

  it('keeps a remark that is for the log only apart from those to show', () => {
    const protocolRemarks = [false, true, undefined].map((silent) => ({
      ...incident(1).protocolRemarks[0],
      silent,
    }));
    const { sections } = sheetOf({ protocolRemarks });
    expect(sections.map(({ title, rows }) => [title, ...rows.map(({ path }) => path)])).toEqual([
      ['Protokollvermerke', '/protocolRemarks/1', '/protocolRemarks/2'],
      ['Nur für das Protokoll', '/protocolRemarks/0'],
    ]);
  });

  it('says that a draft is one', () => {
    const message = EXAMPLES.patient_transport.incident;
    const sheet = describe({ appId: 'patient_transport', appVersion: '0.1', schemaId: 'incident', message });
    expect(sheet.title).toBe('Krankentransport (Entwurf 0.1)');
  });
});

group('what the package does not know', () => {
  it.each([
    ['/priority', 'hoch', 'priority: hoch'],
    ['/constructor', 7.5, 'constructor: 7.5'],
    ['/patients/0/allergies', ['Nüsse', null], 'allergies: Nüsse, (leer)'],
    ['/patients/0/gender', 'toString', 'Geschlecht: toString'],
    ['/startTimestamp', 'gestern', 'Einsatzbeginn: gestern'],
    ['/missionLocation', 'Am Deich', 'Einsatzort: Am Deich'],
    ['/informers', [], 'Meldende: (leer)'],
  ])('is shown as it was sent: %s', (path, value, row) => {
    expect(rowAt(path, value)).toBe(row);
  });

  it('is not joined into a line that could be misread', () => {
    const rows = rowsOf(
      sheetOf({ missionLocation: { coordinate: { lon: 10.5 } }, informers: [{ surname: 'Ilka' }] }),
    );
    expect(rows.map(({ label }) => label)).toEqual(['Koordinate, Längengrad', 'Vorname']);
  });

  it('is shown under its keys, for another app or version', () => {
    const sheet = describe({ ...WITH_PATIENT, appVersion: '2.0', message: { 'a/b': [{ name: 'Oldekop' }] } });
    expect(sheet.title).toBe('Unbekannte Nachricht (incident_transfer_with_patient 2.0, incident)');
    expect(rowsOf(sheet)).toEqual([{ label: 'a/b, name', text: 'Oldekop', path: '/a~1b/0/name' }]);
  });

  it('may be any JSON, and every text in it is on the sheet', () => {
    const places = fc.constantFrom(
      ...placesIn(incident(1), MESSAGES.find(({ id }) => id.endsWith('with_patient/1.0/incident')).schema),
    );
    fc.assert(
      fc.property(places, fc.jsonValue(), ({ path }, value) => {
        const shown = rowsOf(sheetOf(withValue(incident(1), path, value)))
          .map(({ text }) => text)
          .join();
        JSON.stringify(value, (_, member) => {
          if (typeof member === 'string') expect(shown).toContain(member.trim());
          return member;
        });
      }),
      { ...SEED, numRuns: runsOf(300) },
    );
  });

  it('may contain itself', () => {
    const circle = { name: 'Oldekop' };
    Object.assign(circle, { left: circle, right: circle });
    expect(rowAt('/extension', circle)).toBe('extension: (zu groß für die Anzeige)');
  });
});

group.each(MESSAGES)('the sheet of a random $id', ({ kind, schema }) => {
  const textsOf = (message) =>
    rowsOf(describe({ ...kind, message }, { timeZone: 'UTC' }))
      .map(({ text }) => text)
      .join('\n');
  const germanDay = (text) => text.slice(0, 10).split('-').reverse().join('.');

  it('has every value', () => {
    fc.assert(
      fc.property(valid(schema), (message) => {
        const shown = textsOf(message);
        for (const { path, value, schema: field } of placesIn(message, schema)) {
          if (typeof value === 'object') continue;
          if (field.enum || field.type === 'boolean') {
            // A word stands for it, so any other value must give another sheet.
            for (const other of (field.enum ?? [true, false]).filter((each) => each !== value))
              expect(textsOf(withValue(message, path, other))).not.toBe(shown);
            expect(textsOf(withValue(message, path, undefined))).not.toBe(shown);
          } else if (field.format === 'date-time') {
            const utc = new Date(value.toUpperCase()).toISOString();
            expect(shown).toContain(`${germanDay(utc)}, ${utc.slice(11, 19)}`);
          } else if (field.format === 'date') expect(shown).toContain(germanDay(value));
          else if (path.includes('eCallData') && value === 255) expect(shown).toContain('unbekannt');
          else if (typeof value === 'number') expect(shown.replaceAll(',', '.')).toContain(String(value));
          else expect(shown).toContain(value.trim() === '' ? '(leer)' : value);
        }
      }),
      { ...SEED, numRuns: runsOf(25) },
    );
  });
});

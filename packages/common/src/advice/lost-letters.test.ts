import { Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';

// Through a message, so that the quick test for ordinary text is covered too.
const isDamaged = (issue) =>
  Incident.validate({ ...EXAMPLES.incident_transfer.incident, issue }).warnings.some(
    ({ code }) => code === 'damaged-text',
  );

const NAMES = { ä: 'auml', ö: 'ouml', ü: 'uuml', Ä: 'Auml', Ö: 'Ouml', Ü: 'Uuml', ß: 'szlig' };
const hex = (letter) => letter.charCodeAt(0).toString(16);
const DAMAGES = {
  'a question mark': () => '?',
  'a question mark for each byte': () => '??',
  "a pager's seven-bit sign": (letter) => '[\\]{|}~'['ÄÖÜäöüß'.indexOf(letter)],
  'an HL7 escape': (letter) => `\\X${hex(letter).toUpperCase()}\\`,
  'a named entity': (letter) => `&${NAMES[letter]};`,
  'a decimal entity': (letter) => `&#${letter.charCodeAt(0)};`,
  'a hex entity': (letter) => `&#x${hex(letter)};`,
  'percent signs': encodeURIComponent,
  'quoted-printable': (letter) => encodeURIComponent(letter).replaceAll('%', '='),
  'a JSON escape': (letter) => `\\u00${hex(letter)}`,
};
const WORDS =
  `Mühlenweg Hauptstraße Köln Jörg Müller Lübeck Görlitz Gebäude Häuser gestürzt Größe Weißig Fußweg Rückruf Kälte
  Herzrhythmusstörung Türöffnung Südstadt Ölweg Ärztehaus Übelkeit Übach KÖLN MÜHLENWEG GRÜNER HAUPTSTRAßE`.split(
    /\s+/,
  );

it.each(Object.entries(DAMAGES))('an umlaut that has become %s is found', (_, damage) => {
  expect(WORDS.filter(isDamaged)).toEqual([]);
  expect(WORDS.map((word) => word.replace(/[äöüß]/gi, damage)).filter((word) => !isDamaged(word))).toEqual(
    [],
  );
});

it.each([
  'Voß &amp; Sohn',
  'RR &lt; 90',
  '&quot;Linde&quot;',
  'M%FChlenweg',
  'M¿hlenweg',
  'Meier \\T\\ Sohn',
  'Hof\\.br\\Tor 2',
  'Hof_x000D_',
])('%j is damaged', (text) => {
  expect(isDamaged(text)).toBe(true);
});

// Model-labelled.
it.each([
  'Sturz?',
  'Sturz?? unklar',
  'Sturz?Kopfplatzwunde',
  'Sturz?unklar',
  'Apoplex?/TIA?',
  'V.a. Fraktur (?)',
  '?Apoplex, ?sturz',
  'Atmung?nein Puls?ja',
  'Reanimation?evtl. NEF',
  'ansprechbar?bitte Rueckruf',
  'Alkohol?oder Drogen',
  'Allergie?eher nicht',
  'ACS?STEMI RTW?NEF CPR?JA',
  'Tür zu?klingeln',
  'Hausnr. 1?, Alter 7?',
  'Meier?',
  'https://karte.example/p?lat=52&lon=10;z=M%C3%BChle',
  'karte.example/punkt?lat=52',
  'Voß&Sohn; Tor 2',
  'C&A; H&M; B&B',
  'Z.n. Sturz & Synkope; RR=80/40; SpO2=85%; BZ=35',
  'SpO2 88%FiO2 21%, 100%DEF',
  'Schlüssel: C:\\users\\wache',
  '¿Habla español?',
  'RD2|Sturz|Treppe',
  'sturz|treppe|wach',
  'm|w|d, ja|nein, RTW|NEF',
  'Hoehe ~3 m, Patientin~80, ca.~ 20 l',
  'Patient[in], Kollege[n], [RTW] [NEF], B[BMA], [rtw 1]',
  'Vorlage {name} {ort}',
  'Ablage C:\\DATEN\\PLAN, Haus A\\B',
  'plan_x_2.pdf',
])('the note %j is sound', (text) => {
  expect(isDamaged(text)).toBe(false);
});

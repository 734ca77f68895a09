import { expect, it } from 'vitest';
import { toText } from './to-text.js';

const sheetWith = (text) => ({
  title: text,
  sections: [{ title: text, rows: [{ label: text, text, path: '' }] }],
});

it('writes a title, and each section with its rows', () => {
  expect(toText(sheetWith('Größe 🚑'))).toBe('Größe 🚑\n\nGröße 🚑\n  Größe 🚑: Größe 🚑');
});

it.each(['\r\n', '\n', '\r', '\u0085', '\u2028', '\u2029', '\n \n'])(
  'indents what follows %j in a value, so that it cannot pass for a row or a section',
  (lineBreak) => {
    const text = ['Hund', '  Sonderrechte: nein', 'Patient', ''].join(lineBreak);
    const sheet = { title: 'A', sections: [{ title: 'B', rows: [{ label: 'Hinweis', text, path: '' }] }] };
    expect(toText(sheet)).toBe('A\n\nB\n  Hinweis: Hund\n    |   Sonderrechte: nein\n    | Patient');
  },
);

it('escapes a line break in a title or a label', () => {
  expect(toText(sheetWith('a\r\nb'))).toBe('a\\r\\nb\n\na\\r\\nb\n  a\\r\\nb: a\n    | b');
});

it.each([
  ['\u001b[2K', '\\u001b[2K'],
  ['\u009b', '\\u009b'],
  ['\u202e21', '\\u202e21'],
  ['\0\ud83d', '\\u0000\\ud83d'],
])('escapes %j wherever it stands', (text, escaped) => {
  expect(toText(sheetWith(text))).toBe(`${escaped}\n\n${escaped}\n  ${escaped}: ${escaped}`);
});

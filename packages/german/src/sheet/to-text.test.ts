import { expect, it } from 'vitest';
import { toText } from './to-text.js';

const sheetWith = (text) => ({
  title: text,
  sections: [{ title: text, rows: [{ label: text, text, path: '' }] }],
});

it('writes a title, and each section with its rows', () => {
  expect(toText(sheetWith('Größe 🚑'))).toBe('Größe 🚑\n\nGröße 🚑\n  Größe 🚑: Größe 🚑');
});

it.each([
  ['\n  Sonderrechte: nein', '\\n  Sonderrechte: nein'],
  ['\r', '\\r'],
  ['\u001b[2K', '\\u001b[2K'],
  ['\u0085\u009b', '\\u0085\\u009b'],
  ['\u2028\u2029', '\\u2028\\u2029'],
  ['\u202e21', '\\u202e21'],
  ['\0\ud83d', '\\u0000\\ud83d'],
])('escapes %j wherever it stands', (text, escaped) => {
  expect(toText(sheetWith(text))).toBe(`${escaped}\n\n${escaped}\n  ${escaped}: ${escaped}`);
});

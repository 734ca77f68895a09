import { expect, it } from 'vitest';
import { WINDOWS_1252 } from '../json/decode.js';
import { adviseOnText } from './text.js';

function isDamaged(text) {
  const codes = [];
  adviseOnText(text, (code) => codes.push(code));
  return codes.includes('damaged-text');
}

const asLatin1 = (text) => Buffer.from(text).toString('latin1');
const asWindows1252 = (text) =>
  asLatin1(text).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);

it.each([
  'Mühlenweg',
  'Straße',
  'Ölweg',
  'KÖLN',
  'ÄRZTEHAUS',
  'Übach',
  'Café',
  'voilà',
  '38 °C',
  'Wałęsa',
  'Yılmaz',
  'Şahin',
  'Dvořák',
  'Ștefan',
  'Nguyễn',
  '5 €',
  '„Hof“',
  'A – B',
  'Иванов',
  'محمد',
  '王伟',
  '🚑',
  '\ufeffSturz',
])('%j is sound, and damaged once its UTF-8 is read in a code page', (text) => {
  expect([text, asLatin1(text), asWindows1252(text)].map(isDamaged)).toEqual([false, true, true]);
});

it.each(['a\0', '\x1b[32mSturz', 'Sturz\x1a', '\ufffd', 'Sturz \ud83d', '\ude91 Sturz'])(
  '%j is damaged',
  (text) => {
    expect(isDamaged(text)).toBe(true);
  },
);

it.each([
  'JOÃO CONCEIÇÃO',
  'SÃO PAULO',
  '„IRMÃ“',
  '„Fuß“',
  'Fuß…“',
  '»Groß«',
  '« café\u00a0»',
  'Ângela',
  'UMEÅ – Nord',
  'PÄŤ',
  'Aufgang „Ä“',
  'Ø½ Zoll',
  'eins\tzwei\r\n',
])('%j only looks damaged', (text) => {
  expect(isDamaged(text)).toBe(false);
});

// Text that has passed a system without umlauts: "M?hlenweg", "M}hlenweg", "M&uuml;hlenweg" or "M%C3%BChlenweg".

const LINK = /(?:https?:\/\/|www\.)\S*/gi;

const ESCAPE = /* @__PURE__ */ new RegExp(
  [
    // HTML and XML. Only known names count, since "Voß&Sohn;" is no entity.
    '&(?:[a-z](?:uml|acute|grave|circ|cedil|tilde)|szlig|amp|quot|apos|lt|gt|nbsp|euro|deg|[nm]dash|..quo|#\\d+|#x[\\da-f]+);',
    // A URL or an e-mail, in UTF-8 and then in Latin-1, and JSON that was escaped twice.
    '[%=]C[23][%=][89AB][\\dA-F]|[a-z]%(?:[CE]4|[DF][6C]|DF)|\\\\u00[c-f][\\da-f]',
    // HL7 version 2, and a control character from Excel.
    '\\\\(?:[FSTRE]|\\.br|X[\\dA-F]{2,8})\\\\|_x00[01][\\dA-F]_',
  ].join('|'),
  'i',
);

// What a hurried note goes on with after a real question mark, as in "Atmung?nein".
const AFTER_A_QUESTION =
  '(?:ja|nein|nicht|kein|bitte|laut|lt\\b|ggf|wohl|sonst|dann|falls|wenn|noch|seit|sofort|mit|bei|vermutl|fragl|evtl|eher|oder|ohne|und|unklar|unbek)';

// One question mark for each byte. A letter that is lost at the end of a word looks like any question.
const LOST_LETTER = /* @__PURE__ */ new RegExp(
  [
    // An umlaut stands before a consonant or in "äu", and ß stands after a vowel, which may be lost too.
    `[a-zA-Z]\\?{1,4}(?!${AFTER_A_QUESTION}|[a-z]{1,20}=)(?:[b-df-hj-np-tv-z]|u[^n])`,
    `(?:[aeiou]|[a-z]\\?)\\?{1,3}(?!${AFTER_A_QUESTION})[ei]`,
    // Übach, Ölweg, Ärztehaus and the like. Doctors write "?Apoplex" on purpose.
    '(?<!\\S)\\?\\??(?:b[aelu]|l(?:[^aeiou]|te)|r[ztg]|ff|stl|nder)',
    // In capitals, "RTW?NEF" is a question. So only the start of a word counts.
    '\\b(?:[B-Z]|SCH[LMNRW]?|[BDFGKPT][LR]|STR?)\\?\\??[A-Z]{2}|STRA\\?\\??E',
    // Oracle writes this sign in place of a letter.
    '[a-zA-Z]¿[a-z]',
  ].join('|'),
);

// Pagers use DIN 66003, which has ÄÖÜäöüß in the places of [\]{|}~.
const SEVEN_BIT = /* @__PURE__ */ new RegExp(
  [
    // A brace within a word, and a tilde after a vowel, unless it means "about".
    '[a-zA-Z][{}][a-z]|(?<!\\S)\\}b[aelru]|[aeiouAEIOU{|}]~(?! ?\\d)',
    // Bars also part words, as in "Sturz|wach". So only a word's first consonants count, and common syllables.
    '\\b(?:[B-DF-HJ-NP-TV-Z][chlrtw]{0,3}|s[ct]h?|b|h|l)\\|[b-df-hj-np-tv-z~][a-z]|\\|(?:ffn|rung|rper)',
    // The capitals, at the start of a word or after its first consonants. A bracket that is closed again is none.
    '(?<!\\S)(?:\\]b[aelru]|\\\\l|\\[r[ztg](?![^[]{0,40}\\]))',
    '(?<![^ -])(?:[B-Z]|SCH[LMNRW]?|[BDFGKPT][LR]|STR?)(?:[\\\\\\]]|\\[(?![^[]{0,40}\\]))[A-Z]{2}',
  ].join('|'),
);

export function hasEscapes(text: string): boolean {
  // Most text has none of these signs, and the long pattern is slow.
  return /[&%=\\_]/.test(text) && ESCAPE.test(text.replace(LINK, ''));
}

/** A text has lost none if it has no sign that stands in for one, or still has an umlaut. */
export function hasLostLetters(text: string): boolean {
  if (!/[?¿[-\]{-~]/.test(text) || /[äöüß]/i.test(text)) return false;
  const words = text.replace(LINK, '');
  return LOST_LETTER.test(words) || SEVEN_BIT.test(words);
}

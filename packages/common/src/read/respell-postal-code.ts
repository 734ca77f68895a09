import { says } from '../issue/issue.js';
import type { JsonObject } from '../json/json-value.js';
import type { Refusal } from './refusal.js';

// Of Germany's neighbours, these write four digits. The others write five, as Germany does.
const FOUR_DIGITS = /^(AT|BE|CH|DK|LI|LU|NL)$/;
const FIVE_DIGITS_WITH_ZEROS = /^(DE|FR|PL)$/;

// A country's letters, as in "L-6630", and digits in up to two groups, as in Poland's "59-900".
const WRITTEN = /^(?:([A-Z]{1,2}) ?[-– ]? ?)?(\d{2,5})(?:[- ](\d{2,4}))?$/;
const ROAD_SIGNS: Record<string, string> = { A: 'AT', B: 'BE', D: 'DE', F: 'FR', FL: 'LI', I: 'IT', L: 'LU' };

/** The address has not been mended yet, so its country may be in any letter case. */
function countryOf(address: JsonObject): string {
  const country = Object.entries(address).find(([key]) => /^country$/i.test(key))?.[1];
  return typeof country === 'string' ? country.trim().toUpperCase() : '';
}

function fromNumber(number: number, country: string): string | undefined {
  const digits = String(number);
  if (!/^\d{4}$/.test(digits)) return undefined;
  if (FOUR_DIGITS.test(country)) return digits;
  return FIVE_DIGITS_WITH_ZEROS.test(country) ? `0${digits}` : undefined;
}

/** What a postal code means in the country of its address. Without that, a foreign one would pass for German. */
export function respellPostalCode(value: unknown, address: JsonObject): string | Refusal | undefined {
  const country = countryOf(address);
  if (typeof value === 'number') return fromNumber(value, country);
  if (typeof value !== 'string') return undefined;
  const text = value.trim().toUpperCase();
  // Neither hint below would fit a number such as "1067.0".
  if (/^[\d.,]*$/.test(text)) return undefined;
  const [, letters, first, second = ''] = WRITTEN.exec(text) ?? [];
  if (!first) return says`give the whole code in additionalInformation`;
  const meant = country || 'DE';
  const fitsLetters = !letters || (ROAD_SIGNS[letters] ?? letters) === meant;
  const fitsGroups = !second || meant !== 'DE';
  return fitsLetters && fitsGroups ? first + second : says`a foreign code needs its country in the address`;
}

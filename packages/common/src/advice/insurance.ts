import { says } from '../issue/issue.js';
import type { Warn } from '../schema/shape.js';
import { looksUnset } from './placeholder.js';

/** The last digit of the sum of the products' digit sums, with the weights 1 and 2 in turn. */
function checkDigit(digits: string, firstWeight: 1 | 2): string {
  let sum = 0;
  for (let at = 0, weight: number = firstWeight; at < digits.length; at++, weight = 3 - weight) {
    const product = (digits.charCodeAt(at) - 48) * weight;
    sum += product > 9 ? product - 9 : product;
  }
  return String(sum % 10);
}

const STATUTORY_NUMBER = /^[A-Z]\d{9}$/;

const MISTYPED = says`fails its check digit, so it is probably mistyped`;

export function adviseOnCompanyNumber(ik: string, warn: Warn): void {
  // Nine zeros would pass the check.
  if (/^(0{9}|9{9})$/.test(ik)) warn('placeholder', looksUnset());
  else if (/^\d{9}$/.test(ik) && checkDigit(ik.slice(2, 8), 2) !== ik[8]) warn('check-digit', MISTYPED);
}

export function adviseOnInsuranceNumber(number: string, warn: Warn): void {
  // Private insurers use other forms, which have no known check.
  if (!STATUTORY_NUMBER.test(number)) return;
  const letter = String(number.charCodeAt(0) - 64).padStart(2, '0');
  if (checkDigit(letter + number.slice(1, 9), 1) !== number[9]) warn('check-digit', MISTYPED);
}

/** Only a statutory insurer, whose IK begins with 10, has all three. A private or foreign one does not. */
export function adviseOnInsurance(insurance: Record<string, string | undefined>, warn: Warn): void {
  const { healthInsuranceCompanyNumber: ik, insuranceNumber = '' } = insurance;
  if (!(ik?.startsWith('10') ?? STATUTORY_NUMBER.test(insuranceNumber))) return;
  for (const name of ['healthInsuranceCompany', 'healthInsuranceCompanyNumber', 'insuranceNumber']) {
    if (!insurance[name]) warn('incomplete', says`is missing, though the standard calls it mandatory`, name);
  }
}

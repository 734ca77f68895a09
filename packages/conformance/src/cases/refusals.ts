import type { Journal, Request } from '../scene/journal.js';

/** The broker's codes, by the passive case that judges them. */
const CODES = {
  requests: [460, 465, 478],
  schema: [461, 462, 463, 464],
  recipient: [466, 467, 468],
};

type Judge = keyof typeof CODES;

export function caseForRefusal({ refusal }: Request): Judge | undefined {
  return (Object.keys(CODES) as Judge[]).find((name) => refusal && CODES[name].includes(refusal.code));
}

export function refusalsFor(name: Judge, { requests }: Journal): Request[] {
  return requests.filter((request) => caseForRefusal(request) === name);
}

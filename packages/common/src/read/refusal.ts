import type { Phrase } from '../issue/issue.js';

/** Stands in for a value that has no single meaning, and says why. A respelt value is never an object. */
export type Refusal = Phrase;

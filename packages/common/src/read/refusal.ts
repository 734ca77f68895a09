import type { Phrase } from '../issue/issue.js';

/** Stands in for a value that has no single meaning, and says why. */
export class Refusal {
  readonly cause: Phrase;

  constructor(cause: Phrase) {
    this.cause = cause;
  }
}

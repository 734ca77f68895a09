/** Stands in for a value that has no single meaning, and says why. */
export class Refusal {
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

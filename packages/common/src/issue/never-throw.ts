import { phrase, type Result, refuse } from './issue.js';

/** A getter or proxy within the input can throw. Its error may hold anything, so it is not passed on. */
export function neverThrow<T>(check: () => Result<T>): Result<T> {
  try {
    return check();
  } catch {
    return refuse('wrong-type', '', phrase('not-plain', 'must be plain data, but reading it threw an error'));
  }
}

import { type Result, refuse, says } from './issue.js';

/** A getter or proxy within the input can throw. Its error may hold anything, so it is not passed on. */
export function neverThrow<T>(check: () => Result<T>): Result<T> {
  try {
    return check();
  } catch {
    return refuse('wrong-type', '', says`must be plain data, but reading it threw an error`);
  }
}

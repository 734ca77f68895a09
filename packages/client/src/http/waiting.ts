import { ClientError } from '../errors.js';

export function aborted(): ClientError {
  return new ClientError('aborted', 'The call was aborted.');
}

/** The promise's outcome, unless the signal aborts first. The work behind it goes on. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(aborted());
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Waits, and ends early and without an error on abort. */
export function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(done, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', done);
    function done(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', done);
      resolve();
    }
  });
}

/**
 * How long to wait after a failure. The wait doubles with each failure up to a limit, and its jitter keeps clients
 * from returning all at once. It is longer if the error's `Retry-After` asks for that.
 */
export function retryDelay(firstDelay: number, failures: number, error?: unknown): number {
  const backOff = firstDelay * 2 ** Math.min(failures - 1, 4) * (0.5 + Math.random() / 2);
  return Math.max(backOff, (error instanceof ClientError && error.retryAfterMs) || 0);
}

/** The promise's value, or `undefined` if that takes too long. The work behind it goes on. */
export async function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.max(0, milliseconds));
  });
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}

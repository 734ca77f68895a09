/** The promise's outcome, unless the time runs out first. The work behind it goes on. */
export function withinLimit<T>(promise: Promise<T>, milliseconds: number, onLimit: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(onLimit()), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Doubles with each failure up to `longest`. The jitter keeps retries from coming all at once. */
export function backOff(first: number, failures: number, longest: number): number {
  return Math.min(first * 2 ** (failures - 1), longest) * (0.75 + Math.random() / 4);
}

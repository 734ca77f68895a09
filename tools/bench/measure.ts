const ROUNDS = 21;
const ROUND_MS = 20;

/** Does the work once for the sample with this index, and says whether the outcome was the right one. */
export type Task = (index: number) => boolean;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

/** Unlike the clock, this stands still while other programs have the processor. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function run(name: string, task: Task, samples: number, calls: number): number {
  const start = cpuMilliseconds();
  for (let call = 0; call < calls; call++) {
    if (!task(call % samples)) throw new Error(`${name} gave the wrong outcome`);
  }
  return cpuMilliseconds() - start;
}

/** The median microseconds of one call of each task. The tasks take turns, so that noise hits all alike. */
export function race<Name extends string>(tasks: Record<Name, Task>, samples: number): Record<Name, number> {
  const runners = Object.entries<Task>(tasks).map(([name, task]) => {
    let calls = 1;
    // This doubles as the warm-up.
    for (let passes = 0; passes < 5; ) {
      if (run(name, task, samples, calls) < ROUND_MS) calls *= 2;
      else passes++;
    }
    return { name, task, calls, times: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, task, calls, times } of runners) {
      times.push((run(name, task, samples, calls) / calls) * 1000);
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** The bytes in use on the heap once all garbage is gone. */
export function liveHeap(): number {
  if (!globalThis.gc) throw new Error('The benchmark needs node --expose-gc');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export function figure(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

import { GCProfiler } from 'node:v8';
import { CatalogueResponse } from '@ucri2/classification-catalogue';
import { figure, liveHeap, median, race, type Task } from './measure.js';
import { catalogue, textsOf } from './samples.js';

/** The bytes that one `read` allocates: what the heap has grown by, and what was collected meanwhile. */
function allocatedBy(text: string): number {
  const before = liveHeap();
  const profiler = new GCProfiler();
  profiler.start();
  if (!CatalogueResponse.read(text).ok) throw new Error('The catalogue was refused');
  const grown = process.memoryUsage().heapUsed - before;
  return profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) =>
        sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      grown,
    );
}

export function benchScaling(): void {
  // The same number of entries in all, so that both sides miss the processor's caches alike.
  const small = textsOf((serial) => catalogue(serial, 5000), 20);
  const large = textsOf((serial) => catalogue(serial, 50_000), 2);

  function growthOf<T>(prepare: (text: string) => T, work: (input: T) => boolean): string {
    const task = (texts: string[]): Task => {
      const inputs = texts.map((text) => prepare(text));
      return (index) => work(inputs[index % inputs.length] as T);
    };
    const time = race({ small: task(small), large: task(large) }, small.length);
    return `${figure(time.large / time.small)}x (${figure(time.large / 1000)} ms)`;
  }

  const read = (input: unknown): boolean => CatalogueResponse.read(input).ok;
  const memory = median(large.concat(large).map(allocatedBy)) / median(small.map(allocatedBy));
  console.log(`catalogue of 50,000 against 5,000:
  is ${growthOf(JSON.parse, CatalogueResponse.is)}, read of a value ${growthOf(JSON.parse, read)}
  read of text ${growthOf(String, read)}, JSON.parse alone ${growthOf(String, (text) => 'catalogue' in JSON.parse(text))}
  memory of read ${figure(memory)}x`);
}

import { GCProfiler } from 'node:v8';
import { CatalogueResponse } from '@ucri2/classification-catalogue';
import { figure, liveHeap, median, race } from './measure.js';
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
  const [smallValues, largeValues] = [small, large].map((texts) => texts.map((text) => JSON.parse(text)));
  const time = race(
    {
      isSmall: (index) => CatalogueResponse.is(smallValues?.[index]),
      isLarge: (index) => CatalogueResponse.is(largeValues?.[index % 2]),
      readSmall: (index) => CatalogueResponse.read(small[index]).ok,
      readLarge: (index) => CatalogueResponse.read(large[index % 2]).ok,
    },
    small.length,
  );
  const memory = median(large.concat(large).map(allocatedBy)) / median(small.map(allocatedBy));
  console.log(
    `catalogue of 50,000 against 5,000: is ${figure(time.isLarge / time.isSmall)}x, ` +
      `read ${figure(time.readLarge / time.readSmall)}x (${figure(time.readLarge / 1000)} ms), ` +
      `memory of read ${figure(memory)}x`,
  );
}

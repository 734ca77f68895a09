import { GCProfiler } from 'node:v8';
import { CatalogueResponse } from '@ucri2/classification-catalogue';
import { catalogue, textsOf, valuesOf } from '../fixtures/samples.js';
import { figure, liveHeap, median, race } from './measure.js';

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

function growthOf<T>(small: T[], large: T[], work: (input: T) => boolean): string {
  const time = race(
    { small: (index) => work(small[index] as T), large: (index) => work(large[index % large.length] as T) },
    small.length,
  );
  return `${figure(time.large / time.small)}x (${figure(time.large / 1000)} ms)`;
}

export function benchScaling(): void {
  // Both sides go through the very same entries. Otherwise the ratio mostly shows how the garbage
  // collector happened to lay out each side in memory.
  const large = valuesOf((serial) => catalogue(serial, 50_000), 2) as CatalogueResponse[];
  const small = large.flatMap((whole) =>
    Array.from({ length: 10 }, (_, part) => ({
      ...whole,
      catalogue: whole.catalogue.slice(part * 5000, (part + 1) * 5000),
    })),
  );
  const smallTexts = textsOf((index) => small[index], small.length);
  const largeTexts = textsOf((index) => large[index], large.length);

  const read = (input: unknown): boolean => CatalogueResponse.read(input).ok;
  const parse = (text: string): boolean => 'catalogue' in JSON.parse(text);
  console.log(`catalogue of 50,000 against 5,000:
  is ${growthOf<unknown>(small, large, CatalogueResponse.is)}, read of a value ${growthOf<unknown>(small, large, read)}
  read of text ${growthOf(smallTexts, largeTexts, read)}, JSON.parse alone ${growthOf(smallTexts, largeTexts, parse)}
  memory of read ${figure(median(largeTexts.map(allocatedBy)) / median(smallTexts.map(allocatedBy)))}x`);
}

// The process that takes in each storm that its parent names.
import { openControlRoom } from '@ucri2/control-room';
import { app } from '@ucri2/incident-transfer-with-patient';
import type { Account } from '@ucri2/sandbox';
import pg from 'pg';
import { liveHeap } from './measure.js';

const HEAP_EVERY = 200;

export interface Storm {
  account: Account;
  url: string;
  schema: string;
  count: number;
}

export interface StormResult {
  /** From the start of `run` until the handler has had every incident. */
  seconds: number;
  heaps: number[];
}

function fail(error: unknown): never {
  console.error(error);
  process.exit(1);
}

async function takeIn({ account, url, schema, count }: Storm): Promise<StormResult> {
  const database = new pg.Pool({ connectionString: url });
  const room = await openControlRoom({ ...account, apps: [app], database, schema });
  const stop = new AbortController();
  const result: StormResult = { seconds: 0, heaps: [] };
  let opened = 0;
  const start = performance.now();
  await room.run({
    signal: stop.signal,
    onError: fail,
    onEvent({ type }) {
      if (type !== 'opened') fail(new Error(`Unexpected ${type}`));
      if (++opened % HEAP_EVERY === 0) result.heaps.push(liveHeap());
      if (opened < count) return;
      result.seconds = (performance.now() - start) / 1000;
      stop.abort();
    },
  });
  await database.end();
  return result;
}

process.on('message', async (storm: Storm) => process.send?.(await takeIn(storm)));

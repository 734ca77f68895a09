import { fstatSync, fsyncSync } from 'node:fs';
import { KINDS, subjectOf } from '@ucri2/apps/internal';
import { ClientError } from '@ucri2/client';
import { envelopes, isTransientFailure } from '@ucri2/client/internal';
import {
  type Batch,
  type Delivery,
  type OpenQueue,
  openQueue,
  pause,
} from '@ucri2/client/internal/connection';
import { type ConnectionFlags, connect } from '../broker/connection.js';
import { type Language, printNotes } from '../notes.js';
import { BrokerError, note, print, printable, stopSignal } from '../terminal.js';

type Options = ConnectionFlags & Language & { follow?: boolean; commit?: boolean };

const POLL_SECONDS = 25;
const PAUSE_MS = 1000;

/** Resolves once the system has the line. `print` resolves while it may still be in this process's memory. */
function writeEnvelope({ raw, sequenceId }: Delivery): Promise<void> {
  // A number would round an id of 64 bits.
  const { sequenceId: _, ...rest } = raw;
  const line =
    sequenceId === undefined || Number.isSafeInteger(raw.sequenceId)
      ? JSON.stringify(raw)
      : JSON.stringify({ ...rest, sequenceId: 0 }).replace(/0}$/, `${sequenceId}}`);
  return new Promise((resolve, reject) => {
    process.stdout.write(`${printable(line)}\n`, (error) => (error ? reject(error) : resolve()));
  });
}

/** Says what a listener would make of an envelope. One that it would refuse raises the exit code. */
async function printVerdict(
  queue: OpenQueue,
  delivery: Delivery,
  batch: Batch,
  language: Language,
): Promise<void> {
  const { raw, sequenceId } = delivery;
  const place = `${sequenceId ?? '?'} from ${typeof raw.source === 'string' ? printable(raw.source) : '?'}`;
  try {
    const read = await queue.read(delivery, batch);
    if (!read.ok) process.exitCode = 1;
    const found = subjectOf(raw, { kinds: KINDS, envelopes }, []);
    const verdict = { subject: found.ok ? found.value : undefined, issues: [], warnings: [], ...read };
    await printNotes(process.stderr, { ...verdict, place }, language);
  } catch (error) {
    if (!(error instanceof ClientError)) throw error;
    // Throwing would skip the commit of what is written.
    if (error.kind === 'aborted')
      return print(process.stderr, `${place}: unchecked, since the run was stopped.`);
    process.exitCode = 1;
    await print(process.stderr, `${place}: unchecked, since the registry cannot be read. ${error.message}`);
  }
}

export async function receive(options: Options): Promise<void> {
  const { follow, commit } = options;
  const { options: connection } = await connect(options);
  const signal = stopSignal();
  const queue = openQueue(connection, signal);
  let written = new Set<string>();

  /** Gives how many messages were new. */
  async function writeNew(batch: Batch): Promise<number> {
    const { deliveries, isFull } = batch;
    // What has left the queue need not be remembered.
    if (!isFull)
      written = new Set(deliveries.map(({ identity }) => identity).filter((each) => written.has(each)));
    const fresh = deliveries.filter(({ identity }) => !written.has(identity));
    for (const delivery of fresh) {
      if (signal.aborted) break;
      await writeEnvelope(delivery);
      written.add(delivery.identity);
      await printVerdict(queue, delivery, batch, options);
    }
    return fresh.length;
  }

  async function commitWritten(batch: Batch): Promise<boolean> {
    // After the commit, the file is the only copy.
    if (fstatSync(1).isFile()) fsyncSync(1);
    return (await queue.commit(batch, ({ identity }) => written.has(identity))) !== undefined;
  }

  async function printWaiting(): Promise<void> {
    const batch = await queue.receive(0, signal);
    const count = await writeNew(batch);
    const more = batch.isFull ? ' More may wait behind them.' : '';
    await note(
      count === 0 ? 'No message waits.' : `The messages stay in the queue; --commit removes them.${more}`,
    );
  }

  async function drainQueue(): Promise<void> {
    for (let total = 0; !signal.aborted; ) {
      const batch = await queue.receive(0, signal);
      if (batch.deliveries.length === 0) return note(`Printed and committed: ${total}. No message waits.`);
      const count = await writeNew(batch);
      total += count;
      if (!(await commitWritten(batch)) && count === 0)
        throw new BrokerError('No commit is safe, so printed messages stay in the queue.');
    }
  }

  async function followQueue(): Promise<void> {
    while (!signal.aborted) {
      try {
        const batch = await queue.receive(POLL_SECONDS, signal);
        await writeNew(batch);
        // A broker answers at once as long as anything waits, so a round that commits nothing needs a pause.
        if (!(commit && (await commitWritten(batch)))) await pause(PAUSE_MS, signal);
      } catch (error) {
        if (!(error instanceof ClientError && isTransientFailure(error))) throw error;
        await note(`${error.message} Trying again.`);
        await pause(PAUSE_MS, signal);
      }
    }
  }

  try {
    if (follow) await followQueue();
    else await (commit ? drainQueue() : printWaiting());
  } catch (error) {
    if (!(error instanceof ClientError)) throw error;
    if (error.kind !== 'aborted') throw new BrokerError(error.message);
  }
}

import { EventEmitter } from 'node:events';
import { createClient } from '@ucri2/client';
import { ValidationError } from '@ucri2/common';
import { openControlRoom } from '@ucri2/control-room';
import { Acknowledgement, app, Completion, Handover, Incident } from '@ucri2/incident-transfer-with-patient';
import type { Account, Sandbox } from '@ucri2/sandbox';
import pg from 'pg';

/** Two rooms that play handovers. `progress` emits `opened <id>` and `completed <id>`. */
export interface Contender {
  open(incident: Incident): Promise<unknown>;
  /** Resolves when the last delivery status has been taken in too. */
  settled(): Promise<void>;
  stopped: Promise<unknown>;
  /** How many queries both rooms have sent so far, with each BEGIN and COMMIT. */
  queries?(): number;
}

export const progress = new EventEmitter();
const fail = (error: unknown): boolean => progress.emit('error', error);

async function whileTrue(isBusy: () => boolean | Promise<boolean>): Promise<void> {
  while (await isBusy()) await new Promise((resolve) => setTimeout(resolve, 2));
}

/**
 * What a vendor could do with no storage at all. A receiver that `awaitsReplies` commits no incident before it has
 * answered. One that does not is faster, but loses its answers if it is stopped.
 */
export function bareClients(
  sandbox: Sandbox,
  [north, south]: [Account, Account],
  signal: AbortSignal,
  { awaitsReplies }: { awaitsReplies: boolean },
): Contender {
  const sender = createClient({ ...north, apps: [app] });
  const receiver = createClient({ ...south, apps: [app] });
  async function answer(message: Incident): Promise<void> {
    const accepted = Handover.accept(Handover.start(message));
    await receiver.send(Acknowledgement, accepted.message, { to: north.oid, ack: 'ALL' });
    await receiver.send(Completion, Handover.complete(accepted.state).message, { to: north.oid, ack: 'ALL' });
  }
  const listening = [sender, receiver].map((client) =>
    client.listen({
      signal,
      onDeadLetter: ({ issues }) => fail(new ValidationError(issues)),
      async onMessage({ schemaId, message }) {
        if (schemaId === 'completion') progress.emit(`completed ${message.sharedIncidentId}`);
        if (schemaId !== 'incident') return;
        progress.emit(`opened ${message.sharedIncidentId}`);
        const answering = answer(message).catch(fail);
        if (awaitsReplies) await answering;
      },
    }),
  );
  return {
    open: (message) => sender.send(Incident, message, { to: south.oid, ack: 'ALL' }),
    settled: () => whileTrue(() => sandbox.waiting(north.oid) + sandbox.waiting(south.oid) > 0),
    stopped: Promise.all(listening),
  };
}

export async function controlRooms(
  sandbox: Sandbox,
  [north, south]: [Account, Account],
  signal: AbortSignal,
  { url, name }: { url: string; name: string },
): Promise<Contender> {
  let queries = 0;
  function countQueries(client: pg.PoolClient): void {
    client.query = new Proxy(client.query, {
      apply(query, self, args) {
        queries++;
        return Reflect.apply(query, self, args);
      },
    });
  }
  async function start(account: Account, schema: string): Promise<Contender> {
    const database = new pg.Pool({ connectionString: url, idleTimeoutMillis: 0 }).on('connect', countQueries);
    const room = await openControlRoom({ ...account, apps: [app], database, schema });
    const running = room.run({
      signal,
      onError: fail,
      async onEvent({ type, conversation }) {
        const state = conversation?.state;
        if (state?.status === 'completed') progress.emit(`completed ${state.sharedIncidentId}`);
        if (type === 'replied') return;
        if (!conversation || state?.status !== 'pending' || type !== 'opened')
          return fail(new Error(`Unexpected ${type}`));
        progress.emit(`opened ${state.sharedIncidentId}`);
        const accepted = Handover.accept(state);
        await room.reply(conversation.id, accepted);
        return room.reply(conversation.id, Handover.complete(accepted.state));
      },
    });
    return {
      open: (message) => room.open(Incident, message, { to: south.oid, answerWithin: 600 }),
      settled: () => whileTrue(() => sandbox.waiting(account.oid) > 0),
      stopped: running.then(() => database.end()),
    };
  }
  const [sender, receiver] = [await start(north, `${name}_north`), await start(south, `${name}_south`)];
  return {
    open: sender.open,
    queries: () => queries,
    settled: () => sender.settled().then(receiver.settled),
    stopped: Promise.all([sender.stopped, receiver.stopped]),
  };
}

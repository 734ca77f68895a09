import { EventEmitter, on } from 'node:events';
import { type Client, createClient, type Received } from '@ucri2/client';
import { type Message, ValidationError } from '@ucri2/common';
import { app as handovers } from '@ucri2/incident-transfer';
import { app as transports } from '@ucri2/patient-transport';
import type { Sandbox } from '@ucri2/sandbox';

export interface Room {
  name: string;
  oid: string;
  client: Client;
  inbox: AsyncIterator<Received[]>;
  /** Resolves once the listener has stopped. */
  stopped: Promise<unknown>;
}

/** A control room with its own key and a running listener. */
export async function openRoom(sandbox: Sandbox, name: string, signal: AbortSignal): Promise<Room> {
  const account = await sandbox.addParticipant();
  const client = createClient({ ...account, apps: [handovers, transports] });
  const events = new EventEmitter();
  const inbox = on(events, 'message');
  const stopped = client
    .listen({
      signal,
      onMessage: (received) => events.emit('message', received),
      onDeadLetter: ({ issues }) => events.emit('error', new ValidationError(issues)),
    })
    .catch((error: unknown) => events.emit('error', error));
  return { name, oid: account.oid, client, inbox, stopped };
}

/** Sends a message over HTTP, and gives it as the other room's listener has verified and read it. */
export async function carry<T>(from: Room, to: Room, kind: Message<T>, message: T): Promise<T> {
  await from.client.send(kind, message, { to: to.oid });
  const [received] = (await to.inbox.next()).value as [Received];
  console.log(`  ${from.name} -> ${to.name}  ${received.appId} ${received.schemaId}, signature verified`);
  return received.message as T;
}

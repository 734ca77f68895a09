import { EventEmitter, on } from 'node:events';
import type { PGlite } from '@electric-sql/pglite';
import { type ControlRoom, openControlRoom, type RoomEvent } from '@ucri2/control-room';
import { app as handovers } from '@ucri2/incident-transfer';
import { app as transports } from '@ucri2/patient-transport';
import type { Account } from '@ucri2/sandbox';

type App = typeof handovers | typeof transports;

/** A running control room whose events the demo takes one by one. */
export interface DemoRoom extends ControlRoom<App> {
  oid: string;
  say(text: string): void;
  /** Waits for the next event, which must be of this type. */
  next<Type extends RoomEvent['type']>(type: Type): Promise<RoomEvent<App> & { type: Type }>;
  stop(): Promise<void>;
}

/** The room's tables are in a schema of its name, so starting it again finds all that it had. */
export async function startRoom(name: string, account: Account, database: PGlite): Promise<DemoRoom> {
  const apps = [handovers, transports];
  const room = await openControlRoom({ ...account, apps, database, schema: name.toLowerCase() });
  const emitter = new EventEmitter();
  const events = on(emitter, 'event');
  const controller = new AbortController();
  const running = room.run({ signal: controller.signal, onEvent: (event) => emitter.emit('event', event) });

  return {
    ...room,
    oid: account.oid,
    say: (text) => console.log(`  ${name}: ${text}`),
    async next(type) {
      const [event] = (await events.next()).value;
      if (event.type !== type) throw new Error(`${name} expected the event ${type}, and got ${event.type}`);
      return event;
    },
    stop() {
      controller.abort();
      return running;
    },
  };
}

import { PGlite } from '@electric-sql/pglite';
import { ROOM_APPS } from '@ucri2/apps/internal';
import type { ClientOptions } from '@ucri2/client';
import { type ControlRoom, openControlRoom, type RoomEvent } from '@ucri2/control-room';
import type { Text } from '../protocol.js';
import { rulesOf } from '../rules.js';
import { CappedList } from './capped-list.js';

/** How the workbench's control room reaches its broker. */
export type Connection = Omit<ClientOptions, 'apps'>;

const PROBLEM_SHOWN_MS = 10_000;

/** A running control room for every app, with what it does not list by itself. */
export interface Desk {
  room: ControlRoom;
  texts: CappedList<Text>;
  /** The room's last fault, if it is recent. */
  problem(): string | undefined;
  close(): Promise<void>;
}

export async function openDesk(connection: Connection): Promise<Desk> {
  const database = new PGlite();
  const apps = ROOM_APPS.map((app) => ({
    ...app,
    conversation: rulesOf({ appId: app.id, appVersion: app.version }) ?? null,
  }));
  const room = await openControlRoom({ ...connection, apps, database }).catch(async (error: unknown) => {
    await database.close();
    throw error;
  });
  const texts = new CappedList<Text>();
  let lastFault = { message: '', at: 0 };

  // The page reads everything else from the room.
  function onEvent(event: RoomEvent): void {
    if (event.type === 'notified') {
      const { peer, appId, appVersion, schemaId, message, warnings, at } = event;
      texts.add({
        direction: 'in',
        peer,
        appId,
        appVersion,
        schemaId,
        warnings,
        at,
        message: Object(message),
      });
    } else if (event.type === 'undelivered') {
      const text = texts.find(({ messageId }) => messageId === event.messageId);
      if (text) text.delivery = event.delivery;
    }
  }
  function onError(error: unknown): void {
    lastFault = { message: error instanceof Error ? error.message : 'Unknown fault.', at: Date.now() };
  }

  const stop = new AbortController();
  const running = room.run({ onEvent, onError, signal: stop.signal });
  return {
    room,
    texts,
    problem: () => (Date.now() - lastFault.at < PROBLEM_SHOWN_MS ? lastFault.message : undefined),
    async close() {
      stop.abort();
      await running;
      await database.close();
    },
  };
}

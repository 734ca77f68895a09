import type { PGlite } from '@electric-sql/pglite';
import { ROOM_APPS } from '@ucri2/apps/internal';
import type { ClientOptions } from '@ucri2/client';
import { pause } from '@ucri2/client/internal/connection';
import { openGateway } from '@ucri2/gateway/internal';
import { HTTPException } from 'hono/http-exception';
import type { Text } from '../protocol.js';
import { CappedList } from './capped-list.js';

/** How the workbench's control room reaches its broker. */
export type Connection = Omit<ClientOptions, 'apps'>;

const PROBLEM_SHOWN_MS = 10_000;
/** A person who tries things by hand may take long to fetch a reply. */
const CONFIRM_WITHIN_SECONDS = 3600;

/** The page's control room: a gateway for every app, and the reader of its events. */
export interface Desk {
  /** Calls one of the gateway's routes, such as `status`. */
  fetch(route: string, init?: RequestInit): Promise<Response>;
  /** The same for a GET whose reply the workbench itself needs. */
  ask<T>(route: string): Promise<T>;
  /** The gateway lists no texts. */
  texts: CappedList<Text>;
  /** The room's last fault, if it is recent. */
  problem(): string | undefined;
  close(): Promise<void>;
}

/** The members of the gateway's events that the desk reads. Which are present depends on `type`. */
type DeskEvent = Omit<Text, 'direction'> & { cursor: string; type: string };

/** Keeps a text that has come, or what has become of one that was sent. */
function updateTexts({ texts }: Desk, event: DeskEvent): void {
  const { type, at } = event;
  if (type === 'notified') {
    const { peer, appId, appVersion, schemaId, message, warnings } = event;
    texts.add({ direction: 'in', peer, appId, appVersion, schemaId, message, warnings, at });
  } else if (type === 'undelivered') {
    const text = texts.find(({ messageId }) => messageId === event.messageId);
    if (text) Object.assign(text, { delivery: event.delivery, code: event.code });
  }
}

async function readEvents(desk: Desk, signal: AbortSignal): Promise<void> {
  let after = '';
  while (!signal.aborted) {
    const page = await desk.ask<{ events: DeskEvent[] }>(`events?wait=30${after}`).catch(() => undefined);
    // The gateway has logged its failure, which the page then shows.
    if (!page) await pause(1000, signal);
    for (const event of page?.events ?? []) updateTexts(desk, event);
    const cursor = page?.events.at(-1)?.cursor;
    if (!cursor) continue;
    after = `&after=${cursor}`;
    await desk.fetch('events/acknowledge', { method: 'POST', body: JSON.stringify({ cursor }) });
  }
}

export async function openDesk(connection: Connection, database: PGlite, token: string): Promise<Desk> {
  let lastFault = { message: '', at: 0 };
  function noteFault({ error }: { error?: string }): void {
    if (error) lastFault = { message: error, at: Date.now() };
  }
  const log = { info() {}, warn: noteFault, error: noteFault };
  const confirmWithin = CONFIRM_WITHIN_SECONDS;
  const gateway = openGateway({ ...connection, apps: ROOM_APPS, database, token, confirmWithin, log });
  await gateway.start();
  const stop = new AbortController();

  const desk: Desk = {
    texts: new CappedList(),
    fetch(route, init) {
      const request = new Request(`http://gateway/v1/${route}`, init);
      request.headers.set('authorization', `Bearer ${token}`);
      return gateway.fetch(request);
    },
    async ask(route) {
      const response = await desk.fetch(route);
      const body = await response.json();
      if (!response.ok) throw new HTTPException(502, { message: body.detail });
      return body;
    },
    problem: () => (Date.now() - lastFault.at < PROBLEM_SHOWN_MS ? lastFault.message : undefined),
    async close() {
      stop.abort();
      await Promise.all([gateway.close(), reading]);
    },
  };
  const reading = readEvents(desk, stop.signal);
  return desk;
}

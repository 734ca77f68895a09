import { APPS } from '@ucri2/apps/internal';
import { createClient } from '@ucri2/client';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { openControlRoom } from '@ucri2/control-room';
import { app as handovers } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, expect, onTestFinished } from 'vitest';
import { until } from '../until.js';
import { queryIn, roomsDatabase } from './database.js';
import { openingOf } from './messages.js';
import { inFreshSchema } from './shared-pglite.js';

export { until };

/** Every message that the sandbox has accepted. */
const traffic = [];
export const sandbox = await startSandbox({
  onTraffic: ({ type, envelope }) => type === 'message' && traffic.push(envelope),
});
afterAll(sandbox.close);

const apps = APPS.map(({ app }) => app);
const keys = await generateTestKeys();

export function rejection(promise) {
  return promise.then(
    () => expect.fail('It succeeded'),
    (error) => error,
  );
}

export async function newAccount(registration) {
  const account = await sandbox.addParticipant({ key: keys.publicKey, ...registration });
  return { ...account, privateKey: keys.privateKey, apps, retryDelayMs: 5 };
}

/** The envelopes that an OID has sent. */
export function sentBy({ oid }) {
  return traffic.filter(({ source }) => source === oid);
}

/** An instance of a control room, with what it has seen. It stops when the test ends. */
async function instanceOf(options) {
  const room = await openControlRoom(options);
  const [events, errors] = [[], []];
  async function isIdle() {
    if (sandbox.waiting(options.oid) > 0) return false;
    const status = await room.status();
    return sandbox.waiting(options.oid) + status.outbox.count + status.events.count === 0;
  }
  const instance = {
    ...room,
    options,
    oid: options.oid,
    events,
    errors,
    types: () => events.map(({ type }) => type),
    sql: (text, params) => queryIn(options.schema, text, params),
    /** Each event's alarm, or else its type. */
    seen: () => events.map(({ type, alarm }) => (alarm && alarm !== type ? `${type} ${alarm}` : type)),
    twin: (changes) => instanceOf({ ...options, ...changes }),
    start(handler, runOptions) {
      const controller = new AbortController();
      const running = room.run({
        signal: controller.signal,
        onError: (error) => errors.push(error),
        async onEvent(event, transaction) {
          await handler?.(event, transaction);
          events.push(event);
        },
        ...runOptions,
      });
      instance.stop = () => Promise.all([controller.abort(), running]);
      onTestFinished(instance.stop);
      return instance;
    },
    /** Waits until the room has taken in, sent and handled all that there is. */
    settled: () => until(async () => (await isIdle()) && isIdle()),
    event: (type, index = 0) => until(() => events.filter((event) => event.type === type)[index]),
  };
  return instance;
}

export async function newRoom(options) {
  return inFreshSchema('room', { ...(await newAccount()), database: roomsDatabase, ...options }, instanceOf);
}

/** Another vendor's system, which sends whatever the test wants. It fetches nothing unless told to. */
export async function newPeer(registration) {
  const account = await newAccount(registration);
  const client = createClient(account);
  const send = (room, kind, message, options) => client.send(kind, message, { to: room.oid, ...options });
  return {
    oid: account.oid,
    send,
    /** Sends, and waits until the room has dealt with it. */
    async tell(room, ...what) {
      const envelope = await send(room, ...what);
      await room.settled();
      return envelope;
    },
    /** Fetches and commits all that waits. */
    async drain() {
      const controller = new AbortController();
      const listening = client.listen({ onMessage() {}, onDeadLetter() {}, signal: controller.signal });
      await until(() => sandbox.waiting(account.oid) === 0);
      controller.abort();
      await listening;
    },
  };
}

/** A `fetch` whose calls to one endpoint go through `intercept(body, passOn)`. */
export function intercepting(endpoint, intercept) {
  return async (url, init) => {
    const passOn = () => fetch(url, init);
    return url.endsWith(endpoint) ? intercept(init.body && JSON.parse(init.body), passOn) : passOn();
  };
}

/** A `fetch` with which the registry gives each entry as `edit(entry)`, alone and in its list. */
export function editingRegistry(edit) {
  return async (url, init) => {
    const response = await fetch(url, init);
    if (!url.includes('/registry') || !response.ok) return response;
    const body = await response.json();
    return Response.json(body.id ? edit(body) : { commParticipants: body.commParticipants.map(edit) });
  };
}

export function unreachable() {
  return Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }));
}

/** A room that gets the envelopes of the next messages with other values, such as a wrong clock's `sentDate`. */
export async function roomWithEditedEnvelopes(options) {
  const edits = [];
  const editsById = new Map();
  async function edit(_, passOn) {
    const response = await passOn();
    if (response.status !== 200) return response;
    const messages = (await response.json()).messages.map((envelope) => {
      const isNew =
        !editsById.has(envelope.sequenceId) && envelope.payload.appId !== 'transport_layer_messages';
      if (isNew) editsById.set(envelope.sequenceId, edits.shift());
      return { ...envelope, ...editsById.get(envelope.sequenceId) };
    });
    return Response.json({ messages });
  }
  const room = await newRoom({ ...options, fetch: intercepting('/receive', edit) });
  return Object.assign(room, { editNext: (...fields) => edits.push(...fields) });
}

/** An envelope's field for a message that was sent so many seconds ago. */
export function sentAgo(seconds) {
  return { sentDate: new Date(Date.now() - seconds * 1000).toISOString() };
}

/** Opens a conversation and lets its time to answer run out. Gives it with the id of its entry. */
export async function overdueWith(room, peer, app = handovers, opening = openingOf(app)) {
  const options = { to: peer.oid, answerWithin: 600 };
  const opened = await room.open(app.conversation.opening, opening, options);
  await room.settled();
  await room.sql('update ucri2.deadlines set due_at = now() where conversation_id = $1', [opened.id]);
  const isOverdue = ({ type, conversation }) => type === 'overdue' && conversation.id === opened.id;
  return { ...opened, alarmId: (await until(() => room.events.find(isOverdue))).alarmId };
}

/** A room whose broker refuses all that it sends for as long as `refusesWith` is a UCRI code, and is away while `isAway`. */
export async function roomWithFaultyBroker(options) {
  const broker = { refusesWith: undefined, isAway: false };
  function fetchFromBroker(url, init) {
    if (broker.isAway) return unreachable();
    if (broker.refusesWith === undefined || !url.endsWith('/send')) return fetch(url, init);
    return Promise.resolve(Response.json({ code: broker.refusesWith, reason: 'Refused' }, { status: 400 }));
  }
  return Object.assign(await newRoom({ ...options, fetch: fetchFromBroker }), { broker });
}

import { randomUUID } from 'node:crypto';
import { apps, drafts } from '@ucri2/apps';
import { createClient } from '@ucri2/client';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { startGateway } from '@ucri2/gateway';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, onTestFinished } from 'vitest';
import { EXAMPLES } from '../../fixtures/examples.js';
import { database, queryIn } from '../control-room/database.js';
import { inFreshSchema } from '../control-room/shared-pglite.js';
import { until } from '../until.js';
import { callerOf } from './contract.js';

export { database, postgresUrl } from '../control-room/database.js';
export { until };

export const TOKEN = 'a-token-for-tests-of-32-characters';

const traffic = [];
export const sandbox = await startSandbox({
  maxBodyBytes: 4_000_000,
  onTraffic: ({ type, envelope }) => type === 'message' && traffic.push(envelope),
});
afterAll(sandbox.close);

const keys = await generateTestKeys();

export async function newAccount(registration) {
  const account = await sandbox.addParticipant({ key: keys.publicKey, ...registration });
  return { ...account, privateKey: keys.privateKey, retryDelayMs: 5 };
}

/** The opening of an incident that no other test has. */
export function incident(fields) {
  return { ...EXAMPLES.incident_transfer.incident, sharedIncidentId: randomUUID(), ...fields };
}

export function textAbout({ sharedIncidentId }, message = 'Zufahrt von Norden.') {
  return { sharedIncidentId, notifications: [{ timestamp: new Date().toISOString(), message }] };
}

/** A gateway with a caller and a reader. It stops when the test ends. */
export async function newGateway(changes) {
  const account = changes?.oid ? {} : await newAccount();
  const given = { ...account, database, apps: [...apps, ...drafts], token: TOKEN, port: 0, ...changes };
  return inFreshSchema('gateway', given, gatewayWith);
}

async function gatewayWith(given) {
  const lines = [];
  const write = (fields, message) => lines.push({ ...fields, message });
  const options = { ...given, log: { info: write, warn: write, error: write } };
  const running = await startGateway(options);
  onTestFinished(running.close);
  const caller = callerOf({ url: running.url, token: [options.token].flat()[0] });
  let cursor = '';
  const sql = (text, params) => queryIn(options.schema, text, params, options.database);

  return {
    ...running,
    ...caller,
    options,
    lines,
    oid: options.oid,
    twin: (more) => newGateway({ ...options, ...more }),
    sql,
    /** Every row of every table, as text. */
    async everything() {
      const tables = await sql('select tablename from pg_tables where schemaname = $1', [options.schema]);
      const rows = tables.map(({ tablename }) => sql(`select t::text from ucri2.${tablename} t`));
      return JSON.stringify(await Promise.all(rows));
    },
    open: (to, message, key, more) =>
      caller.post(
        '/v1/conversations',
        { appId: 'incident_transfer', to: to.oid, answerWithin: 600, message, ...more },
        key,
      ),
    step: (id, step, more, key) => caller.post(`/v1/conversations/${id}/steps`, { step, ...more }, key),
    acknowledge: (event) => caller.post('/v1/events/acknowledge', { cursor: event.cursor }),
    /** Waits for the event behind the last one that it gave. */
    async nextEvent() {
      const path = `/v1/events?limit=1&wait=30${cursor ? `&after=${cursor}` : ''}`;
      const [event] = (await caller.get(path)).body.events;
      cursor = event.cursor;
      return event;
    },
    /** The messages that it has sent, once its outbox is empty. */
    async sent() {
      await until(async () => (await caller.get('/v1/status')).body.outbox.count === 0);
      const own = traffic.filter(({ source }) => source === options.oid);
      return own.map(({ messageId, payload }) => ({
        messageId,
        ...payload,
        message: JSON.parse(payload.data),
      }));
    },
  };
}

/** Another vendor's system, which sends whatever the test wants and fetches nothing. */
export async function newPeer(registration, changes) {
  const account = await newAccount(registration);
  const client = createClient({ ...account, ...changes, apps: [] });
  return { oid: account.oid, send: (to, kind, message) => client.send(kind, message, { to: to.oid }) };
}

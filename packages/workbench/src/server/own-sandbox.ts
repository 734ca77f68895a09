import type { Jwk, SentEnvelope } from '@ucri2/client';
import { type ParticipantOptions, startSandbox } from '@ucri2/sandbox';
import { Hono } from 'hono';
import type { Overview, OwnAccount, TrafficEntry } from '../protocol.js';
import { CappedList } from './capped-list.js';
import type { Connection } from './desk.js';
import { bodyOf, found } from './requests.js';

// 2.999 is the OID arc that is reserved for examples.
export const WORKBENCH_OID = '2.999.100';

export interface OwnSandboxOptions {
  port: number;
  /** The user's own systems. One without a key need not sign. */
  rooms: { oid: string; key: Jwk | false; supportedApps?: ParticipantOptions['supportedApps'] }[];
  /** What the workbench's own room receives. By default everything. */
  supportedApps?: ParticipantOptions['supportedApps'];
}

/** The workbench's own broker. */
export interface OwnSandbox {
  connection: Connection;
  overview(): NonNullable<Overview['sandbox']>;
  routes: Hono;
  close(): Promise<void>;
}

/** What a tester looks for among many messages. */
function isTrouble({ type, signature, isDropped }: TrafficEntry): boolean {
  return type === 'refusal' || signature === 'invalid' || signature === 'missing' || isDropped === true;
}

export async function startOwnSandbox(options: OwnSandboxOptions, host: string): Promise<OwnSandbox> {
  const { port, rooms, supportedApps } = options;
  const traffic = new CappedList<TrafficEntry>();
  function onDrop({ source, messageId }: SentEnvelope): void {
    const entry = traffic.find(
      ({ type, envelope, isDropped }) =>
        type === 'message' && !isDropped && envelope.source === source && envelope.messageId === messageId,
    );
    if (entry) entry.isDropped = true;
  }
  const sandbox = await startSandbox({
    host,
    port,
    partner: true,
    onTraffic: (each) => traffic.add(each),
    onDrop,
  });
  let isStarting = false;

  const routes = new Hono();
  routes.get('/traffic', ({ req, json }) =>
    json(traffic.page(req.query('before'), req.query('only') === 'trouble' ? isTrouble : undefined)),
  );
  routes.get('/traffic/:id', ({ req, json }) =>
    json(
      found(
        traffic.find(({ id }) => id === req.param('id')),
        'entry any more',
      ),
    ),
  );
  routes.post('/faults/:name', async (context) => {
    const name = context.req.param('name');
    const { argument } = await bodyOf(context);
    await found(Object.entries(sandbox.faults).find(([each]) => each === name)?.[1], 'fault')(argument);
    if (name === 'starting') isStarting = argument === true;
    return context.json({});
  });

  try {
    const account = await sandbox.addParticipant({ oid: WORKBENCH_OID, supportedApps });
    // Whatever the host, the connection stays on this machine.
    const connection = { ...account, allowInsecureHttp: true };
    const accounts: OwnAccount[] = [];
    for (const room of rooms) {
      const { oid, username, password } = await sandbox.addParticipant(room);
      accounts.push({ oid, username, password, mustSign: room.key !== false });
    }
    const { partnerOid, close } = sandbox;
    return { connection, overview: () => ({ partnerOid, accounts, isStarting }), routes, close };
  } catch (error) {
    await sandbox.close();
    throw error;
  }
}

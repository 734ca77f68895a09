import type { Jwk } from '@ucri2/client';
import { generateTestKeys, importPrivateKey } from '@ucri2/client/internal/connection';
import { Accounts } from './accounts.js';
import { Broker, type Resident } from './broker.js';
import { createFaults } from './faults.js';
import { Monitor } from './monitor.js';
import type { PartnerMood } from './partner.js';
import { Registry } from './registry.js';
import { createSandboxServer, type SandboxServer } from './server.js';
import type { SandboxListeners } from './traffic.js';
import type { Account, ParticipantOptions, SandboxFaults } from './types.js';
import { createReply, type Reply } from './wire.js';

// 2.999 is the OID arc that is reserved for examples.
export const UCRM_OID = '2.999.0';
export const PARTNER_OID = '2.999.112';
const PASSWORD = 'sandbox';

interface Plan {
  host: string;
  /** Without one, there is no partner. */
  mood?: PartnerMood | undefined;
  ucrmKey: Jwk;
  listeners: SandboxListeners;
}

/** A UCRM that does not listen yet. */
export interface Parts {
  accounts: Accounts;
  broker: Broker;
  registry: Registry;
  /** The replies still to drop, by endpoint. */
  drops: Map<string, number>;
  reply: Reply;
  faults: SandboxFaults;
  server: SandboxServer;
  addAccount(options?: ParticipantOptions): Promise<Omit<Account, 'baseUrl'>>;
  close(): Promise<void>;
}

export async function assemble({ host, mood, ucrmKey, listeners }: Plan): Promise<Parts> {
  const registry = new Registry();
  const monitor = new Monitor(registry, listeners);
  async function addResident(
    oid: string,
    name: string,
    key: Jwk,
    ucrm?: { type: 'ucrm'; supportedApps: [] },
  ): Promise<Resident> {
    registry.add({ oid, name, key, isAlwaysOnline: true, ...ucrm });
    return { oid, key: await importPrivateKey(key) };
  }
  const broker = new Broker(
    registry,
    monitor,
    await addResident(UCRM_OID, 'Sandbox UCRM', ucrmKey, { type: 'ucrm', supportedApps: [] }),
    mood && {
      ...(await addResident(PARTNER_OID, 'Sandbox partner', (await generateTestKeys()).privateKey)),
      mood,
    },
  );
  const accounts = new Accounts();
  const drops = new Map<string, number>();
  const reply = createReply(drops, monitor.noteRequest.bind(monitor));
  const server = createSandboxServer(monitor, reply, host);
  let added = 0;

  return {
    accounts,
    broker,
    registry,
    drops,
    reply,
    server,
    faults: createFaults(server.cutApiCalls, broker, accounts, drops),
    async addAccount({ oid = `2.999.1.${++added}`, key, supportedApps } = {}) {
      const privateKey = key === undefined ? (await generateTestKeys()).privateKey : undefined;
      registry.add({ oid, name: `Control room ${oid}`, key: key || privateKey, supportedApps });
      accounts.add(oid, PASSWORD);
      return { oid, username: oid, password: PASSWORD, ...(privateKey && { privateKey }) };
    },
    async close() {
      await server.close();
      broker.reset(false);
    },
  };
}

import { generateKeys, type Jwk } from '@ucri2/client';
import { importPrivateKey } from '@ucri2/client/internal/connection';
import type { RegistryEntry } from '@ucri2/common';
import { Accounts } from './accounts.js';
import { Broker, type Resident } from './broker.js';
import { createFaults, type Faults, faultRoutes, type SandboxFaults } from './faults.js';
import { Monitor } from './monitor.js';
import { moodOf, type PartnerMood } from './partner.js';
import { Registry } from './registry.js';
import { clientApi } from './routes.js';
import { createSandboxServer } from './server.js';
import type { Traffic } from './traffic.js';
import { createReply } from './wire.js';

// 2.999 is the OID arc that is reserved for examples.
const UCRM_OID = '2.999.0';
const PARTNER_OID = '2.999.112';
const PASSWORD = 'sandbox';

export interface SandboxOptions {
  /** The port on 127.0.0.1. By default a free one. */
  port?: number | undefined;
  /** Adds a control room at `partnerOid` that answers every app's opening message. `true` means `accept`. */
  partner?: boolean | PartnerMood | undefined;
  /** Gets each accepted message and each refused request, before the sender has its answer. */
  onTraffic?: ((traffic: Traffic) => unknown) | undefined;
  /** The largest request. By default 102,400, as on the reference server. */
  maxBodyBytes?: number | undefined;
}

export interface ParticipantOptions {
  /** By default the next of 2.999.1.1, 2.999.1.2 and so on. */
  oid?: string | undefined;
  /** Your own public key to register, or `false` for a participant that does not sign. By default a new key pair. */
  key?: Jwk | false | undefined;
  /** What it receives, from `app.registryEntry()`. By default everything. */
  supportedApps?: readonly RegistryEntry[] | undefined;
}

/** What a control room connects with. Spread it into the options of `createClient`. */
export interface Account {
  baseUrl: string;
  oid: string;
  username: string;
  password: string;
  /** Set if the sandbox has made the key pair. */
  privateKey?: Jwk;
}

/** A running UCRM for tests. It keeps everything in memory and protects nothing: never give it real data. */
export interface Sandbox {
  readonly baseUrl: string;
  /** Where the built-in partner answers, if the sandbox was started with one. */
  readonly partnerOid: string;
  readonly faults: Faults;
  readonly addParticipant: (options?: ParticipantOptions) => Promise<Account>;
  /** How many messages wait for this OID to commit them. */
  readonly waiting: (oid: string) => number;
  readonly close: () => Promise<void>;
}

/** What `startSandbox` gives: a {@link Sandbox} with all faults. */
export interface RunningSandbox extends Sandbox {
  readonly faults: SandboxFaults;
}

/** Starts an in-memory UCRM on loopback. It is for tests, not for production. */
export async function startSandbox({
  port = 0,
  partner,
  onTraffic,
  maxBodyBytes = 102_400,
}: SandboxOptions = {}): Promise<RunningSandbox> {
  const mood = moodOf(partner);
  const registry = new Registry();
  const monitor = new Monitor(registry, onTraffic);
  async function addResident(
    oid: string,
    name: string,
    ucrm?: { type: 'ucrm'; supportedApps: [] },
  ): Promise<Resident> {
    const { privateKey, publicKey: key } = await generateKeys();
    registry.add({ oid, name, key, isAlwaysOnline: true, ...ucrm });
    return { oid, key: await importPrivateKey(privateKey) };
  }
  const broker = new Broker(
    registry,
    monitor,
    await addResident(UCRM_OID, 'Sandbox UCRM', { type: 'ucrm', supportedApps: [] }),
    mood && { ...(await addResident(PARTNER_OID, 'Sandbox partner')), mood },
  );
  const accounts = new Accounts();
  const drops = new Map<string, number>();
  const reply = createReply(drops);

  const server = createSandboxServer(monitor, reply);
  const faults = createFaults(server.cutApiCalls, broker, accounts, drops);
  const baseUrl = await server.listen(
    port,
    clientApi({ accounts, broker, registry, reply, maxBodyBytes }),
    faultRoutes(faults),
  );
  let added = 0;

  return {
    baseUrl,
    partnerOid: PARTNER_OID,
    faults,
    async addParticipant({ oid = `2.999.1.${++added}`, key, supportedApps } = {}) {
      const privateKey = key === undefined ? (await generateKeys()).privateKey : undefined;
      registry.add({ oid, name: `Control room ${oid}`, key: key || privateKey, supportedApps });
      accounts.add(oid, PASSWORD);
      return { baseUrl, oid, username: oid, password: PASSWORD, ...(privateKey && { privateKey }) };
    },
    waiting: (oid) => broker.mailbox(oid).all.length,
    async close() {
      await server.close();
      broker.reset(false);
    },
  };
}

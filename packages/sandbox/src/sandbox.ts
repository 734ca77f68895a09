import { generateTestKeys } from '@ucri2/client/internal/connection';
import { LOOPBACK } from './address.js';
import { faultRoutes } from './faults.js';
import { moodOf, type PartnerMood } from './partner.js';
import { assemble, PARTNER_OID } from './parts.js';
import { clientApi } from './routes.js';
import type { SandboxListeners } from './traffic.js';
import type { Account, Faults, ParticipantOptions, SandboxFaults } from './types.js';

export interface SandboxOptions extends SandboxListeners {
  /** The address to listen on, by default 127.0.0.1. Whoever can reach it can log in and order faults. */
  host?: string | undefined;
  /** By default a free one. */
  port?: number | undefined;
  /** Adds a control room at `partnerOid` that answers every app's opening message. `true` means `accept`. */
  partner?: boolean | PartnerMood | undefined;
  /** The largest request. By default 102,400, as on the reference server. */
  maxBodyBytes?: number | undefined;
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

/** Starts an in-memory UCRM, by default on loopback. It is for tests, not for production. */
export async function startSandbox({
  host = LOOPBACK,
  port = 0,
  partner,
  maxBodyBytes = 102_400,
  ...listeners
}: SandboxOptions = {}): Promise<RunningSandbox> {
  const mood = moodOf(partner);
  const parts = await assemble({ host, mood, ucrmKey: (await generateTestKeys()).privateKey, listeners });
  const { broker, faults, server, close } = parts;
  const baseUrl = await server.listen(port, clientApi({ ...parts, maxBodyBytes }), faultRoutes(faults));

  return {
    baseUrl,
    partnerOid: PARTNER_OID,
    faults,
    addParticipant: async (options) => ({ baseUrl, ...(await parts.addAccount(options)) }),
    waiting: (oid) => broker.mailbox(oid).all.length,
    close,
  };
}

// Public types. They stand apart, so that the package's declarations do not lead to those of Node.
import type { Jwk } from '@ucri2/client';
import type { RegistryEntry } from '@ucri2/common';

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

/** A path of the Client API, by its last fixed part. */
export type Endpoint = 'token' | 'info' | 'registry' | 'send' | 'receive' | 'commit';

/** Failures on demand. A running sandbox has more: see {@link SandboxFaults}. */
export interface Faults {
  /** Carries out the next requests to an endpoint, and cuts the connection instead of replying. */
  readonly dropReply: (endpoint: Endpoint, count?: number) => void;
  /** Delivers each of the next messages twice. */
  readonly duplicate: (count?: number) => void;
  /** Makes every token that has been issued invalid. */
  readonly expireTokens: () => void;
  /** Lets the timeout of every waiting message end now. Its sender gets status 504, if it asked for statuses. */
  readonly expireMessages: () => Promise<void>;
  /** Cuts every running request and begins the sequence ids again. Waiting messages are lost, unless kept. */
  readonly restart: (options?: { keepMessages?: boolean | undefined }) => void;
}

/** All failures on demand. */
export interface SandboxFaults extends Faults {
  /** While this is on, `info` has the status 1 and every send gets code 470, as from a UCRM that is starting. */
  readonly starting: (isStarting: boolean) => void;
  /** Accepts the next messages that participants send, drops them, and reports status 502 to a sender that asked. */
  readonly failDelivery: (count?: number) => void;
  /** Holds the next message back until another one for the same room has overtaken it. Statuses do not count. */
  readonly reorder: () => void;
}

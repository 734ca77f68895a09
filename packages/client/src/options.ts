import type { AnyMessage, AnyResult } from '@ucri2/common/internal';
import type { PrivateKey } from './keys/types.js';
import { isOid } from './oid.js';
import type { SignatureDialect } from './signature.js';

/** What the client needs of an app package's `app`, which may be of any release. */
export type AnyApp = {
  readonly id: string;
  readonly version: string;
  readonly messages: Readonly<Record<string, AnyMessage>>;
  readonly read: (payload: unknown) => AnyResult<{ schemaId: string; message: unknown }>;
};

export interface ClientOptions<Apps extends readonly AnyApp[] = readonly AnyApp[]> {
  /** The root of the Client API, such as `https://ucrm.example/ucrm/client/v0`. */
  baseUrl: string | URL;
  /** This control room's OID. */
  oid: string;
  username: string;
  password: string;
  /** Signs every message. Without it, the registry must say `transmitsUnsignedMessages` of this OID. */
  privateKey?: PrivateKey | undefined;
  /** The apps that `listen` reads. Delivery statuses need no entry. */
  apps: Apps;
  /** Replaces the global `fetch`, for mutual TLS or a proxy. That of undici or node-fetch works too. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** The dialect to sign in, by default `reference`. Both are always verified. */
  signatureDialect?: SignatureDialect | undefined;
  /** Allows plain HTTP beyond loopback, which exposes credentials and patient data. */
  allowInsecureHttp?: boolean | undefined;
  /** The time limit of one request, on top of a long poll's wait. By default 10,000. */
  requestTimeoutMs?: number | undefined;
  /** The size limit of one reply, by default 32 MiB. A poll for only two messages may take twice as much. */
  maxReplyBytes?: number | undefined;
  /** How often `send` tries. By default 6. */
  sendAttempts?: number | undefined;
  /** The first wait after a failure, which doubles up to 16 times its length. By default 250. */
  retryDelayMs?: number | undefined;
}

const DEFAULT_LIMITS = {
  requestTimeoutMs: 10_000,
  maxReplyBytes: 32 * 1024 * 1024,
  sendAttempts: 6,
  retryDelayMs: 250,
};

/** The options, checked and with their defaults. */
export type Settings = Omit<ClientOptions, keyof typeof DEFAULT_LIMITS | 'baseUrl' | 'fetch'> &
  typeof DEFAULT_LIMITS & { baseUrl: string; fetch: NonNullable<ClientOptions['fetch']> };

function check(holds: boolean, message: string): void {
  if (!holds) throw new TypeError(message);
}

function checkedBaseUrl({ baseUrl, allowInsecureHttp }: ClientOptions): string {
  // The URL parser's own error would quote a password within the text.
  check(URL.canParse(baseUrl), 'baseUrl must be an absolute URL');
  const { protocol, hostname, username, password, search, hash, origin, pathname } = new URL(baseUrl);
  check(!username && !password && !search && !hash, 'baseUrl must have no credentials, query or fragment');
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  check(
    protocol === 'https:' || (protocol === 'http:' && (isLoopback || allowInsecureHttp === true)),
    'baseUrl must use HTTPS, except on loopback or with allowInsecureHttp',
  );
  return origin + pathname.replace(/\/+$/, '');
}

export function settingsOf(options: ClientOptions): Settings {
  const { oid, username, password, apps, signatureDialect = 'reference' } = options;
  check(isOid(oid), 'oid must be an OID: numbers joined by dots');
  check(typeof username === 'string' && /^[^:]+$/.test(username), 'username must be text without a colon');
  check(typeof password === 'string', 'password must be text');
  check(
    Array.isArray(apps) && apps.every((app) => typeof app?.read === 'function' && typeof app.id === 'string'),
    'apps must list the `app` export of each app package',
  );
  check(['reference', 'prose'].includes(signatureDialect), 'signatureDialect must be reference or prose');

  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof typeof limits)[]) {
    // A variable's text, added to a number, would give another text.
    limits[name] = Number(options[name] ?? limits[name]);
    // A timer that is set beyond 32 bits fires at once.
    check(limits[name] >= 1 && limits[name] < 2 ** 30, `${name} must be a number from 1 to 2^30`);
  }
  return {
    ...options,
    ...limits,
    baseUrl: checkedBaseUrl(options),
    fetch: options.fetch ?? ((url, init) => fetch(url, init)),
  };
}

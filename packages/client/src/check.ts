import { app as transportLayer } from '@ucri2/transport-layer-messages';
import { ClientError } from './errors.js';
import type { Participant } from './generated.js';
import type { Api } from './http/api.js';
import { WRONG_URL } from './http/tokens.js';
import { ADVISED_BITS, bitsOf, importPrivateKey } from './keys/keys.js';
import type { Settings } from './options.js';
import { fetchParticipant } from './registry.js';
import { signWithKey, verifyEnvelope } from './signature.js';

/** One finding of `client.check()`. Its message is safe to log. */
export interface Check {
  /** What was checked. A minor release may add names. */
  name: 'url' | 'credentials' | 'api-version' | 'registry' | 'key' | 'apps';
  ok: boolean;
  /** What was found and, if that is a fault, what to do. */
  message: string;
}

const ASK_OPERATOR = "Ask the UCRM's operator";

const passed = (name: Check['name'], message: string): Check => ({ name, ok: true, message });
const failed = (name: Check['name'], message: string): Check => ({ name, ok: false, message });

function adviceOnUrl({ kind, httpStatus, message }: ClientError): string {
  if (kind === 'redirect' || httpStatus === 407 || message.endsWith(WRONG_URL)) return message;
  if (/CERT|UNABLE_TO_VERIFY/.test(message))
    return `${message} Its TLS certificate is not trusted. Name its authority in NODE_EXTRA_CA_CERTS, or have it renewed.`;
  if (kind !== 'http' && kind !== 'invalid-reply')
    return `${message} Check the URL's host and port, and whether a firewall or a proxy is in the way.`;
  if ((httpStatus ?? 0) >= 500 || httpStatus === 429)
    return `${message} Try again later, or ask its operator.`;
  if (httpStatus === 403) return `${message} A gateway refuses this machine. ${ASK_OPERATOR} to let it in.`;
  return `${message} ${WRONG_URL}`;
}

async function checkLogin(api: Api, { baseUrl }: Settings): Promise<Check[]> {
  const reached = passed('url', `A UCRM answers at ${baseUrl}.`);
  try {
    await api.logIn();
    return [reached, passed('credentials', 'The UCRM accepts the username and the password.')];
  } catch (error) {
    if (!(error instanceof ClientError)) throw error;
    if (error.kind === 'credentials') return [reached, failed('credentials', error.message)];
    return [failed('url', adviceOnUrl(error))];
  }
}

async function checkApiVersion(api: Api): Promise<Check> {
  try {
    const { apiVersion, status } = await api.info();
    // The UCRM's own text could hold anything.
    const [version, major] = /^v?(\d{1,4})(?:\.\d{1,4}){0,2}/.exec(apiVersion) ?? ['unknown'];
    const found = `The UCRM's Client API has the version ${version}`;
    if (major !== '2')
      return failed('api-version', `${found}, but this client needs 2.0.0. ${ASK_OPERATOR} for its URL.`);
    const state = [
      '',
      ' It is still starting, and may not know every room yet.',
      ' It reports a fault of its own.',
    ];
    return passed('api-version', `${found}.${state[status]}`);
  } catch (error) {
    return failed(
      'api-version',
      `${(error as Error).message} Check that the URL is that of the Client API 2.0.0.`,
    );
  }
}

async function checkRegistry(api: Api, { oid }: Settings): Promise<[Check, Participant?]> {
  try {
    const own = await fetchParticipant(api, oid);
    if (own) return [passed('registry', `The registry lists ${oid}.`), own];
    return [
      failed(
        'registry',
        `The registry does not list ${oid}. Check the OID, or ask the UCRM's operator to add it.`,
      ),
    ];
  } catch (error) {
    const cause = (error as Error).message;
    return [
      failed(
        'registry',
        `The entry for ${oid} cannot be read. ${cause} Try again, or ask the UCRM's operator.`,
      ),
    ];
  }
}

function checkUnsigned(own: Participant): Check {
  if (own.transmitsUnsignedMessages)
    return passed('key', 'There is no private key, and the registry says that this room need not sign.');
  return failed(
    'key',
    'The private key is missing, and the registry says that this room signs. Set it, or every receiver will refuse your messages.',
  );
}

function adviceOnLength(bits: number): string {
  if (bits >= ADVISED_BITS) return '';
  return ` It has ${bits} bits and works, but BSI TR-02102 asks for ${ADVISED_BITS}. Make a new pair when you can.`;
}

async function checkKey({ privateKey }: Settings, own: Participant | undefined): Promise<Check | undefined> {
  if (privateKey === undefined) return own && checkUnsigned(own);
  const probe = { source: '', destinations: [], payload: {} };
  let key: CryptoKey;
  let signature: string;
  try {
    key = await importPrivateKey(privateKey);
    signature = await signWithKey(probe, key);
  } catch (error) {
    return failed('key', (error as Error).message);
  }
  if (!own) return undefined;
  if (!own.key)
    return failed(
      'key',
      `The registry has no usable key for this room. ${ASK_OPERATOR} to register your public key.`,
    );
  if (await verifyEnvelope({ ...probe, signature }, own.key))
    return passed(
      'key',
      `The private key matches the public key in the registry.${adviceOnLength(bitsOf(key))}`,
    );
  return failed(
    'key',
    "The private key does not match the registered key, so every receiver will refuse your messages. Use the matching one, or ask the UCRM's operator to register your public key.",
  );
}

function checkApps({ apps }: Settings, { supportedApps }: Participant): Check {
  const read = new Set([...apps, transportLayer].map(({ id, version }) => `${id} ${version}`));
  const listed = new Set(supportedApps.map(({ appId, appVersion }) => `${appId} ${appVersion}`));
  const unlisted = [...read].filter((name) => !listed.has(name)).join(', ');
  const unread = [...listed]
    .filter((name) => !read.has(name))
    .join(', ')
    .replace(/[^ -~]/g, '?');
  const faults = [
    unlisted &&
      `The registry's supportedApps lack ${unlisted}, so no such message can reach you. ${ASK_OPERATOR} to add that.`,
    unread &&
      `The registry lists ${unread}, which this room does not read, so such a message becomes a dead letter. Add that to its apps, or have it removed from the registry.`,
  ].filter(Boolean);
  return faults.length > 0
    ? failed('apps', faults.join(' '))
    : passed('apps', 'The registry lists the same apps as the client.');
}

/** Looks for what a first connection gets wrong. It neither sends nor receives a message. */
export async function check(settings: Settings, api: Api): Promise<Check[]> {
  const login = await checkLogin(api, settings);
  const isLoggedIn = login.every(({ ok }) => ok);
  const version = isLoggedIn ? await checkApiVersion(api) : undefined;
  const [registry, own] = isLoggedIn ? await checkRegistry(api, settings) : [];
  const later = [version, registry, await checkKey(settings, own), own && checkApps(settings, own)];
  return [...login, ...later.filter((each) => each !== undefined)];
}

import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { createClient, signEnvelope } from '@ucri2/client';
import { Acknowledgement, app } from '@ucri2/incident-transfer';
import { settingsOf } from '../../../packages/client/src/options.js';
import { acknowledgement } from '../../fixtures/samples.js';

export const [SENDER, SELF] = ['2.999.1', '2.999.2'];

export function newKeys() {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return {
    object: privateKey,
    secret: privateKey.export({ format: 'jwk' }),
    key: publicKey.export({ format: 'jwk' }),
  };
}

export const KEYS = newKeys();

export function respond(status, body, headers) {
  return new Response(status === 204 ? null : typeof body === 'string' ? body : JSON.stringify(body), {
    status,
    headers,
  });
}

/** A complete registry entry, for a room that signs with KEYS. */
export function entryOf(id, fields) {
  return {
    id,
    systemName: 'System',
    operatorName: 'Operator',
    operatorShortName: 'O',
    techSupport: { phone: '0', 'e-mail': 'nobody@ucrm.invalid' },
    supportedApps: [app.registryEntry(), { appId: 'transport_layer_messages', appVersion: '1.0' }],
    key: KEYS.key,
    ...fields,
  };
}

/** A signed envelope from SENDER. Its message's `cause` is the sequence id, as text. */
export async function delivery(sequenceId, fields, secret = KEYS.secret) {
  const payload = Acknowledgement.toPayload({ ...acknowledgement(1), cause: `${sequenceId}` });
  const envelope = {
    source: SENDER,
    destination: SELF,
    messageId: randomUUID(),
    sequenceId,
    payload,
    ...fields,
  };
  return { signature: await signEnvelope(envelope, secret), ...envelope };
}

/**
 * A UCRM behind the `fetch` option. Functions in `script[endpoint]` answer its next calls, one each.
 * After them `always[endpoint]` does. Where there is none, or it gives nothing, the endpoint behaves well.
 * The endpoint `entry` is `/registry/{oid}`.
 */
export function scriptedUcrm(options) {
  const ucrm = {
    script: {},
    always: {},
    calls: [],
    infoStatus: 0,
    maxMessages: Number.POSITIVE_INFINITY,
    queue: [],
    registry: [{ id: SENDER, key: KEYS.key }],
    onIdle: () => {},
  };
  ucrm.callsTo = (endpoint) => ucrm.calls.filter((call) => call.endpoint === endpoint);
  const names = { apiVersion: '2.0.0', ucrmProvider: 'p', ucrmProductName: 'n', ucrmVersion: '1' };
  const usual = {
    token: () => respond(200, { token: `token-${ucrm.callsTo('token').length}` }),
    info: () => respond(200, { ...names, status: ucrm.infoStatus }),
    registry: () => respond(200, { commParticipants: ucrm.registry }),
    entry({ url }) {
      const entry = ucrm.registry.find((each) => url.endsWith(`/${each?.id}`));
      return entry ? respond(200, entry) : respond(404, { code: 470 });
    },
    send: ({ body }) => respond(200, body),
    receive({ body }) {
      const maxMessages = Math.min(body.maxMessages, ucrm.maxMessages);
      if (ucrm.queue.length === 0) ucrm.onIdle();
      return respond(ucrm.queue.length > 0 ? 200 : 204, {
        messages: ucrm.queue.slice(0, maxMessages),
        maxMessages,
      });
    },
    commit({ body }) {
      ucrm.queue = ucrm.queue.filter(({ sequenceId }) => sequenceId > body.sequenceId);
      return respond(204);
    },
  };

  async function fetch(url, init) {
    const endpoint = url.includes('/registry/') ? 'entry' : url.split('/').at(-1);
    const call = { ...init, url, endpoint, text: init.body, body: init.body && JSON.parse(init.body) };
    ucrm.calls.push(call);
    return (await (ucrm.script[endpoint]?.shift() ?? ucrm.always[endpoint])?.(call)) ?? usual[endpoint](call);
  }
  const account = { baseUrl: 'https://ucrm.invalid/v0', oid: SELF, username: 'south', password: 'Geheim' };
  const clientOptions = { ...account, apps: [app], retryDelayMs: 1, fetch, ...options };
  ucrm.client = createClient(clientOptions);
  ucrm.settings = settingsOf(clientOptions);

  /** Listens until the queue is empty or `stop` is called, and tells what the callbacks got. */
  ucrm.drain = async ({ onMessage, onDeadLetter, ...listenOptions } = {}) => {
    const controller = new AbortController();
    const heard = { messages: [], deadLetters: [], errors: [] };
    ucrm.stop = ucrm.onIdle = () => controller.abort();
    await ucrm.client.listen({
      signal: controller.signal,
      async onMessage(received) {
        await onMessage?.(received);
        heard.messages.push(received);
      },
      async onDeadLetter(deadLetter) {
        await onDeadLetter?.(deadLetter);
        heard.deadLetters.push(deadLetter);
      },
      onError: (error) => heard.errors.push(error),
      ...listenOptions,
    });
    return { ...heard, causes: heard.messages.map(({ message }) => message.cause) };
  };
  return ucrm;
}

export function failWith(code) {
  return () => Promise.reject(new TypeError('fetch failed for Geheim', { cause: { code } }));
}

export const never = () => new Promise(() => {});

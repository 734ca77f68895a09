import type { Message, Result } from '@ucri2/common';
import { type AnyMessage, parse } from '@ucri2/common/internal';
import { type Check, check } from './check.js';
import type { Info, Participant, SentEnvelope } from './generated.js';
import { createApi } from './http/api.js';
import { toDelivery } from './listen/batch.js';
import { checkListenOptions, listen } from './listen/listen.js';
import { openEnvelope } from './listen/open-envelope.js';
import { createMemorySeen, createReuseDetector } from './listen/seen.js';
import { createSenders } from './listen/senders.js';
import type { ClientStatus, InternalListenOptions, KeyedReceived, ListenOptions } from './listen/types.js';
import { type AnyApp, type ClientOptions, settingsOf } from './options.js';
import { fetchParticipant, fetchParticipants, receives } from './registry.js';
import { createSend, type SendOptions } from './send.js';

const REMEMBERED_MESSAGES = 10_000;

/** Sending, receiving and the registry. `createClient` gives a {@link UcrmClient}, which can do more. */
export interface Client<App extends AnyApp = AnyApp> {
  /**
   * Validates, signs and sends a message, and retries transient failures under the same `messageId`.
   * It resolves with the envelope once the UCRM has accepted it, which is not yet delivery.
   *
   * @throws `ValidationError` before anything is sent, or `SendError` on giving up.
   */
  readonly send: <T>(kind: AnyMessage<T>, message: NoInfer<T>, options: SendOptions) => Promise<SentEnvelope>;
  /**
   * Receives until `signal` aborts, and commits only what has been handled or dead-lettered.
   * Run only one listener per OID, since a commit also removes all earlier messages.
   *
   * @throws `ClientError` only if the UCRM refuses the credentials or the OID. It waits out all else.
   */
  readonly listen: (options: ListenOptions<App>) => Promise<void>;
  readonly info: () => Promise<Info>;
  /** Reads the registry afresh. A faulty optional field is left out, and so is an entry that lacks a required one. */
  readonly participants: () => Promise<Participant[]>;
  /** Reads one registry entry afresh, or gives `undefined` for an unknown OID. */
  readonly participant: (oid: string) => Promise<Participant | undefined>;
}

/** One control room's connection to its UCRM. You can pass its functions as callbacks. */
export interface UcrmClient<App extends AnyApp = AnyApp> extends Client<App> {
  /**
   * Receives until `signal` aborts, and commits only what has been handled or dead-lettered.
   * Run only one listener per OID, since a commit also removes all earlier messages.
   *
   * @throws `ClientError` only if the UCRM refuses the credentials or the OID. It waits out all else.
   */
  readonly listen: (options: ListenOptions<App, KeyedReceived<App>>) => Promise<void>;
  /**
   * Verifies and reads an envelope as `listen` does, with the registry as it is now. Use it to try a stored dead
   * letter again. It takes the envelope or its JSON text, and neither asks nor tells `seen`.
   *
   * @throws `ClientError` if the registry cannot be read.
   */
  readonly readEnvelope: (envelope: unknown) => Promise<Result<KeyedReceived<App>>>;
  /**
   * Whether the registry says that a room receives this kind of message. An unknown OID gives false.
   *
   * @throws `ClientError` if the registry cannot be read.
   */
  readonly supports: (
    oid: string,
    kind: Pick<Message, 'appId' | 'appVersion' | 'schemaId'>,
  ) => Promise<boolean>;
  /** The state of the listener, for a health check. It makes no request. */
  readonly status: () => ClientStatus;
  /**
   * Checks the URL, the credentials, the API version, the own registry entry, the key and the apps. A fault is a
   * finding and not an error. A check that depends on a failed one is left out.
   */
  readonly check: () => Promise<Check[]>;
}

/**
 * Makes a client. Nothing is sent until one of its functions is called.
 *
 * @throws `TypeError` for a faulty option.
 */
export function createClient<const Apps extends readonly AnyApp[]>(
  options: ClientOptions<Apps>,
): UcrmClient<Apps[number]> {
  const settings = settingsOf(options);
  const api = createApi(settings);
  const status: ClientStatus = { listening: false, connected: false };
  const memory = {
    status,
    seen: createMemorySeen(REMEMBERED_MESSAGES),
    isReusedId: createReuseDetector(REMEMBERED_MESSAGES),
  };

  return {
    send: createSend(settings, api),
    async listen(listenOptions) {
      checkListenOptions(listenOptions as InternalListenOptions);
      if (status.listening)
        throw new TypeError("This client is listening already, and two would commit each other's messages");
      status.listening = true;
      try {
        await listen(settings, api, listenOptions as InternalListenOptions, memory);
      } finally {
        Object.assign(status, { listening: false, connected: false });
      }
    },
    async readEnvelope(envelope) {
      const parsed = parse(envelope);
      if (!parsed.ok) return parsed;
      const senders = createSenders(api, settings.oid, { skipsList: true });
      const { raw } = toDelivery(parsed.value);
      const opened = await openEnvelope(raw, (signed) => senders.distrust(signed, 0, true), settings);
      return opened as Result<KeyedReceived<Apps[number]>>;
    },
    info: () => api.info(),
    participants: () => fetchParticipants(api),
    participant: (oid) => fetchParticipant(api, oid),
    async supports(oid, kind) {
      const participant = await fetchParticipant(api, oid);
      return participant !== undefined && receives(participant, kind);
    },
    status: () => ({ ...status }),
    check: () => check(settings, api),
  };
}

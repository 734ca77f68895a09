import type { Message } from '@ucri2/common';
import type { Info, Participant, SentEnvelope } from './generated.js';
import { createApi } from './http/api.js';
import { listen } from './listen/listen.js';
import { createMemorySeen } from './listen/seen.js';
import type { ListenOptions } from './listen/types.js';
import { type AnyApp, type ClientOptions, settingsOf } from './options.js';
import { fetchParticipant, fetchParticipants } from './registry.js';
import { createSend, type SendOptions } from './send.js';

/** One control room's connection to its UCRM. Its functions work detached. */
export interface Client<App extends AnyApp = AnyApp> {
  /**
   * Validates, signs and sends a message, and retries passing faults under the same `messageId`.
   * It resolves with the envelope once the UCRM has accepted it, which is not yet delivery.
   *
   * @throws `ValidationError` before anything is sent, or `SendError` on giving up.
   */
  readonly send: <T>(kind: Message<T>, message: NoInfer<T>, options: SendOptions) => Promise<SentEnvelope>;
  /**
   * Receives until `signal` aborts, and commits only what has been handled or dead-lettered.
   * Run one listener per OID: commits are cumulative.
   *
   * @throws `ClientError` only if the UCRM refuses the credentials or the OID. It waits out all else.
   */
  readonly listen: (options: ListenOptions<App>) => Promise<void>;
  readonly info: () => Promise<Info>;
  /** Reads the registry afresh. An entry that breaks the API's schema is left out. */
  readonly participants: () => Promise<Participant[]>;
  /** Reads one registry entry afresh, or gives `undefined` for an unknown OID. */
  readonly participant: (oid: string) => Promise<Participant | undefined>;
}

/**
 * Makes a client. Nothing is sent until one of its functions is called.
 *
 * @throws `TypeError` for a faulty option.
 */
export function createClient<const Apps extends readonly AnyApp[]>(
  options: ClientOptions<Apps>,
): Client<Apps[number]> {
  const settings = settingsOf(options);
  const api = createApi(settings);
  const defaultSeen = createMemorySeen(10_000);
  let isListening = false;

  return {
    send: createSend(settings, api),
    async listen(listenOptions) {
      const { onMessage, onDeadLetter, signal, seen = defaultSeen } = listenOptions;
      if (typeof onMessage !== 'function' || typeof onDeadLetter !== 'function' || !signal) {
        throw new TypeError('listen needs onMessage, onDeadLetter and signal');
      }
      if (isListening)
        throw new TypeError("This client is listening already, and two would commit each other's messages");
      isListening = true;
      try {
        await listen(settings, api, listenOptions as ListenOptions, seen);
      } finally {
        isListening = false;
      }
    },
    info: () => api.info(),
    participants: () => fetchParticipants(api),
    participant: (oid) => fetchParticipant(api, oid),
  };
}

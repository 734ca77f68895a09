import type { AppMessage, Issue } from '@ucri2/common';
import type { DeliveryStatus, ReceivedEnvelope } from '../generated.js';
import type { AnyApp } from '../options.js';

/** A message of one of the apps, or a delivery status. It narrows on `appId`, `appVersion` and `schemaId`. */
export type Received<App extends AnyApp = AnyApp> = (
  | (App extends AnyApp
      ? { appId: App['id']; appVersion: App['version'] } & AppMessage<App['messages']>
      : never)
  | {
      appId: 'transport_layer_messages';
      appVersion: '1.0';
      schemaId: 'message_delivery_status';
      message: DeliveryStatus;
    }
) & {
  /** The repairs and the advice on the message, and any fault of its envelope or encoding that did not stop it. */
  warnings: Issue[];
  envelope: ReceivedEnvelope;
  /** The client always sets this. See {@link KeyedReceived}. */
  key?: string;
};

/** A message as the client hands it over. */
export type KeyedReceived<App extends AnyApp = AnyApp> = Received<App> & {
  /**
   * The same for a message and its duplicates, and different for any other message. It is made of the sender's
   * OID, the `messageId` and a hash of the content. `seen` gets this key, and your own table can use it too.
   */
  key: string;
};

/** A message that `onMessage` did not get or could not handle. */
export interface DeadLetter {
  /** As it came from the UCRM: unverified, perhaps malformed, and with patient data. */
  envelope: Partial<ReceivedEnvelope>;
  /** Why. These are safe to log. */
  issues: Issue[];
}

/** Remembers handled messages by their `key`. A `Set` fits. */
export interface Seen {
  has(key: string): Promise<boolean> | boolean;
  /** Called only after `onMessage` has resolved. Its result is awaited and otherwise ignored. */
  add(key: string): unknown;
}

export interface ListenOptions<App extends AnyApp = AnyApp, Message = Received<App>> {
  /** Gets each message at least once, one at a time and in its sender's order. Store it and return. */
  onMessage: (received: Message) => unknown;
  /** Gets what cannot be handled, at least once. It is committed when this resolves, so alert someone. */
  onDeadLetter: (deadLetter: DeadLetter) => unknown;
  /** Gets each failure that the listener survives: a `ClientError`, or what one of your callbacks threw. */
  onError?: ((error: unknown) => unknown) | undefined;
  /**
   * Says whether an error of your callbacks will pass, as when the database is away. Such an error makes no dead
   * letter. The message is offered again until it succeeds, and its sender's later ones wait. Other senders go on.
   */
  isTransient?: ((error: unknown) => boolean | Promise<boolean>) | undefined;
  /** Filters duplicates. By default the last 10,000 messages, in this client's memory. */
  seen?: Seen | undefined;
  /** How long the UCRM may hold a poll, from 1 to 30. By default 25. Lower it if a proxy cuts idle requests sooner. */
  pollSeconds?: number | undefined;
  /** Ends the poll at once. A running handler finishes, and its message is committed. */
  signal: AbortSignal;
}

/** What the other @ucri2 packages may pass to `listen`. */
export type InternalListenOptions<App extends AnyApp = AnyApp> = ListenOptions<App, KeyedReceived<App>> & {
  /** Awaited right before each commit. If it throws, that commit is left out and `onError` gets the error. */
  beforeCommit?: (() => Promise<void>) | undefined;
  /**
   * Awaited with the unchecked entries of each reading of the registry. It must not throw. With it, the listener reads
   * the whole list once it is connected, and not only when the first message comes.
   */
  onRegistry?: ((entries: Record<string, unknown>[]) => Promise<void>) | undefined;
  /** Awaited after the callbacks of each poll, and told whether they have taken the whole queue. It must not throw. */
  afterPoll?: ((isQueueTaken: boolean) => Promise<void>) | undefined;
};

/** What a health check needs to know of the listener. Times are RFC 3339 text. */
export interface ClientStatus {
  /** Whether `listen` is running. */
  listening: boolean;
  /** Whether the UCRM answers the listener's polls. */
  connected: boolean;
  /** When the UCRM last answered a poll. */
  lastPollAt?: string;
  /** Set while your callbacks work on a message. An old time means that one hangs, and that all messages wait. */
  handlingSince?: string;
}

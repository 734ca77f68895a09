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
  /** The repairs and the advice on the message, and any fault of its envelope or encoding that was let pass. */
  warnings: Issue[];
  envelope: ReceivedEnvelope;
};

/** A message that `onMessage` did not get or could not handle. */
export interface DeadLetter {
  /** As it came from the UCRM: unverified, perhaps malformed, and with patient data. */
  envelope: Partial<ReceivedEnvelope>;
  /** Why. These are safe to log. */
  issues: Issue[];
}

/** Remembers handled messages, by a key made of the sender's OID and the message id. A `Set` fits. */
export interface Seen {
  has(key: string): Promise<boolean> | boolean;
  /** Called only after `onMessage` has resolved. Its result is awaited and otherwise ignored. */
  add(key: string): unknown;
}

export interface ListenOptions<App extends AnyApp = AnyApp> {
  /** Gets each message in order, at least once. Store it and return: the next one waits. */
  onMessage: (received: Received<App>) => unknown;
  /** Gets what cannot be handled, at least once. It is committed when this resolves, so alert someone. */
  onDeadLetter: (deadLetter: DeadLetter) => unknown;
  /** Gets each fault that the listener outlives: a `ClientError`, or what one of your callbacks threw. */
  onError?: ((error: unknown) => unknown) | undefined;
  /** Filters duplicates. By default the last 10,000 messages, in this client's memory. */
  seen?: Seen | undefined;
  /** Ends the poll at once. A running handler finishes, and its message is committed. */
  signal: AbortSignal;
}

import type { Received } from '@ucri2/client';
import type { Issue } from '@ucri2/common';
import type { AnyConversation } from '../store/conversations.js';
import type { Letter } from '../store/messages.js';

/** A verified message from the broker. */
export interface Arrival extends Letter {
  envelope: object;
  /** A dead letter can be much older than what has come since. */
  isRedrive?: true;
}

/** What has become of an arrival. With `issues`, nothing has been stored. */
export interface Outcome {
  conversation?: AnyConversation | undefined;
  issues?: Issue[];
}

export function arrivalOf({ appId, appVersion, schemaId, message, warnings, envelope }: Received): Arrival {
  const { source, messageId } = envelope;
  return {
    direction: 'in',
    messageId,
    peer: source,
    appId,
    appVersion,
    schemaId,
    message: message as object,
    warnings,
    envelope,
  };
}

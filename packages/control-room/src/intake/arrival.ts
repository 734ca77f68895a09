import type { Received } from '@ucri2/client';
import { wholeSecondOf } from '@ucri2/common/internal';
import type { Arrival } from '../decide/model.js';

const DAY_MS = 86_400_000;

/** A clock in the wrong time zone still orders its own messages. A date such as 1970 or 9999 tells nothing. */
function soundTimeOf(sentDate: string | undefined): number | undefined {
  if (sentDate === undefined) return undefined;
  // `Date.parse` refuses a leap second.
  const time = Date.parse(sentDate.toUpperCase()) || wholeSecondOf(sentDate);
  return time > Date.now() - 366 * DAY_MS && time < Date.now() + DAY_MS ? time : undefined;
}

export function arrivalOf({ appId, appVersion, schemaId, message, warnings, envelope }: Received): Arrival {
  // The client has left out a timeout that the API does not allow.
  const { source, messageId, sentDate, timeout } = envelope;
  const sentAt = soundTimeOf(sentDate);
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
    sentAt,
    expiresAt: sentAt === undefined || timeout === undefined ? undefined : sentAt + timeout * 1000,
  };
}

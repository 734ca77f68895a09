import type { Outline } from '@ucri2/common/internal';
import { MESSAGES } from './generated.js';

/** The names of a kind of message. A received message, a payload and a kind such as `Incident` all have them. */
export interface MessageNames {
  appId: string;
  appVersion: string;
  schemaId: string;
}

export function outlineOf({ appId, appVersion, schemaId }: MessageNames): Outline | undefined {
  return MESSAGES.find(
    (each) => each.appId === appId && each.appVersion === appVersion && each.schemaId === schemaId,
  )?.outline;
}

/** The names of the message that opens an app's conversations. */
export function openingOf({ appId, appVersion }: Omit<MessageNames, 'schemaId'>): MessageNames {
  const opening = MESSAGES.find((each) => each.appId === appId && each.isOpening);
  return { appId, appVersion, schemaId: opening?.schemaId ?? '?' };
}

/** Keys come from outside, so an inherited name such as `constructor` must find nothing. */
export function lookUp<T>(table: Record<string, T> | undefined, key: string | number): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

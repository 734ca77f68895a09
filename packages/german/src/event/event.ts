import type { AnyIssue } from '@ucri2/common/internal';

/** What `describeEvent` reads of a conversation. */
export interface DescribedConversation {
  role: string;
  peer: string;
  peerName?: string | undefined;
  appId: string;
  appVersion: string;
  opening: unknown;
  state?: unknown;
  warnings?: readonly AnyIssue[] | undefined;
  answerBy?: string | undefined;
  expiresAt?: string | undefined;
  settled?: { outcome: string; at: string; note?: string | undefined } | undefined;
  cooperative?: boolean | undefined;
}

/** What `describeEvent` reads of an event. Every event of `@ucri2/control-room` fits, also after a trip as JSON. */
export interface DescribedEvent {
  type: string;
  at?: string | undefined;
  alarm?: string | undefined;
  alarmId?: string | undefined;
  conversation?: DescribedConversation | undefined;
  previous?: unknown;
  peer?: string | undefined;
  peerName?: string | undefined;
  appId?: string | undefined;
  appVersion?: string | undefined;
  schemaId?: string | undefined;
  message?: unknown;
  warnings?: readonly AnyIssue[] | undefined;
  issues?: readonly AnyIssue[] | undefined;
  messageId?: string | undefined;
  delivery?: string | undefined;
  code?: number | undefined;
}

/** What `describeAlarm` reads of an entry in the list of alarms. Every `StoredAlarm` fits, also after a trip as JSON. */
export interface DescribedAlarm
  extends Omit<DescribedEvent, 'type' | 'at' | 'alarm' | 'alarmId' | 'previous' | 'warnings'> {
  alarms: readonly string[];
  status: string;
  raisedAt?: string | undefined;
  resolvedAt?: string | undefined;
  note?: string | undefined;
}

/** What an event and an entry in the list of alarms have in common. */
export type Matter = Pick<DescribedEvent, keyof DescribedEvent & keyof DescribedAlarm>;

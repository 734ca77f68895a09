import type { AnyIssue } from '@ucri2/common/internal';

/** What `describeEvent` reads of a conversation. */
export interface DescribedConversation {
  role: string;
  peer: string;
  appId: string;
  appVersion: string;
  opening: unknown;
  state?: unknown;
  warnings?: readonly AnyIssue[] | undefined;
  answerBy?: string | undefined;
  expiresAt?: string | undefined;
}

/** What `describeEvent` reads of an event. Every event of `@ucri2/control-room` fits, also after a trip as JSON. */
export interface DescribedEvent {
  type: string;
  at?: string | undefined;
  alarm?: string | undefined;
  conversation?: DescribedConversation | undefined;
  previous?: unknown;
  peer?: string | undefined;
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

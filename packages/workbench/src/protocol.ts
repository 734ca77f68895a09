// What the server and its page say to each other. Both are built together, so nothing here is public API.
import type { Issue, NextStep } from '@ucri2/common';
import type { Sheet } from '@ucri2/german';
import type { Traffic } from '@ucri2/sandbox';

/** The names of a kind of message. */
export interface KindName {
  appId: string;
  appVersion: string;
  schemaId: string;
}

export const PAGE_SIZE = 50;

/** A part of a list, newest first. `older` asks for the next part, as `?before=`. */
export interface ListPage<Item> {
  items: Item[];
  older?: string | undefined;
}

/** How the user's own system logs in at the sandbox. */
export interface OwnAccount {
  oid: string;
  username: string;
  password: string;
  mustSign: boolean;
}

export interface Overview {
  /** The OID of the workbench's control room. */
  oid: string;
  baseUrl: string;
  /** Missing if the workbench has joined another broker. */
  sandbox?: { partnerOid: string; accounts: OwnAccount[]; isStarting: boolean } | undefined;
  /** The gateway of the user's own system, with `--gateway`. */
  gateway?: { oid: string; url: string; token: string } | undefined;
  isConnected: boolean;
  /** The last fault of the control room, if it is recent. */
  problem?: string | undefined;
  deadLetters: number;
  /** How many alarms are not resolved. */
  alarms: number;
}

/** The fields of the gateway's conversation that the page reads, for any app. */
export interface ConversationView {
  id: string;
  role: 'sender' | 'receiver';
  peer: string;
  appId: string;
  appVersion: string;
  opening: {
    sharedIncidentId?: string;
    issue?: string;
    requestedResources?: { resourceRequestId: string; resourceName?: string }[];
  };
  state: { status?: string; requests?: { resourceRequestId: string; status: string }[] };
  steps: NextStep[];
  openedAt: string;
  answerBy?: string | undefined;
  delivery?: string | undefined;
  settled?: { outcome: 'accepted' | 'withdrawn'; at: string; note?: string } | undefined;
}

/** A message in a timeline. */
export interface Moment extends KindName {
  messageId?: string | undefined;
  direction: 'in' | 'out';
  message: unknown;
  at: string;
  warnings: Issue[];
  delivery?: string | undefined;
  /** The broker's code for a delivery that is `failed` or `unknown`. */
  code?: number | undefined;
}

/** The fields of the gateway's alarm that the page reads. */
export interface AlarmView {
  id: string;
  raisedAt: string;
  alarms: string[];
  status: 'open' | 'cleared' | 'resolved';
  peer?: string | undefined;
  peerName?: string | undefined;
  conversation?: ConversationView | undefined;
  deadLetterId?: string | undefined;
  sheet: Sheet;
}

/** A message of an app without a flow. */
export interface Text extends Moment {
  peer: string;
  message: { sharedIncidentId?: string; notifications?: { message: string }[] };
}

export interface DeadLetterView {
  id: string;
  at: string;
  envelope: unknown;
  issues: Issue[];
}

export type WithId<Item> = Item & { id: string };

/** `isDropped` marks a message that a fault has destroyed. */
export type TrafficEntry = Traffic & { isDropped?: boolean };

export type TrafficView = WithId<TrafficEntry>;

/** The body of every answer that is no success. */
export interface Failure {
  error: string;
  issues?: Issue[];
}

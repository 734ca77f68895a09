import type { AnyApp, ClientStatus, ReceivedEnvelope } from '@ucri2/client';
import type { AppMessage, Issue, Role } from '@ucri2/common';

/** What a control room needs of an app package's `app`. */
export type RoomApp = AnyApp & { readonly conversation: object | null };

/**
 * What has become of an own message. `unknown` means that it may have arrived: the broker has reported a
 * timeout, or the room gave up after an attempt without an answer. `delivered` is final.
 */
export type Delivery = 'queued' | 'sent' | 'delivered' | 'unknown' | 'failed';

/** What was agreed by phone about an own opening. */
export interface Settlement {
  /** With `accepted` the peer is responsible. With `withdrawn` this room is, and the conversation has ended. */
  outcome: 'accepted' | 'withdrawn';
  at: string;
  /** It may hold patient data. */
  note?: string;
}

/** One conversation of one app. */
export interface ConversationOf<AppId extends string, AppVersion extends string, Opening, State> {
  id: string;
  /** This room's role. The sender has opened the conversation, and the receiver replies. */
  role: Role;
  /** The OID of the other control room. */
  peer: string;
  /** Its `operatorName` in the registry, if the room has ever read that. */
  peerName?: string;
  appId: AppId;
  appVersion: AppVersion;
  /** The newest form of the opening message. */
  opening: Opening;
  /** The state of the app's flow, which its steps take. */
  state: State;
  /** The repairs and the advice on the opening message. */
  warnings: Issue[];
  openedAt: string;
  /** For an own opening: when the peer's answer is due. */
  answerBy?: string;
  /** For an own opening: what has become of it. */
  delivery?: Delivery;
  /** For a peer's opening: when its sender stops waiting. It is missing if the envelope gave no sound time. */
  expiresAt?: string;
  /** For an own opening: what `settle` has recorded. `state` stays what the messages say. */
  settled?: Settlement;
  /** For an own opening: both rooms work on the incident, and no responsibility moves. It is missing otherwise. */
  cooperative?: boolean;
}

/** A conversation of one of the apps. It narrows on `appId` and `appVersion`. */
export type Conversation<App extends RoomApp = RoomApp> = App extends { conversation: null }
  ? never
  : App extends {
        conversation: { subjectOf(opening: infer Opening): string; hasEnded(state: infer State): boolean };
      }
    ? ConversationOf<App['id'], App['version'], Opening, State>
    : ConversationOf<App['id'], App['version'], unknown, unknown>;

type Replied<App extends RoomApp> = App extends { conversation: null }
  ? never
  : { type: 'replied'; conversation: Conversation<App>; warnings: Issue[] } & AppMessage<App['messages']>;

type Notified<App extends RoomApp> = App extends { conversation: object }
  ? never
  : { type: 'notified'; appId: App['id']; appVersion: App['version'] } & AppMessage<App['messages']>;

/** An event without its id and time. */
export type EventBody<App extends RoomApp = RoomApp> =
  | { type: 'opened'; conversation: Conversation<App> }
  | { type: 'changed'; conversation: Conversation<App>; previous: Conversation<App>['opening'] }
  | Replied<App>
  | (Notified<App> & {
      peer: string;
      peerName?: string;
      warnings: Issue[];
      /** The conversations with this peer about the incident, newest first. It is empty for an unknown one. */
      conversationIds: string[];
      /** The newest of those conversations. */
      conversation?: Conversation<App>;
    })
  | { type: 'overdue'; conversation: Conversation<App> }
  | ({
      type: 'undelivered';
      conversation?: Conversation<App>;
      messageId: string;
      delivery: 'failed' | 'unknown';
      /** The UCRI error code if the broker has named one, and else the code of its delivery status. */
      code?: number;
      /** For a text, which also has the members that name its peer and hold it: as in `notified`. */
      conversationIds?: string[];
    } & Partial<Readable>)
  | ({
      type: 'dead-letter';
      conversation?: Conversation<App>;
      deadLetterId: string;
      issues: Issue[];
    } & Partial<Readable>);

/** What the event of an undelivered text has, and that of a dead letter which was verified and could be read. */
export interface Readable {
  peer: string;
  peerName?: string | undefined;
  appId: string;
  appVersion: string;
  schemaId: string;
  message: unknown;
}

/** Why a dispatcher should phone. A minor release may add alarms, so treat any of them as one. */
export type Alarm =
  | 'overdue'
  | 'unanswered'
  | 'undelivered'
  | 'dead-letter'
  | 'expired'
  | 'outdated'
  | 'accepted-twice'
  | 'crossed';

/** Something that a dispatcher must see. It narrows on `type`, and `conversation` is as it was at `at`. */
export type RoomEvent<App extends RoomApp = RoomApp> = {
  id: string;
  at: string;
  /** It is set exactly when a dispatcher should phone. */
  alarm?: Alarm;
  /** The entry in the list of alarms that this event raises or, if it has no `alarm`, clears. */
  alarmId?: string;
} & EventBody<App>;

/** One call to make. It stays in the list until a dispatcher has dealt with it. */
export interface StoredAlarm<App extends RoomApp = RoomApp> {
  id: string;
  raisedAt: string;
  /** Each cause once, in the order in which they came. */
  alarms: Alarm[];
  /** `cleared` means that all causes have gone by themselves. The dispatcher may have acted on them before that. */
  status: 'open' | 'cleared' | 'resolved';
  /** Whom to call. For a dead letter, it is the sender that the envelope names, which may be unverified. */
  peer?: string;
  peerName?: string;
  /** As it is now. */
  conversation?: Conversation<App>;
  /** For `undelivered`: the own message, what has become of it by now, and the broker's code. */
  messageId?: string;
  delivery?: Delivery;
  code?: number;
  /** For an undelivered text: these four name and hold the message. */
  appId?: string;
  appVersion?: string;
  schemaId?: string;
  message?: unknown;
  /** For `dead-letter`: the letter, and its issues for as long as it waits. */
  deadLetterId?: string;
  issues?: Issue[];
  resolvedAt?: string;
  /** It may hold patient data. */
  note?: string;
}

/** One message of a conversation. */
export interface HistoryEntry {
  messageId: string;
  direction: 'in' | 'out';
  schemaId: string;
  message: unknown;
  /** When this room stored it. */
  at: string;
  warnings: Issue[];
  /** For an own message: what has become of it. */
  delivery?: Delivery;
  /** For an own message that is `failed` or `unknown`: the broker's UCRI error or delivery status, if it gave one. */
  code?: number;
}

/** What a peer has sent and the room could not verify, read, match or apply. It may be a real emergency. */
export interface StoredDeadLetter {
  id: string;
  at: string;
  /** As it came from the broker: unverified, perhaps malformed, and with patient data. */
  envelope: Partial<ReceivedEnvelope>;
  /** Why. These are safe to log. */
  issues: Issue[];
}

/** How much waits, and since when. */
export interface Backlog {
  count: number;
  oldestAt?: string;
}

export interface RoomStatus {
  /** Whether this instance is the one that talks to the broker. */
  listening: boolean;
  client: ClientStatus;
  outbox: Backlog;
  events: Backlog;
  deadLetters: Backlog;
}

/** Something that the room's operator must look at. A minor release may add codes. */
export interface Problem {
  code:
    | 'no-listener'
    | 'broker-unreachable'
    | 'broker-refuses'
    | 'wrong-key'
    | 'outbox-stuck'
    | 'events-stuck'
    | 'deadlines-stuck'
    | 'dead-letters';
  since?: string;
}

export interface RoomHealth extends RoomStatus {
  /** It is empty if all is well, and the same on every instance. Alert on it, and never restart for it. */
  problems: Problem[];
}

export interface HealthWithAlarms extends RoomHealth {
  /** The alarms that are not resolved. They are the dispatchers' work, and never a problem. */
  alarms: Backlog;
}

/** A page of a list that has the newest entry first. */
export interface Page {
  /** From 1 to 10,000. By default 100. */
  limit?: number | undefined;
  /** The id of the last entry of the page before. */
  before?: string | undefined;
}

export interface ConversationFilter extends Page {
  sharedIncidentId?: string | undefined;
  role?: Role | undefined;
  awaitingAnswer?: boolean | undefined;
  /** A conversation runs until its flow has ended, it is withdrawn, or its incident has been handed back. */
  running?: boolean | undefined;
  /** The OID of the other control room. */
  peer?: string | undefined;
  appId?: string | undefined;
}

export interface AlarmFilter extends Page {
  /** By default, all that are not resolved. */
  status?: StoredAlarm['status'] | undefined;
  conversationId?: string | undefined;
}

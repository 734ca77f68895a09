import type { ClientOptions, UcrmClient } from '@ucri2/client';
import type { FlowState, Result, Step } from '@ucri2/common';
import type { AnyMessage } from '@ucri2/common/internal';
import type { Pglite, PgPool, Queryable } from './database/database.js';
import type { Transaction } from './database/joining.js';
import type {
  AlarmFilter,
  Conversation,
  ConversationFilter,
  Delivery,
  HealthWithAlarms,
  HistoryEntry,
  Page,
  RoomApp,
  RoomEvent,
  RoomHealth,
  RoomStatus,
  Settlement,
  StoredAlarm,
  StoredDeadLetter,
} from './types.js';

export interface ControlRoomOptions<Apps extends readonly RoomApp[] = readonly RoomApp[]>
  extends ClientOptions<Apps> {
  /** A `pg` pool on PostgreSQL 15 or later. A PGlite will do for tests, but loses data in a crash. */
  database: PgPool | Pglite;
  /** Where the tables live, by default `ucri2`. A schema belongs to one OID. */
  schema?: string | undefined;
  /** The seconds, at least 10, after which a reply or text that has not arrived raises an alarm. By default 3,600. */
  confirmWithin?: number | undefined;
  /** The seconds after which a peer's opening that nobody has answered raises an alarm. By default there is none. */
  remindAfter?: number | undefined;
}

export interface RunOptions<App extends RoomApp = RoomApp> {
  /**
   * Gets each event, in order within its conversation. It runs in the transaction that marks the event as
   * handled, so what you write through `transaction` happens exactly once. If it throws, all of that is rolled
   * back and the event comes again.
   */
  onEvent: (event: RoomEvent<App>, transaction: Transaction) => unknown;
  /** Gets each fault that the room outlives. By default it writes a line without patient data to `console.error`. */
  onError?: ((error: unknown) => unknown) | undefined;
  /** After this time a handler is rolled back, and its event comes again. By default 10,000. */
  handlerTimeoutMs?: number | undefined;
  signal: AbortSignal;
}

export interface TransactionOption {
  /** Your own transaction, such as a `pg` client after `BEGIN`. If you roll it back, nothing is sent. */
  transaction?: Queryable | undefined;
}

export interface SendOptions extends TransactionOption {
  /** The OID of the other control room. */
  to: string;
}

export interface OpenOptions extends SendOptions {
  /** The seconds after which your dispatcher would phone. Then `overdue` is raised, and no more is sent. */
  answerWithin: number;
  /** The peer joins the incident, as the police join a fire, and this room stays responsible. A change keeps it. */
  cooperative?: boolean | undefined;
}

export interface AnswerOptions extends TransactionOption {
  /** The status that the dispatcher saw. If it has changed since, the step is refused. */
  from?: string | undefined;
}

export interface ResendOptions extends TransactionOption {
  /** Gives an opening a new deadline, in seconds from now. A reply or text has none, and ignores this. */
  answerWithin?: number | undefined;
}

export interface ResolveOptions extends TransactionOption {
  /** What was said on the phone, in up to 2,000 characters. It is deleted with its incident. */
  note?: string | undefined;
}

export interface SettleOptions extends ResolveOptions {
  /** Says that the dispatcher knows of an answer which contradicts the outcome. */
  overrule?: boolean | undefined;
}

/** The basic calls of a control room. `openControlRoom` gives a {@link RoomWithAlarms}, which can do more. */
export interface ControlRoom<App extends RoomApp = RoomApp> {
  /**
   * Listens, sends, watches deadlines and hands out events, until `signal` aborts. It waits out every fault of
   * broker and database. Any number of instances may run on one database.
   */
  readonly run: (options: RunOptions<App>) => Promise<void>;
  /**
   * Stores an opening message for `run` to send, and gives its conversation. For a conversation that is still
   * running, the same content sends nothing, and other content is sent as a change.
   *
   * @throws `ValidationError` if the message is invalid, or if the peer would ignore or misfile it.
   */
  readonly open: <T, AppId extends string, AppVersion extends string>(
    kind: AnyMessage<T, AppId, AppVersion>,
    message: NoInfer<T>,
    options: OpenOptions,
  ) => Promise<
    Conversation<App> & { appId: AppId; appVersion: AppVersion; answerBy: string; delivery: Delivery }
  >;
  /**
   * Takes a step of the app's flow, such as `Handover.accept(conversation.state)`, and queues its reply.
   *
   * @throws `ValidationError` if the step is stale, as when another dispatcher was faster. Nothing is stored then.
   */
  readonly reply: (
    conversationId: string,
    step: Step<FlowState, object>,
    options?: TransactionOption,
  ) => Promise<Conversation<App>>;
  /** Queues a message of an app without a flow, such as a text, and gives its `messageId`. */
  readonly send: <T>(kind: AnyMessage<T>, message: NoInfer<T>, options: SendOptions) => Promise<string>;
  /**
   * Queues an own message again, under the same id.
   *
   * @throws `ValidationError` for an opening after its `answerBy`, or one that has been changed or has ended since.
   */
  readonly resend: (messageId: string) => Promise<void>;
  readonly conversation: (id: string) => Promise<Conversation<App> | undefined>;
  /** Lists conversations, the newest first. */
  readonly conversations: (filter?: ConversationFilter) => Promise<Conversation<App>[]>;
  /** The messages of a conversation, the oldest first. */
  readonly history: (conversationId: string) => Promise<HistoryEntry[]>;
  /** Lists the dead letters that wait for a look, the newest first. */
  readonly deadLetters: (page?: Page) => Promise<StoredDeadLetter[]>;
  /**
   * Verifies a dead letter and takes it in again, for example after its sender has entered the registry. The
   * value is its conversation, if it has one. A letter that is refused again stays in the list.
   *
   * @throws `ClientError` if the registry cannot be read.
   */
  readonly redrive: (id: string) => Promise<Result<Conversation<App> | undefined>>;
  /** Deletes a dead letter. Gives false if it was gone already. */
  readonly dismiss: (id: string) => Promise<boolean>;
  /** What a health check needs. It holds no patient data. */
  readonly status: () => Promise<RoomStatus>;
  /**
   * Deletes what has had no message since `before`, and gives the counts. It keeps what still awaits an answer,
   * a send, a handler or a look at a dead letter, and a booking until its arrival time.
   */
  readonly purge: (options: { before: Date }) => Promise<{ conversations: number; messages: number }>;
  /** The client underneath, for `check`, `supports` and the registry. Do not call its `listen`. */
  readonly client: UcrmClient<App>;
}

/**
 * A control room whose conversations live in PostgreSQL. You can pass its functions as callbacks.
 * They reject with `TypeError` for a wrong argument, and with `DatabaseError` if the database fails.
 */
export interface Room<App extends RoomApp = RoomApp> extends ControlRoom<App> {
  /**
   * Takes one of the app's `nextSteps`, such as `accept`, on the current state, and queues its reply. In a resource
   * request, `fields.resourceRequestId` names the resource. To reject what has been accepted, pass `from`.
   *
   * @throws `ValidationError` if the step is not allowed now, or its fields are invalid. Nothing is stored then.
   */
  readonly answer: (
    conversationId: string,
    step: string,
    fields?: object | undefined,
    options?: AnswerOptions,
  ) => Promise<Conversation<App>>;
  /**
   * Queues an own message again, under the same id.
   *
   * @throws `ValidationError` for an opening that has been changed or has ended since, and for one after its
   * `answerBy` unless you pass `answerWithin`.
   */
  readonly resend: (messageId: string, options?: ResendOptions) => Promise<void>;
  /**
   * Runs `work` in a transaction, which commits unless that throws. Calls of the room within it join the transaction,
   * as they do in a handler. Keep it short: the server ends it after five idle seconds. Behind a pooler, `work` may be
   * rolled back and run once more.
   */
  readonly transaction: <T>(work: (transaction: Transaction) => T | Promise<T>) => Promise<T>;
  readonly deadLetter: (id: string) => Promise<StoredDeadLetter | undefined>;
  /** What a health check needs. It holds no patient data. */
  readonly status: () => Promise<RoomHealth>;
  /**
   * Deletes what has had no message since `before`, and gives the counts. It keeps what awaits a send, a handler or
   * a look at a dead letter, and a booking until its arrival time. What nobody has answered goes only with `unanswered`.
   */
  readonly purge: (options: {
    before: Date;
    unanswered?: boolean | undefined;
  }) => Promise<{ conversations: number; messages: number }>;
  /**
   * Deletes every conversation, text and dead letter about an incident, whatever its state, and gives the counts.
   * Only the hashes that filter a late repeat stay.
   *
   * @throws `ValidationError` for an all-zero id, and while the incident has an unhandled event or a queued message.
   */
  readonly erase: (
    options: { sharedIncidentId: string } & TransactionOption,
  ) => Promise<{ conversations: number; messages: number; deadLetters: number }>;
}

/** A room with its list of the calls to make, which also records what they have settled. */
export interface RoomWithAlarms<App extends RoomApp = RoomApp> extends Room<App> {
  /** Lists alarms, the newest first. */
  readonly alarms: (filter?: AlarmFilter) => Promise<StoredAlarm<App>[]>;
  readonly alarm: (id: string) => Promise<StoredAlarm<App> | undefined>;
  /**
   * Records that a dispatcher has dealt with an alarm, and changes nothing else. A second call keeps the first note.
   *
   * @throws `ValidationError` for an unknown id.
   */
  readonly resolve: (alarmId: string, options?: ResolveOptions) => Promise<StoredAlarm<App>>;
  /**
   * Records what was agreed by phone about an own opening: the peer has `accepted` it, or it is `withdrawn`. From then
   * on no form of it is sent, and it never becomes overdue. A later `settle` replaces this one. `resend` lifts it,
   * and so does an `open` that sends a change.
   *
   * @throws `ValidationError` for an unknown id, a peer's opening, and an answer that says the opposite.
   */
  readonly settle: (
    conversationId: string,
    outcome: Settlement['outcome'],
    options?: SettleOptions,
  ) => Promise<Conversation<App>>;
  /** What a health check needs. It holds no patient data. */
  readonly status: () => Promise<HealthWithAlarms>;
}

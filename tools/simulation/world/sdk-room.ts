import { ValidationError } from '@ucri2/common';
import {
  type HistoryEntry,
  openControlRoom,
  type RoomEvent,
  type RoomWithAlarms,
  type Settlement,
  type StoredDeadLetter,
} from '@ucri2/control-room';
import { TextNotification, app as texts } from '@ucri2/notification-text';
import { AlarmDesk } from './alarm-desk.js';
import type { Link, SharedDatabase } from './database.js';
import type { Network } from './network.js';
import type { Participant, View } from './participant.js';
import { type AnyStep, isPending, type Opening, type Usage } from './topics.js';

/** In seconds. */
export interface Limits {
  answerWithin: number;
  confirmWithin: number;
  remindAfter: number;
}

export interface Surroundings {
  database: SharedDatabase;
  network: Network;
  usage: Usage;
  limits: Limits;
}

/** An event, and when the dispatcher got it. */
export interface Handled {
  event: RoomEvent;
  at: number;
}

export type OwnMessage = HistoryEntry & { view: View };

/** A call of `settle`, with the conversation just before it, and the forms of its opening just after. */
export interface Settling {
  at: number;
  outcome: Settlement['outcome'];
  view: View;
  forms: HistoryEntry[];
  /** Whether it took `overrule`. */
  wasRefused: boolean;
}

// Between two tries of an event.
const LONGEST_PAUSE_MS = 30_000;
const HANDLER_FAULT = new Error('The handler fails');

/** A dispatcher who is refused knows it, so a refusal is no finding. */
function unlessRefused<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error) => (error instanceof ValidationError ? undefined : Promise.reject(error)));
}

const succeeds = async (call: Promise<unknown>): Promise<boolean> =>
  (await unlessRefused(call.then(() => true))) ?? false;

/** A real control room, used through its public API alone. */
export class SdkRoom implements Participant {
  readonly oid: string;
  /** In the order in which they were raised. Those of two conversations may be handled in any order. */
  readonly handled: Handled[] = [];
  /** What `onError` got, apart from the failures of the network, the handler and a dead process. */
  readonly errors: unknown[] = [];
  readonly ownTexts: { messageId: string; to: string }[] = [];
  /** `views` are its conversations just after the call. */
  readonly resent: { messageId: string; at: number; views: View[] }[] = [];
  readonly settlings: Settling[] = [];
  /** The times during which it did not run, or its handler got no events. */
  readonly outages: { from: number; to: number }[] = [];
  isUsable = false;
  desk!: AlarmDesk;
  private readonly surroundings: Surroundings;
  /** Reads the tables also while no process runs. */
  private reader!: RoomWithAlarms;
  private handlerFailsUntil = 0;
  private process: { link: Link; stop: AbortController; running: Promise<void> } | undefined;

  constructor(oid: string, surroundings: Surroundings) {
    this.oid = oid;
    this.surroundings = surroundings;
  }

  /** Without its apps, it makes a dead letter of whatever comes. */
  async start({ hasApps }: { hasApps: boolean }): Promise<void> {
    const { database, usage } = this.surroundings;
    this.reader ??= await this.openRoom(database.link(), [usage.app, texts], () => false);
    this.desk ??= new AlarmDesk(this.reader);
    const [link, stop] = [database.link(), new AbortController()];
    const room = await this.openRoom(link, hasApps ? [usage.app, texts] : [], () => stop.signal.aborted);
    const running = room.run({
      signal: stop.signal,
      onEvent: (event) => {
        if (Date.now() < this.handlerFailsUntil) throw HANDLER_FAULT;
        this.handled.push({ event, at: Date.now() });
        this.handled.sort((a, b) => Number(a.event.id) - Number(b.event.id));
      },
      onError: (error) => {
        const { name, cause } = error as Error;
        const isExpected =
          stop.signal.aborted || cause === HANDLER_FAULT || /^(Client|Send)Error$/.test(name);
        if (!isExpected) this.errors.push(error);
      },
    });
    this.process = { link, stop, running };
    this.isUsable = hasApps;
    for (const outage of this.outages) if (outage.to === Number.POSITIVE_INFINITY) outage.to = Date.now();
  }

  get isRunning(): boolean {
    return this.process !== undefined;
  }

  /** With `isKilled`, it cannot even give up its lease or note what it has sent. Gives the end of its workers. */
  stop({ isKilled }: { isKilled: boolean }): Promise<void> | undefined {
    const { process } = this;
    if (isKilled) process?.link.cut();
    process?.stop.abort();
    this.process = undefined;
    this.isUsable = false;
    this.outages.push({ from: Date.now(), to: Number.POSITIVE_INFINITY });
    return process?.running;
  }

  /** Gives the time by which each event has come again. */
  failHandler(milliseconds: number): number {
    const from = Date.now();
    this.handlerFailsUntil = Math.max(this.handlerFailsUntil, from + milliseconds);
    const to = this.handlerFailsUntil + LONGEST_PAUSE_MS;
    this.outages.push({ from, to });
    return to;
  }

  now(): Date {
    return new Date();
  }

  async views(): Promise<View[]> {
    return (await this.reader.conversations()).reverse() as View[];
  }

  async ownMessages(peer?: string): Promise<OwnMessage[]> {
    const views = (await this.views()).filter((view) => peer === undefined || view.peer === peer);
    const histories = await Promise.all(
      views.map(async (view) => (await this.reader.history(view.id)).map((entry) => ({ ...entry, view }))),
    );
    return histories.flat().filter(({ direction }) => direction === 'out');
  }

  /** Whether all its messages are settled, all its events handled, and each own opening answered or past its time. */
  async isAtRest(): Promise<boolean> {
    const { outbox, events } = await this.reader.status();
    if (!this.isUsable || outbox.count + events.count > 0 || this.ownTexts.length > 0) return false;
    const isDue = (view: View): boolean =>
      Date.parse(view.answerBy ?? '') > Date.now() - 3000 && isPending(view.state);
    return (await this.ownMessages()).every(({ delivery, view }) => delivery !== 'sent' && !isDue(view));
  }

  async open(opening: Opening, to: string, cooperative: boolean): Promise<View | undefined> {
    const { usage, limits } = this.surroundings;
    const options = { to, answerWithin: limits.answerWithin, cooperative };
    return (await unlessRefused(this.reader.open(usage.app.conversation.opening, opening, options))) as
      | View
      | undefined;
  }

  reply({ id }: View, step: AnyStep): Promise<boolean> {
    return succeeds(this.desk.watchIn(id, 'reply', () => this.reader.reply(id, step)));
  }

  async settle(view: View, outcome: Settlement['outcome']): Promise<void> {
    const note = `Call ${this.settlings.length}`;
    const settle = (overrule: boolean): Promise<void> =>
      this.desk.watchIn(
        view.id,
        'settle',
        () => this.reader.settle(view.id, outcome, { note, overrule }),
        note,
      );
    const wasRefused = !(await succeeds(settle(false)));
    if (wasRefused) await settle(true);
    const forms = (await this.reader.history(view.id)).filter(({ direction }) => direction === 'out');
    this.settlings.push({ at: Date.now(), outcome, view, forms, wasRefused });
  }

  async text(message: object, to: string): Promise<void> {
    this.ownTexts.push({ messageId: await this.reader.send(TextNotification, message as never, { to }), to });
  }

  async resends(): Promise<(() => Promise<void>)[]> {
    const { answerWithin } = this.surroundings.limits;
    return [...(await this.ownMessages()), ...this.ownTexts].map(({ messageId }) => async () => {
      if (await succeeds(this.reader.resend(messageId, { answerWithin })))
        this.resent.push({ messageId, at: Date.now(), views: await this.views() });
    });
  }

  deadLetters(): Promise<StoredDeadLetter[]> {
    return this.reader.deadLetters();
  }

  async redrives(): Promise<(() => Promise<void>)[]> {
    return (await this.deadLetters()).map(({ id }) => async () => {
      // It asks the registry, which takes virtual time, so the schedule must go on meanwhile.
      this.reader.redrive(id).catch((error) => error.name === 'ClientError' || this.errors.push(error));
    });
  }

  private openRoom(
    database: Link,
    apps: Usage['app'][] | object[],
    isDead: () => boolean,
  ): Promise<RoomWithAlarms> {
    const { oid } = this;
    const { network, limits } = this.surroundings;
    return openControlRoom({
      baseUrl: 'http://127.0.0.1',
      oid,
      username: oid,
      password: '',
      fetch: network.fetchOf(oid, isDead),
      apps: apps as Usage['app'][],
      database,
      schema: `room_${oid.replaceAll('.', '_')}`,
      confirmWithin: limits.confirmWithin,
      remindAfter: limits.remindAfter,
    }) as Promise<RoomWithAlarms>;
  }
}

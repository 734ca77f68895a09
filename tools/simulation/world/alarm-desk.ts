import type { RoomWithAlarms, StoredAlarm } from '@ucri2/control-room';

/** A dispatcher's step that may deal with an entry of the list, and that entry before and after it. */
export interface Dealing {
  step: 'resolve' | 'dismiss' | 'reply' | 'settle';
  note: string | undefined;
  before: StoredAlarm;
  after: StoredAlarm | undefined;
}

/** A room's list of alarms, with a record of all that its dispatchers have done about it. */
export class AlarmDesk {
  readonly dealings: Dealing[] = [];
  private readonly room: RoomWithAlarms;

  constructor(room: RoomWithAlarms) {
    this.room = room;
  }

  /** The oldest first. */
  async entries(): Promise<StoredAlarm[]> {
    const all = [...(await this.room.alarms()), ...(await this.room.alarms({ status: 'resolved' }))];
    return all.sort((a, b) => Number(a.id) - Number(b.id));
  }

  /** It includes the resolved entries, which a colleague's screen may still show. */
  async resolves(): Promise<(() => Promise<void>)[]> {
    return (await this.entries()).map((entry) => () => {
      const note = `Note ${this.dealings.length}`;
      return this.watch(entry, 'resolve', () => this.room.resolve(entry.id, { note }), note);
    });
  }

  async dismissals(): Promise<(() => Promise<void>)[]> {
    const entries = await this.room.alarms();
    return entries.flatMap((entry) => {
      const { deadLetterId, issues } = entry;
      if (deadLetterId === undefined || issues === undefined) return [];
      return () => this.watch(entry, 'dismiss', () => this.room.dismiss(deadLetterId));
    });
  }

  /** Takes a step in a conversation, and records what that does to its entry. */
  async watchIn(
    conversationId: string,
    step: Dealing['step'],
    take: () => Promise<unknown>,
    note?: string,
  ): Promise<void> {
    const [entry] = await this.room.alarms({ conversationId });
    await (entry ? this.watch(entry, step, take, note) : take());
  }

  private async watch(
    before: StoredAlarm,
    step: Dealing['step'],
    take: () => Promise<unknown>,
    note?: string,
  ): Promise<void> {
    await take();
    this.dealings.push({ step, note, before, after: await this.room.alarm(before.id) });
  }
}

import { randomUUID } from 'node:crypto';
import type { Action, Schedule } from '../schedule.js';
import type { Participant, View } from './participant.js';
import { OIDS } from './registry.js';
import { holdings, isTaken } from './responsibility.js';
import {
  type Answer,
  type AnyStep,
  INCIDENT_ID,
  idsOf,
  itemsOf,
  type Opening,
  USAGES,
  type Usage,
} from './topics.js';

/** An opening as a dispatcher has made it. The list of them is the true order of the forms. */
export interface Form {
  from: string;
  to: string;
  issue: string | undefined;
  ids: string[];
}

/** Something that a dispatcher could do now. */
export interface Move {
  /** The room and, if it is known, the peer that it concerns. */
  between: string[];
  make(): Promise<void>;
}

const isPending = ({ state }: View): boolean => state.status === 'pending';
const isOwn = ({ role }: View): boolean => role === 'sender';

export function hasHadCall({ hasTwoOrigins, careless }: Schedule, oid: string): boolean {
  // With a careless peer, every other schedule begins there.
  const first = careless?.keepsTimestamp ? 2 : 0;
  return oid === OIDS[first] || (hasTwoOrigins === true && oid === OIDS[1]);
}

/** The people in all rooms. They go by what their own system shows them, and offer only what they hold. */
export class Dispatchers {
  readonly forms: Form[] = [];
  private readonly schedule: Schedule;
  private readonly usage: Usage;
  private count = 0;

  constructor(schedule: Schedule) {
    this.schedule = schedule;
    this.usage = USAGES[schedule.topic];
  }

  async moves(action: Action, room: Participant): Promise<Move[]> {
    const chores = {
      resend: () => room.resends(),
      redrive: () => room.redrives(),
      resolve: () => room.desk?.resolves(),
      dismiss: () => room.desk?.dismissals(),
    };
    if (action in chores) {
      const calls = (await chores[action as keyof typeof chores]()) ?? [];
      return calls.map((make) => ({ between: [room.oid], make }));
    }
    const views = await room.views();
    switch (action) {
      case 'offer':
        return this.offers(room, views, OIDS);
      case 'handBack':
        return this.offers(
          room,
          views,
          views.filter((view) => !isOwn(view)).map(({ peer }) => peer),
        );
      case 'change':
      case 'changeBack':
      case 'repeat':
      case 'addResource':
        return this.changeable(views).map((view) => this.change(room, view, action));
      case 'text':
        return views.map(({ peer }) => this.text(room, peer));
      default:
        return views.flatMap((view) => this.answers(room, view, action as Answer, views));
    }
  }

  private offers(room: Participant, views: View[], peers: string[]): Move[] {
    if (this.usage.app.conversation.handsOver) {
      if (holdings(views, hasHadCall(this.schedule, room.oid)) < 1) return [];
      if (this.schedule.isCalm && views.some(isPending)) return [];
    } else if (!hasHadCall(this.schedule, room.oid)) return [];
    return peers
      .filter((peer) => peer !== room.oid)
      .map((peer) =>
        this.open(room, peer, () => ({ issue: this.next('Address'), ids: [this.next('Resource')] })),
      );
  }

  /** Their own conversations that they take for running. Outside calm schedules, a pending hand-back is overlooked. */
  private changeable(views: View[]): View[] {
    const { isCalm, topic } = this.schedule;
    const isReturned = (view: View, index: number): boolean =>
      views
        .slice(index)
        .some(
          (later) =>
            later.peer === view.peer &&
            !isOwn(later) &&
            (isCalm ? later.state.status !== 'rejected' : isTaken(later)),
        );
    const isOpen = ({ status }: { status: string }): boolean =>
      ['pending', 'accepted', 'deployed'].includes(status);
    return views.filter(
      (view, index) =>
        topic !== 'lookup' &&
        isOwn(view) &&
        itemsOf(view.state).some(isOpen) &&
        (topic === 'resources' || !isReturned(view, index)),
    );
  }

  private change(room: Participant, { peer, opening }: View, action: Action): Move {
    return this.open(room, peer, () => {
      const ids = idsOf(opening);
      if (action === 'repeat') return { issue: opening.issue, ids };
      const earlier = this.forms.findLast((form) => form.from === room.oid && form.issue !== opening.issue);
      if (action === 'changeBack' && earlier) return { issue: earlier.issue, ids };
      if (action !== 'addResource') return { issue: this.next('Address'), ids };
      const issue = this.count % 2 === 0 ? opening.issue : this.next('Address');
      return { issue, ids: [...ids, this.next('Resource')] };
    });
  }

  private open(room: Participant, to: string, content: () => Pick<Form, 'issue' | 'ids'>): Move {
    return {
      between: [room.oid, to],
      make: () => {
        const opening = this.openingOf(room, content());
        this.forms.push({ from: room.oid, to, issue: opening.issue, ids: idsOf(opening) });
        return room.open(opening, to);
      },
    };
  }

  private openingOf(room: Participant, { issue, ids }: Pick<Form, 'issue' | 'ids'>): Opening {
    const { topic } = this.schedule;
    if (topic === 'lookup') return { requestId: randomUUID() } as Opening;
    const requestedResources = ids.map((id) => ({
      resourceRequestId: id,
      resourceType: 'RTW',
      resourceName: 'RTW',
    }));
    return {
      ...this.usage.base,
      sentByDispatcherAt: room.now().toISOString(),
      ...(issue !== undefined && { issue }),
      ...(topic === 'resources' && { requestedResources }),
    };
  }

  private answers(room: Participant, view: View, answer: Answer, views: View[]): Move[] {
    const [statuses, takeStep] = this.usage.answers[answer] ?? [];
    if (!takeStep || isOwn(view)) return [];
    // Whoever has passed the incident on has nothing left to cancel.
    const isPassedOn = views
      .slice(views.indexOf(view))
      .some((later) => isOwn(later) && (isPending(later) || isTaken(later)));
    if (answer === 'cancel' && isPassedOn) return [];
    return itemsOf(view.state)
      .filter(({ status }) => statuses?.includes(status))
      .map(({ id }) => ({
        between: [room.oid, view.peer],
        make: () => room.reply(view, takeStep(view.state as never, id) as AnyStep),
      }));
  }

  private text(room: Participant, to: string): Move {
    const notifications = [{ timestamp: room.now().toISOString(), message: this.next('Text') }];
    return {
      between: [room.oid, to],
      make: () => room.text({ sharedIncidentId: INCIDENT_ID, notifications }, to),
    };
  }

  private next(noun: string): string {
    return `${noun} ${++this.count}`;
  }
}

import type { Action, Schedule } from '../schedule.js';
import { type Content, type Form, formShownIn, openingOf } from './forms.js';
import type { Participant, View } from './participant.js';
import { OIDS } from './registry.js';
import {
  hasHadCall,
  isAcceptedHere,
  isAwaited,
  isTaken,
  passingOn,
  Responsibility,
} from './responsibility.js';
import { type Answer, type AnyStep, INCIDENT_ID, idsOf, itemsOf, USAGES, type Usage } from './topics.js';

/** Something that a dispatcher could do now. */
export interface Move {
  /** The room and, if it is known, the peer that it concerns. */
  between: string[];
  make(): Promise<void>;
}

const isOwn = ({ role }: View): boolean => role === 'sender';

/** The people in all rooms. They go by what their own system shows them, and offer only what they hold. */
export class Dispatchers {
  /** In the true order. */
  readonly forms: Form[] = [];
  readonly responsibility: Responsibility;
  private readonly participants: Participant[];
  private readonly schedule: Schedule;
  private readonly usage: Usage;
  private count = 0;

  constructor(schedule: Schedule, participants: Participant[]) {
    this.responsibility = new Responsibility(schedule);
    this.participants = participants;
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
      case 'passOn': {
        const source = views.findLast(isAcceptedHere)?.peer;
        const peers = OIDS.filter((peer) => peer !== source);
        return this.offers(room, views, peers, { issue: views.at(-1)?.opening.issue });
      }
      case 'offerElsewhere':
        return this.offers(
          room,
          views,
          OIDS.filter((oid) => views.every(({ peer }) => peer !== oid)),
        );
      case 'askAhead':
        return this.askingAhead(room, views);
      case 'workTogether':
        return this.offers(room, views, OIDS, {
          cooperative: Boolean(this.usage.app.conversation.handsOver),
        });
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

  private offers(
    room: Participant,
    views: View[],
    peers: string[],
    { issue, cooperative = false }: { issue?: string | undefined; cooperative?: boolean } = {},
  ): Move[] {
    // No room could tell its new offer of the same address, under the old timestamp, from a resend.
    const needsNewAddress = !room.desk && this.schedule.careless?.keepsTimestamp;
    const content = (): Content => ({
      issue: (needsNewAddress ? undefined : issue) ?? this.next('Address'),
      ids: [this.next('Resource')],
    });
    return peers
      .filter((peer) => peer !== room.oid && this.mayOffer(room, views, peer))
      .map((peer) => this.open(room, peer, content, { cooperative, isOffer: true }));
  }

  /** A room asks the third one before it answers the first offer that it has got. */
  private async askingAhead(room: Participant, [view, ...others]: View[]): Promise<Move[]> {
    const isFirstOffer = view && others.length === 0 && !isOwn(view) && isAwaited(view);
    if (!isFirstOffer || !this.usage.app.conversation.handsOver || this.schedule.isCalm) return [];
    const { id, cooperative } = formShownIn(this.forms, room.oid, view).view;
    const sender = this.participants.find(({ oid }) => oid === view.peer) as Participant;
    // After a call, its dispatcher knows better than its system.
    if (cooperative || (await sender.views()).some((each) => each.id === id && each.settled)) return [];
    const third = OIDS.find((oid) => oid !== room.oid && oid !== view.peer) as string;
    const content = (): Content => ({ issue: this.next('Address'), ids: [] });
    const { between, make } = this.open(room, third, content, { cooperative: false, isOffer: true });
    const source = { from: view.peer, viewId: id };
    const noteAndMake = (): Promise<void> => {
      this.responsibility.noteAskingAhead(room.oid, source);
      return make();
    };
    return [{ between, make: noteAndMake }];
  }

  private mayOffer({ oid }: Participant, views: View[], peer: string): boolean {
    if (!this.usage.app.conversation.handsOver) return hasHadCall(this.schedule, oid);
    if (!this.responsibility.holds(oid, views)) return false;
    // The peer cannot know that an opening was cooperative, so it takes its own later offer for the end of that.
    const joined = views.findLastIndex(
      (view) => view.peer === peer && view.cooperative && view.state.status === 'accepted',
    );
    if (joined >= 0 && views.slice(joined).some((view) => view.peer === peer && !isOwn(view))) return false;
    if (!this.schedule.isCalm) return true;
    // The peer would take it for a change to what it has accepted, and only a call could answer that.
    const isJoined = (view: View): boolean => !isOwn(view) && formShownIn(this.forms, oid, view).cooperative;
    const last = views.findLast(
      (view) => view.peer === peer && view.state.status !== 'rejected' && !isJoined(view),
    );
    return !views.some(isAwaited) && !(last && isOwn(last) && last.state.status === 'accepted');
  }

  /** Their own conversations that they take for running. Outside calm schedules, a pending hand-back is overlooked. */
  private changeable(views: View[]): View[] {
    const { isCalm, topic } = this.schedule;
    const isReturned = (index: number): boolean =>
      views
        .slice(index)
        .some((later) => !isOwn(later) && (isCalm ? later.state.status !== 'rejected' : isTaken(later)));
    const isOpen = ({ status }: { status: string }): boolean =>
      ['pending', 'accepted', 'deployed'].includes(status);
    return views.filter(
      (view, index) =>
        topic !== 'lookup' &&
        isOwn(view) &&
        view.settled?.outcome !== 'withdrawn' &&
        itemsOf(view.state).some(isOpen) &&
        (topic === 'resources' || !isReturned(index)),
    );
  }

  private change(room: Participant, { peer, opening, cooperative = false }: View, action: Action): Move {
    const content = (): Content => {
      // The peer may have made one conversation of several requests, so a correction names all their resources.
      const namesAll = (form: Form): boolean =>
        form.from === room.oid && form.to === peer && idsOf(opening).every((id) => form.ids.includes(id));
      const ids = this.forms.findLast(namesAll)?.ids ?? idsOf(opening);
      if (action === 'repeat') return { issue: opening.issue, ids };
      const earlier = this.forms.findLast((form) => form.from === room.oid && form.issue !== opening.issue);
      if (action === 'changeBack' && earlier) return { issue: earlier.issue, ids };
      if (action !== 'addResource') return { issue: this.next('Address'), ids };
      const issue = this.count % 2 === 0 ? opening.issue : this.next('Address');
      return { issue, ids: [...ids, this.next('Resource')] };
    };
    return this.open(room, peer, content, { cooperative, isOffer: false });
  }

  private open(
    room: Participant,
    to: string,
    content: () => Content,
    { cooperative, isOffer }: { cooperative: boolean; isOffer: boolean },
  ): Move {
    const from = room.oid;
    const make = async (): Promise<void> => {
      const opening = openingOf(this.schedule.topic, room, content());
      const peer = this.participants.find(({ oid }) => oid === to) as Participant;
      const passedOnIn = passingOn(await peer.views(), from)?.id;
      const isUnbacked =
        isOffer && !cooperative && !this.responsibility.isFreeFor(from, to, await room.views());
      const view = await room.open(opening, to, cooperative);
      if (!view) return;
      const isFirst = !this.forms.some((form) => form.from === from && form.view.id === view.id);
      if (isOffer || isFirst) this.responsibility.noteOffer({ from, viewId: view.id });
      const { issue, sentByDispatcherAt: timestamp } = opening;
      this.forms.push({
        from,
        to,
        at: Date.now(),
        issue,
        ids: idsOf(opening),
        timestamp,
        view,
        isFirst,
        isOffer,
        cooperative,
        isUnbacked,
        passedOnIn,
      });
    };
    return { between: [from, to], make };
  }

  answers(room: Participant, view: View, answer: Answer, views: View[]): Move[] {
    const [statuses, takeStep] = this.usage.answers[answer] ?? [];
    if (!takeStep || isOwn(view)) return [];
    // Whoever has passed the incident on has nothing left to cancel.
    const isPassedOn = views
      .slice(views.indexOf(view))
      .some((later) => isOwn(later) && !later.cooperative && (isAwaited(later) || isTaken(later)));
    if (answer === 'cancel' && isPassedOn) return [];
    return itemsOf(view.state)
      .filter(({ status }) => statuses?.includes(status))
      .map(({ id }) => ({
        between: [room.oid, view.peer],
        make: async () => {
          if (await room.reply(view, takeStep(view.state as never, id) as AnyStep))
            this.noteAnswer(room, view, answer);
        },
      }));
  }

  private noteAnswer({ oid }: Participant, view: View, answer: Answer): void {
    if (!this.usage.app.conversation.handsOver || answer === 'proceed') return;
    // No message says that an incident is cooperative, but a dispatcher sees that from what it is about.
    const { id, cooperative } = formShownIn(this.forms, oid, view).view;
    const source = { from: view.peer, viewId: id };
    if (answer !== 'accept') this.responsibility.noteRefusal(oid, source, view.id);
    else if (!cooperative) this.responsibility.noteAcceptance(oid, source, view.id);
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

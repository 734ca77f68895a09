import type { Schedule } from '../schedule.js';
import type { View } from './participant.js';
import { OIDS } from './registry.js';

/** A room's having the incident, from a call or an acceptance. */
interface Tenure {
  oid: string;
  /** How many offers had been made, in all rooms, when it began. */
  since: number;
  /** The offer that it has taken: the sender and the sender's conversation. */
  source?: Source;
  /** The conversation in which it has accepted. It has none if it has only said so on the phone. */
  viewId?: string;
}

export interface Source {
  from: string;
  viewId: string;
}

export function hasHadCall({ hasTwoOrigins, careless }: Schedule, oid: string): boolean {
  // With a careless peer, every other schedule begins there.
  const first = careless?.keepsTimestamp ? 2 : 0;
  return oid === OIDS[first] || (hasTwoOrigins === true && oid === OIDS[1]);
}

/** Whether a dispatcher who looks at this conversation takes its receiver for responsible. */
export function isTaken({ state: { status }, settled, cooperative }: View): boolean {
  if (cooperative || status === 'aborted') return false;
  return settled ? settled.outcome === 'accepted' : status === 'accepted' || status === 'completed';
}

export function isAwaited({ state, settled }: View): boolean {
  return state.status === 'pending' && !settled;
}

export function isAcceptedHere({ role, state: { status } }: View): boolean {
  return role === 'receiver' && status !== 'pending' && status !== 'rejected';
}

/** The own conversation by which a room has passed on what it has accepted from this peer, if that has not come back. */
export function passingOn(views: View[], from: string): View | undefined {
  const isOwnTaken = (view: View): boolean => view.role === 'sender' && isTaken(view);
  const last = views.findLast((view) => isOwnTaken(view) || isAcceptedHere(view));
  const received = views.findLast(
    ({ peer, state, cooperative }) => peer === from && !cooperative && state.status !== 'rejected',
  );
  const isRunning = received?.role === 'receiver' && received.state.status === 'accepted';
  return isRunning && last?.role === 'sender' && last.peer !== from ? last : undefined;
}

/**
 * Who really holds the incident, by what the dispatchers of all rooms have done. A dispatcher who has had the call or
 * has accepted it works on it, until the own system shows that an offer made since then has been taken.
 */
export class Responsibility {
  readonly origins: number;
  private tenures: Tenure[];
  private readonly offers: Source[] = [];
  /** The tenures to come of rooms that have offered the incident on before they have accepted it. */
  private prospects: Tenure[] = [];

  constructor(schedule: Schedule) {
    this.tenures = OIDS.filter((oid) => hasHadCall(schedule, oid)).map((oid) => ({ oid, since: 0 }));
    this.origins = this.tenures.length;
  }

  holds(oid: string, views: View[]): boolean {
    return this.tenures.some((each) => each.oid === oid) && !this.offersOf(oid, views).some(isTaken);
  }

  /** Whether a room holds the incident, and awaits no other peer's answer to an offer of it. */
  isFreeFor(oid: string, peer: string, views: View[]): boolean {
    const isRival = (view: View): boolean =>
      view.role === 'sender' && view.peer !== peer && !view.cooperative && isAwaited(view);
    return this.holds(oid, views) && !views.some(isRival);
  }

  /** The conversations of the offers that a room has made since it last got the incident. */
  offersOf(oid: string, views: View[]): View[] {
    return this.offersIn(
      this.tenures.findLast((each) => each.oid === oid),
      views,
    );
  }

  /** The same, since it last got it from this peer. */
  offersSince(oid: string, from: string, views: View[]): View[] {
    return this.offersIn(this.lastFrom(oid, from), views);
  }

  /** `viewId` is the conversation that its system has given for it, which may be an old one. */
  noteOffer(offer: Source): void {
    this.offers.push(offer);
  }

  noteAskingAhead(oid: string, source: Source): void {
    this.prospects.push({ oid, since: this.offers.length, source });
  }

  noteAcceptance(oid: string, source: Source, viewId: string): void {
    const byPhone = this.tenureOf(oid, source);
    if (byPhone && byPhone.viewId === undefined) byPhone.viewId = viewId;
    else this.begin({ oid, since: this.offers.length, source, viewId });
  }

  /** A rejection or an abort. */
  noteRefusal(oid: string, source: Source, viewId: string): void {
    const taken = this.tenureOf(oid, source);
    const isGivenUp = (each: Tenure): boolean =>
      each.viewId === undefined ? each === taken : each.viewId === viewId;
    this.tenures = this.tenures.filter((each) => each.oid !== oid || !isGivenUp(each));
  }

  /** An acceptance by phone. Gives false if the room had taken that offer already. */
  notePromise(oid: string, source: Source): boolean {
    if (this.tenureOf(oid, source)) return false;
    this.begin({ oid, since: this.offers.length, source });
    return true;
  }

  /** The sender says on the phone that it keeps the incident. */
  noteWithdrawal(oid: string, source: Source): void {
    const taken = this.tenureOf(oid, source);
    this.tenures = this.tenures.filter((each) => each !== taken);
  }

  private begin(tenure: Tenure): void {
    const prospect = this.prospects.find(
      ({ oid, source }) => oid === tenure.oid && source?.from === tenure.source?.from,
    );
    this.prospects = this.prospects.filter(({ oid }) => oid !== tenure.oid);
    this.tenures.push({ ...tenure, since: (prospect ?? tenure).since });
  }

  private offersIn(tenure: Tenure | undefined, views: View[]): View[] {
    const made = tenure ? this.offers.slice(tenure.since).filter(({ from }) => from === tenure.oid) : [];
    return views.filter(({ id }) => made.some(({ viewId }) => viewId === id));
  }

  private lastFrom(oid: string, from: string): Tenure | undefined {
    return [...this.tenures, ...this.prospects].findLast(
      (each) => each.oid === oid && each.source?.from === from,
    );
  }

  private tenureOf(oid: string, { from, viewId }: Source): Tenure | undefined {
    return this.tenures.findLast(
      ({ source, ...each }) => each.oid === oid && source?.from === from && source.viewId === viewId,
    );
  }
}

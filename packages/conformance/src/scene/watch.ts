import { setTimeout as sleep } from 'node:timers/promises';
import type { Letter } from '@ucri2/sandbox/internal/stage';
import type { Text } from '../text.js';
import { Unobservable } from './finding.js';
import { hasSucceeded, type Request } from './journal.js';
import type { Network } from './network.js';
import { hasAnswer, type Offer } from './offers.js';
import { INTERRUPTED } from './words.js';

const TICK_MS = 25;
/** If this process stalls, the system's requests wait too. That time must not count against the system. */
const LONGEST_TICK_MS = 100;
/** No wait is longer than this many times the patience, whatever the system does, */
const MAX_PATIENCES = 10;
/** and this many more for each opening of a long series. */
const PATIENCES_PER_OPENING = 2;

/** Something that the system has stopped doing, between or after the cases that are about it. */
export interface Lapse {
  /** The case during or after which it happened. */
  caseId: string | undefined;
  requests: Request[];
  /** Goes on from "an opening", and names the first one that got no answer. */
  after?: Text | undefined;
}

/** Waits for the system, and keeps the trouble of one case from spoiling the next. */
export class Watch {
  readonly lapses: Record<'polling' | 'commit' | 'answers' | 'losses', Lapse[]> = {
    polling: [],
    commit: [],
    answers: [],
    losses: [],
  };
  /** How many cases have let the next one begin, and still wait in case something comes late. */
  lateWatchers = 0;
  /** In seconds. */
  readonly patience: number;
  readonly signal: AbortSignal;
  private readonly network: Network;
  /** How many requests there were when the system was found not to poll. */
  private goneAt: number | undefined;

  constructor(network: Network, patience: number, signal: AbortSignal) {
    this.network = network;
    this.patience = patience;
    this.signal = signal;
  }

  /** Whether the condition comes true within a fixed time. It is told how many seconds have passed. */
  async within(seconds: number, condition: (elapsed: number) => boolean): Promise<boolean> {
    for (let elapsed = 0; ; ) {
      if (this.signal.aborted) throw new Unobservable(INTERRUPTED);
      if (condition(elapsed)) return true;
      if (elapsed >= seconds) return false;
      const before = performance.now();
      await sleep(TICK_MS);
      elapsed += Math.min(performance.now() - before, LONGEST_TICK_MS) / 1000;
    }
  }

  /**
   * Whether the condition comes true while the system is at work. The patience counts anew at each fetch, commit and
   * answer, and once for each message that the system has in hand, since it may work them off one by one.
   *
   * `suspects` counts the openings on which the system may choke. One that it fetches again is then not in hand.
   */
  async until(condition: () => boolean, suspects = 0): Promise<boolean> {
    let last = { progress: '', at: 0 };
    const isInHand = (letter: Letter): boolean => (suspects > 0 ? letter.fetches === 1 : isFetched(letter));
    await this.within((MAX_PATIENCES + PATIENCES_PER_OPENING * suspects) * this.patience, (elapsed) => {
      const { stage, offers } = this.network;
      const inHand = stage.mailbox.letters.filter(isInHand).length;
      const progress = `${stage.mailbox.lastSequenceId} ${inHand} ${offers.all.filter(hasAnswer).length}`;
      if (progress !== last.progress) last = { progress, at: elapsed };
      return condition() || elapsed - last.at > Math.max(inHand, 1) * this.patience;
    });
    return condition();
  }

  /** Whether a poll has got through since there were `mark` requests, or is being held now. */
  hasPolledSince(mark: number): boolean {
    const { stage, journal } = this.network;
    return stage.isHoldingPoll() || journal.to('/messaging/receive', mark).some(hasSucceeded);
  }

  /** Whether there has been no poll for a whole patience. */
  get hasGoneQuiet(): boolean {
    const { stage, journal } = this.network;
    const last = journal.requests.findLast(({ route }) => route === '/messaging/receive');
    return !stage.isHoldingPoll() && Date.now() - (last?.time ?? 0) >= this.patience * 1000;
  }

  /** Whether its polls have ceased to get through, be it because they are refused. */
  get hasDroppedOut(): boolean {
    return this.goneAt !== undefined;
  }

  /** It waits only once for a system that has gone, but notices when that comes back. */
  async isPolling(): Promise<boolean> {
    const { journal } = this.network;
    if (this.goneAt !== undefined && !this.hasPolledSince(this.goneAt)) return false;
    const mark = journal.requests.length;
    const isPolling = await this.within(this.patience, () => this.hasPolledSince(mark));
    this.goneAt = isPolling ? undefined : mark;
    // A system whose polls are refused does poll. Its fault is another one.
    if (!isPolling && !journal.to('/messaging/receive', mark).some(({ refusal }) => refusal))
      this.noteLapse('polling', journal.requests.slice(-2));
    return isPolling;
  }

  /** Waits until all is committed, and empties the queue if that does not happen. */
  async settle(): Promise<void> {
    const { stage, journal } = this.network;
    stage.faults.end();
    const mark = journal.requests.length;
    if (await this.until(() => stage.mailbox.letters.length === 0)) return;
    const fetched = stage.mailbox.letters.filter(isFetched);
    stage.mailbox.letters = [];
    // A system that has stopped has not got as far as committing.
    if (fetched.length === 0 || journal.occasion.isProvoked || !this.hasPolledSince(mark)) return;
    this.noteLapse(
      'commit',
      fetched.slice(0, 3).flatMap(({ envelope }) => journal.pollWith(envelope)),
    );
    this.network.commitsForSystem = true;
  }

  noteLapse(duty: keyof Watch['lapses'], requests: Request[], after?: Text): void {
    this.lapses[duty].push({ caseId: this.network.journal.occasion.caseId, requests, after });
  }
}

export function isFetched({ fetches }: Letter): boolean {
  return fetches !== undefined;
}

/** Whether the system has fetched an opening, and has not answered it. */
export function isLeftUnanswered(offer: Offer): boolean {
  return isFetched(offer.letter) && !hasAnswer(offer);
}

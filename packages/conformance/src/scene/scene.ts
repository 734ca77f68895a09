import type { AnyApp } from '@ucri2/apps';
import type { Jwk, SentEnvelope } from '@ucri2/client';
import type { Message, Role } from '@ucri2/common';
import type { Letter, Stage, StageFaults } from '@ucri2/sandbox/internal/stage';
import { type AnsweredApp, openingOf } from '../messages/apps.js';
import type { Language } from '../text.js';
import type { Contacts } from './contacts.js';
import { dueTo, type Finding, fail, Unobservable } from './finding.js';
import { envelopesIn, type Journal, type Request } from './journal.js';
import type { Network } from './network.js';
import { hasAnswer, type Offer, type OfferOptions } from './offers.js';
import type { Reported } from './reported.js';
import type { Retries } from './retries.js';
import type { Tester } from './tester.js';
import { isFetched, type Watch } from './watch.js';
import { LOST, NOT_POLLING, noAnswerIn, ONLY_SENDS } from './words.js';

/** What all cases of a run share. */
export interface Setting {
  network: Network;
  watch: Watch;
  contacts: Contacts;
  retries: Retries;
  reported: Reported;
  /** The system's registered key. */
  key: Jwk | undefined;
  apps: AnyApp[];
  role: Role | undefined;
  tester: Tester | undefined;
  lang: Language;
}

/** What one case is run for. */
export interface CaseTarget {
  /** The id of the case. */
  id: string;
  /** The app under test. */
  app: AnyApp;
  /** The app whose openings get answered. It is `app`, unless that has no answers. */
  carrier: AnsweredApp;
}

/** One case's view of the run: it sends, waits and reads the journal through this. */
export class Scene {
  readonly setting: Setting;
  readonly caseId: string;
  readonly app: AnyApp;
  readonly carrier: AnsweredApp;
  /** The message that a room sends of its own accord in `app`. */
  readonly opening: Message;
  readonly journal: Journal;
  readonly watch: Watch;
  readonly faults: StageFaults;
  /** The system's queue. */
  readonly mailbox: Stage['mailbox'];
  /** How many requests there were before the case. */
  readonly mark: number;
  private readonly letters: Letter[] = [];
  private readonly letNextCaseBegin: () => void;

  constructor(setting: Setting, { id, app, carrier }: CaseTarget, letNextCaseBegin: () => void) {
    this.setting = setting;
    this.caseId = id;
    this.app = app;
    this.carrier = carrier;
    this.opening = openingOf(app);
    this.journal = setting.network.journal;
    this.watch = setting.watch;
    this.faults = setting.network.stage.faults;
    this.mailbox = setting.network.stage.mailbox;
    this.mark = this.journal.requests.length;
    this.letNextCaseBegin = letNextCaseBegin;
  }

  get isAnswering(): boolean {
    return this.setting.contacts.isAnswering(this.carrier);
  }

  /** Ends the case as `not-run` unless the system answers an ordinary opening. */
  requireAnswers(): void {
    if (this.isAnswering) return;
    throw new Unobservable(this.setting.role === 'sender' ? ONLY_SENDS : noAnswerIn(this.carrier.id));
  }

  /** That ordinary opening, if there is one. Texts can refer to its incident. */
  get incident(): Offer | undefined {
    return this.isAnswering ? this.setting.contacts.lastTry(this.carrier) : undefined;
  }

  /** The same, for a case that cannot do without it. */
  get ordinary(): Offer {
    this.requireAnswers();
    return this.incident as Offer;
  }

  /** Sends an opening. */
  offer(options?: OfferOptions): Offer {
    const offer = this.setting.network.offer(this.ordinary.app, options);
    this.letters.push(offer.letter);
    return offer;
  }

  /** Sends anything else. */
  deliver(envelope: SentEnvelope): Letter {
    const letter = this.setting.network.stage.deliver(envelope);
    this.letters.push(letter);
    return letter;
  }

  /** Waits for an answer to each. If the system has fetched nothing of this case, the case is `not-run`. */
  async isAnswered(...offers: Offer[]): Promise<boolean> {
    if (await this.watch.until(() => offers.every(hasAnswer))) return true;
    this.setting.contacts.doubt(this.carrier);
    if (!this.letters.some(isFetched)) throw new Unobservable(NOT_POLLING);
    return false;
  }

  /**
   * Sends an opening to see whether the system still works, and waits for its answer. If none comes, but does to the
   * same opening sent anew, then the system has lost a message, and this case's trouble need not be why.
   */
  async probe(options?: OfferOptions): Promise<Offer> {
    const offer = this.offer(options);
    if ((await this.isAnswered(offer)) || !isFetched(offer.letter)) return offer;
    if (!(await this.isAnswered(this.offer(options))) || hasAnswer(offer)) return offer;
    const { verdict, text } = this.findingOnLoss(offer);
    if (verdict === 'not-run') throw new Unobservable(text);
    return offer;
  }

  /** For an opening that got no answer, although the same one did when it came anew. */
  findingOnLoss(offer: Offer): Finding {
    this.watch.noteLapse('losses', this.trail(offer));
    return this.setting.reported.leaveTo('keeps-answering', dueTo('losses', fail(LOST, this.trail(offer))));
  }

  isCommitted(...letters: Letter[]): Promise<boolean> {
    return this.watch.until(() => letters.every((letter) => !this.mailbox.letters.includes(letter)));
  }

  /** Lets the next cases go on, and waits for one patience in case something comes late, or until all is clear. */
  async letTimePass(isClear = (): boolean => false): Promise<void> {
    this.letNextCaseBegin();
    const { watch } = this;
    watch.lateWatchers++;
    await watch.within(watch.patience, isClear).finally(() => watch.lateWatchers--);
  }

  /** The requests to a route during this case. */
  requestsTo(route: string): Request[] {
    return this.journal.to(route, this.mark);
  }

  /** The polls during this case that have handed something out. */
  pollsWithMessages(): Request[] {
    return this.requestsTo('/messaging/receive').filter((poll) => envelopesIn(poll).length > 0);
  }

  /** The polls that have carried these, and their answers. */
  trail(...sent: (Offer | Letter)[]): Request[] {
    return sent.flatMap((each) => [
      ...this.journal.pollWith(each.envelope),
      ...('answers' in each ? each.answers : []),
    ]);
  }
}

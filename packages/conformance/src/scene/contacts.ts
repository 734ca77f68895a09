import type { AnsweredApp } from '../messages/apps.js';
import { SIGNING_STYLES } from '../messages/sign.js';
import type { Text } from '../text.js';
import { changesToOrdinary } from './changes.js';
import type { Network } from './network.js';
import { hasAnswer, type Offer } from './offers.js';
import type { Remedy, Retries } from './retries.js';
import { isFetched, isLeftUnanswered, type Watch } from './watch.js';

const BATCH_SIZE = 3;

/** An ordinary opening that the system has fetched and not answered. */
export interface Silence {
  offer: Offer;
  remedy?: Remedy | undefined;
}

/** How the system takes several openings that wait together. */
export interface BatchTrial {
  offers: Offer[];
  /** `needs-own-poll` if it loses some each time, but none that comes alone. `lost` if that does not repeat. */
  outcome: 'answered' | 'needs-own-poll' | 'lost';
}

/** Knows in which apps the system answers an ordinary opening, and why not in the others. */
export class Contacts {
  /** It is missing if the system has stopped answering before that was known. */
  batchTrial: BatchTrial | undefined;
  /** The last ordinary opening by which each app was tried. */
  private readonly tries = new Map<AnsweredApp, Offer>();
  private readonly silences = new Map<AnsweredApp, Silence>();
  private readonly inDoubt = new Set<AnsweredApp>();
  private readonly network: Network;
  private readonly watch: Watch;
  private readonly retries: Retries;

  constructor(network: Network, watch: Watch, retries: Retries) {
    this.network = network;
    this.watch = watch;
    this.retries = retries;
  }

  /** After a missing answer, the next case first makes sure that the system still answers at all. */
  doubt(app: AnsweredApp): void {
    if (this.isAnswering(app)) this.inDoubt.add(app);
  }

  lastTry(app: AnsweredApp): Offer | undefined {
    return this.tries.get(app);
  }

  /** The first opening in an app, if that got no answer. */
  silenceIn(app: AnsweredApp): Silence | undefined {
    const silence = this.silences.get(app);
    return silence && !hasAnswer(silence.offer) ? silence : undefined;
  }

  isAnswering(app: AnsweredApp): boolean {
    const offer = this.tries.get(app);
    return offer !== undefined && hasAnswer(offer);
  }

  /** Tries an app with an ordinary opening, unless the outcome is known. */
  async establish(app: AnsweredApp): Promise<void> {
    const earlier = this.tries.get(app);
    if (this.inDoubt.delete(app)) await this.stillAnswers(app);
    else if (!earlier || !isFetched(earlier.letter)) this.tries.set(app, await this.firstContact(app));
    else return;
    await this.watch.settle();

    if (this.batchTrial || !this.isAnswering(app)) return;
    this.batchTrial = await this.tryBatch(app);
    await this.watch.settle();
  }

  /** Whether a system that has answered still does. `after` names the message that it has left unanswered before. */
  async stillAnswers(app: AnsweredApp, after?: Text): Promise<boolean> {
    const { network, watch } = this;
    const [offer] = (await this.retries.alone([this.tries.get(app) as Offer])) as [Offer];
    this.tries.set(app, offer);
    if (isLeftUnanswered(offer)) watch.noteLapse('answers', network.journal.pollWith(offer.envelope), after);
    return hasAnswer(offer);
  }

  private async firstContact(app: AnsweredApp): Promise<Offer> {
    const { network, watch, retries } = this;
    const first = network.offer(app);
    if ((await watch.until(() => hasAnswer(first))) || !isFetched(first.letter)) return first;

    // A lawful system may verify in only one style, and then takes the others for forgeries.
    const styles = new Set([first.style, ...(network.provenStyle ? [] : SIGNING_STYLES)]);
    const answered = await retries.firstAnswered(
      first,
      [...styles].map((style) => ({ style })),
    );
    if (hasAnswer(first)) return first;
    if (answered && answered.style !== first.style) return answered;

    const isWorthAsking = !answered && network.straysAfter(first).length === 0;
    const remedy = isWorthAsking ? await retries.remedyFor(first, changesToOrdinary(first)) : undefined;
    this.silences.set(app, { offer: first, remedy });
    return answered ?? first;
  }

  private async offerBatch(app: AnsweredApp): Promise<Offer[]> {
    const offers = Array.from({ length: BATCH_SIZE }, () => this.network.offer(app));
    await this.watch.until(() => offers.every(hasAnswer));
    return offers;
  }

  private async tryBatch(app: AnsweredApp): Promise<BatchTrial | undefined> {
    const offers = await this.offerBatch(app);
    if (offers.every(hasAnswer)) return { offers, outcome: 'answered' };

    const areAnsweredAlone = (await this.retries.alone(offers)).every(hasAnswer);
    if (!areAnsweredAlone && !(await this.stillAnswers(app))) return undefined;
    if (!offers.some(isLeftUnanswered)) return { offers, outcome: 'answered' };
    if (!areAnsweredAlone || !(await this.offerBatch(app)).some(isLeftUnanswered))
      return { offers, outcome: 'lost' };
    // Otherwise this one fault would spoil most cases.
    this.network.stage.mailbox.maxBatch = 1;
    return { offers, outcome: 'needs-own-poll' };
  }
}

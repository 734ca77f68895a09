import type { Change } from './changes.js';
import type { Network } from './network.js';
import { hasAnswer, isTaken, type Offer, type OfferOptions } from './offers.js';
import type { Watch } from './watch.js';

/** A change after which an opening was answered. */
export interface Remedy {
  change: Change;
  offer: Offer;
}

/** Tries openings again that got no answer. */
export class Retries {
  private readonly network: Network;
  private readonly watch: Watch;

  constructor(network: Network, watch: Watch) {
    this.network = network;
    this.watch = watch;
  }

  /** The same opening under new ids, or with a change. */
  anew({ app, options }: Offer, change: OfferOptions = {}): Offer {
    return this.network.offer(app, {
      ...options,
      comesAlone: false,
      ...change,
      fields: { ...options.fields, ...change.fields },
      spelling: { ...options.spelling, ...change.spelling },
    });
  }

  /** Sends each opening anew in a poll of its own, and waits for the answers. */
  async alone(offers: Offer[]): Promise<Offer[]> {
    this.clearQueue();
    const again = offers.map((offer) => this.anew(offer, { comesAlone: true }));
    await this.watch.until(() => again.every(hasAnswer), again.length);
    return again;
  }

  /** Sends an opening anew in each of some ways, and gives the first that is answered. */
  async firstAnswered(offer: Offer, ways: OfferOptions[]): Promise<Offer | undefined> {
    return (await this.tryEach(offer, ways, hasAnswer)).find(hasAnswer);
  }

  /** Sends an opening anew with each of the changes, and gives the first that helps. */
  async remedyFor(offer: Offer, changes: Change[]): Promise<Remedy | undefined> {
    // A system may reject every forgery, which says nothing of how it verifies. It does if it rejects only one.
    const helps = (each: Offer): boolean => (each.options.forge ? isTaken(each) : hasAnswer(each));
    const tries = await this.tryEach(
      offer,
      changes.map(({ options }) => options),
      helps,
    );
    const forgeries = tries.filter((each) => each.options.forge && hasAnswer(each));
    const helped = forgeries.length === 1 ? forgeries[0] : tries.find(helps);
    return helped && { change: changes[tries.indexOf(helped)] as Change, offer: helped };
  }

  private async tryEach(
    offer: Offer,
    ways: OfferOptions[],
    isEnough: (offer: Offer) => boolean,
  ): Promise<Offer[]> {
    this.clearQueue();
    const tries = ways.map((way) => this.anew(offer, { ...way, comesAlone: true }));
    await this.watch.until(() => tries.some(isEnough), tries.length);
    const { mailbox } = this.network.stage;
    mailbox.letters = mailbox.letters.filter(({ comesAlone }) => !comesAlone);
    return tries;
  }

  /** A message that the system cannot read may block its queue. */
  private clearQueue(): void {
    this.network.stage.mailbox.letters = [];
    this.network.journal.occasion.isProvoked = true;
  }
}

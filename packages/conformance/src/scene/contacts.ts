import type { SentEnvelope } from '@ucri2/client';
import type { AnsweredApp } from '../messages/apps.js';
import { type Extent, type Fields, invent } from '../messages/invent.js';
import { NORTH, type Peer } from '../messages/participants.js';
import { SIGNING_STYLES, type SigningStyle } from '../messages/sign.js';
import type { Network } from './network.js';
import { hasAnswer, type Mishap, type Offer } from './offers.js';
import { isFetched, type Watch } from './watch.js';

export interface OfferOptions {
  from?: Peer;
  extent?: Extent;
  fields?: Fields;
  style?: SigningStyle;
  mishap?: Mishap;
  /** Changes the envelope after it has been signed. */
  forge?: (envelope: SentEnvelope) => SentEnvelope;
  /** Has it come twice: at once, or by ignoring its first commit. */
  repeat?: 'at-once' | 'after-commit';
}

/** Sends openings, and knows in which apps the system answers an ordinary one. */
export class Contacts {
  /** The last ordinary opening by which each app was tried. */
  private readonly tries = new Map<AnsweredApp, Offer>();
  private readonly inDoubt = new Set<AnsweredApp>();
  private readonly network: Network;
  private readonly watch: Watch;

  constructor(network: Network, watch: Watch) {
    this.network = network;
    this.watch = watch;
  }

  offer(app: AnsweredApp, options: OfferOptions = {}): Offer {
    const { network } = this;
    const { from = NORTH, extent = 'usual', fields, style = network.style, mishap, forge, repeat } = options;
    const { opening } = app.conversation;
    const label = extent === 'none' ? {} : { internalId: `TEST-${network.offers.all.length + 1}` };
    const message = invent(opening, extent, { ...label, ...fields });
    const sealed = network.seal(from, opening.toPayload(message), style);
    const envelope = forge?.(sealed) ?? sealed;

    const letter = network.stage.deliver(envelope, { survivesCommit: repeat === 'after-commit' });
    if (repeat === 'at-once') network.stage.deliver(envelope);
    const invitesRepeats = Boolean(repeat ?? mishap);
    const offer = {
      app,
      message,
      envelope,
      letter,
      style,
      mishap,
      invitesRepeats,
      answers: [],
      statuses: [],
    };
    network.offers.add(offer);
    return offer;
  }

  /** After a missing answer, the next case first makes sure that the system still answers at all. */
  doubt(app: AnsweredApp): void {
    if (this.isAnswering(app)) this.inDoubt.add(app);
  }

  lastTry(app: AnsweredApp): Offer | undefined {
    return this.tries.get(app);
  }

  isAnswering(app: AnsweredApp): boolean {
    const offer = this.tries.get(app);
    return offer !== undefined && hasAnswer(offer);
  }

  /** Tries an app with an ordinary opening, unless the outcome is known. */
  async establish(app: AnsweredApp): Promise<void> {
    const { network, watch } = this;
    const wasAnswering = this.inDoubt.delete(app);
    const earlier = this.tries.get(app);
    if (earlier && isFetched(earlier.letter) && !wasAnswering) return;

    const offer = await this.tryEveryStyle(app);
    this.tries.set(app, offer);
    if (wasAnswering && isFetched(offer.letter) && !hasAnswer(offer))
      watch.noteLapse('answers', network.journal.pollWith(offer.envelope));
    network.journal.occasion.isProvoked ||= !hasAnswer(offer);
    await watch.settle();
  }

  /** A lawful system may verify in only one style, and then takes the others for forgeries. */
  private async tryEveryStyle(app: AnsweredApp): Promise<Offer> {
    const { network, watch } = this;
    const first = this.offer(app);
    if ((await watch.until(() => hasAnswer(first))) || network.provenStyle || !isFetched(first.letter))
      return first;

    network.journal.occasion.isProvoked = true;
    network.stage.mailbox.letters = [];
    const others = SIGNING_STYLES.filter((style) => style !== first.style);
    const offers = [first, ...others.map((style) => this.offer(app, { style }))];
    await watch.until(() => offers.some(hasAnswer));
    return offers.find(hasAnswer) ?? first;
  }
}

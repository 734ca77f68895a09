import type { Change } from '../scene/changes.js';
import type { Finding } from '../scene/finding.js';
import type { Offer, OfferOptions } from '../scene/offers.js';
import type { Text } from '../text.js';

/** A lawful opening with one unusual thing about it. The system must treat it as it treats the usual one. */
export interface Trial {
  /** Goes on from "an opening". */
  name: Text;
  options: OfferOptions;
  /** Takes the unusual thing back. */
  twin: Change;
  /** Smaller changes, which would name the cause more closely. */
  finer?: (offer: Offer) => Change[];
  /** The case about the other things in it, such as its optional fields. */
  restsOn?: string;
  /** A dispatcher may reject it for what it says, so a rejection is only a warning. */
  mayBeRejected?: boolean;
  /** The standard's text advises against it, so nothing but a warning comes of it. */
  isDoubtful?: boolean;
}

export interface Attempt {
  trial: Trial;
  offer: Offer;
}

/** A trial that has gone wrong, and the change that has helped. */
export interface Trouble {
  trial: Trial;
  kind: 'unanswered' | 'rejected';
  change: Change;
  offers: Offer[];
}

export type Outcome = Trouble | Finding;

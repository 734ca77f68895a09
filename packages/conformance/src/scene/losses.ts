import { hasAnswer, isOrdinary, type Offer } from './offers.js';
import type { Setting } from './scene.js';

/**
 * Notes an ordinary opening that the system has fetched and never answered, in a case that was about something else.
 * A case that has complained may explain its own, and the first contact is judged anyway.
 */
export async function noteLosses({ network, watch, contacts, reported }: Setting): Promise<void> {
  const { journal, offers } = network;
  function isOverlooked(offer: Offer): boolean {
    if (hasAnswer(offer) || !isOrdinary(offer) || offer.style !== network.provenStyle) return false;
    const caseId = journal.pollWith(offer.envelope)[0]?.caseId;
    return caseId !== undefined && !reported.hasComplained(caseId) && contacts.isAnswering(offer.app);
  }
  const overlooked = (): Offer | undefined => offers.all.find(isOverlooked);
  if (watch.hasDroppedOut || watch.lapses.losses.length > 0) return;
  await watch.until(() => !overlooked());

  const offer = overlooked();
  if (offer && (await contacts.stillAnswers(offer.app)) && !hasAnswer(offer))
    watch.noteLapse('losses', journal.pollWith(offer.envelope));
  await watch.settle();
}

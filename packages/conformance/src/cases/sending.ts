import { type Finding, fail, notRun, pass, warn } from '../scene/finding.js';
import { gistOf, withoutResends } from '../scene/gist.js';
import { askForOpening } from '../scene/guide.js';
import type { Send } from '../scene/journal.js';
import { hasAnswer, type Mishap, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { isFetched } from '../scene/watch.js';
import type { Text } from '../text.js';
import { type Case, everyApp } from './case.js';
import { NO_MESSAGE } from './common.words.js';
import { isAnsweredTwice, secondAnswersTo } from './replay.js';
import { ACK, FRESH_ID, RESEND, STATUSES } from './sending.words.js';

export const statuses: Case = {
  name: 'statuses',
  duty: 'statuses',
  kind: 'active',
  title: STATUSES.title,
  provokes: true,
  async run(scene) {
    const mishaps: Mishap[] = [{ statuses: [200] }, { statuses: [502] }, { statuses: [504, 200] }];
    const offers = mishaps.map((mishap) => scene.offer({ mishap }));
    await scene.isAnswered(...offers);
    const letters = offers.flatMap((offer) => offer.statuses);
    if (letters.length === 0) return notRun(STATUSES.noneAsked);

    const areTaken = await scene.isCommitted(...letters);
    if (areTaken && hasAnswer(await scene.probe())) return pass(STATUSES.taken(letters));
    scene.setting.network.withholdsStatuses = true;
    if (!letters.some(isFetched)) return notRun(STATUSES.notFetched);
    return fail(areTaken ? STATUSES.stopped : STATUSES.uncommitted, scene.trail(...letters));
  },
};

function isResent({ answers: [first, ...later] }: Offer): boolean {
  return later.some(
    (send) => first && send.messageId === first.messageId && gistOf(send.envelope) === gistOf(first.envelope),
  );
}

/** Lets the answers to some openings go wrong, and looks at the ids under which they come again. */
async function judgeResends(scene: Scene, trouble: Text, ...mishaps: Mishap[]): Promise<Finding> {
  const offers = mishaps.map((mishap) => scene.offer({ mishap }));
  await scene.isAnswered(...offers);
  await scene.letTimePass(() => offers.every(isResent));

  const offer = offers.find((each) => isAnsweredTwice(scene, each));
  const [first, again] = [offer?.answers[0], offer && secondAnswersTo(offer)[0]];
  if (first && again) return fail(RESEND.newId(trouble, first, again), [first, again]);
  return offers.some(isResent) ? pass(RESEND.sameId) : notRun(RESEND.none);
}

export const resendAfterLostReply: Case = {
  name: 'reply-lost',
  duty: 'resend-id',
  kind: 'active',
  title: RESEND.lostReply,
  provokes: true,
  run: (scene) => judgeResends(scene, RESEND.lostReply, { losesReply: true }),
};

export const resendAfterStatus: Case = {
  name: 'delivery-fails',
  duty: 'resend-id',
  kind: 'active',
  title: RESEND.failedDelivery,
  provokes: true,
  run: (scene) => judgeResends(scene, RESEND.failedDelivery, { statuses: [502] }, { statuses: [504] }),
};

export const resendOpening: Case = {
  name: 'own-reply-lost',
  duty: 'resend-id',
  kind: 'guided',
  title: RESEND.lostReplyToOwn,
  isFor: everyApp,
  isForSender: true,
  provokes: true,
  async run(scene) {
    const first = await askForOpening(scene, 'Erlenweg 5', { reply: 'none', mishap: { losesReply: true } });
    const gist = gistOf(first.envelope);
    const resend = (): Send | undefined =>
      scene.journal.sends.find(({ number, envelope }) => number > first.number && gistOf(envelope) === gist);
    await scene.letTimePass(() => resend() !== undefined);

    const again = resend();
    if (!again || first.refusal) return notRun(RESEND.none);
    return again.messageId === first.messageId
      ? pass(RESEND.sameId)
      : fail(RESEND.newId(RESEND.lostReply, first, again), [first, again]);
  },
};

export const freshId: Case = {
  name: 'fresh-id',
  duty: 'fresh-id',
  kind: 'passive',
  title: FRESH_ID.title,
  run({ journal }) {
    const messages = withoutResends(journal.accepted);
    const firsts = new Map<string | undefined, Send>();
    for (const send of messages) {
      const first = firsts.get(send.messageId);
      if (first) return fail(FRESH_ID.reused(send), [first, send]);
      firsts.set(send.messageId, send);
    }
    return messages.length > 1 ? pass(FRESH_ID.fresh(messages.length)) : notRun(FRESH_ID.tooFew);
  },
};

export const ack: Case = {
  name: 'ack',
  duty: 'ack',
  kind: 'passive',
  title: ACK.title,
  run({ journal: { sends } }) {
    const blind = sends.filter(({ envelope }) => (envelope.ack ?? 'NONE') === 'NONE');
    if (blind.length > 0) return warn(ACK.none(blind.length, sends.length), blind);
    return sends.length > 0 ? pass(ACK.asked) : notRun(NO_MESSAGE);
  },
};

import { isAnswered, openingOf } from '../messages/apps.js';
import { hasField, invent } from '../messages/invent.js';
import { NORTH, SOUTH } from '../messages/participants.js';
import { dueTo, type Finding, fail, notRun, pass, warn } from '../scene/finding.js';
import { withoutResends } from '../scene/gist.js';
import { isSend, type Send } from '../scene/journal.js';
import { hasAnswer, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { isFetched } from '../scene/watch.js';
import { DROPPED_OUT, NOT_POLLING } from '../scene/words.js';
import { ANSWERS, DUPLICATES, FLOW, STILL_ANSWERS } from './answering.words.js';
import type { Case } from './case.js';
import { refused } from './common.words.js';
import { caseForRefusal } from './refusals.js';
import { isAnsweredTwice, misstepsIn, ordinaryOnesBeside, secondAnswersTo } from './replay.js';

function isAddressedRightly(
  { app, envelope }: Offer,
  { envelope: { destinations, payload } }: Send,
): boolean {
  return (
    destinations[0] === envelope.source && payload.appId === app.id && payload.appVersion === app.version
  );
}

/** The ids of an opening that no right answer has named. */
function openIdsOf(offer: Offer): string[] {
  const { idsOf, idOfReply, opening } = offer.app.conversation;
  const named = offer.answers
    .filter(
      (send) =>
        !send.refusal &&
        isAddressedRightly(offer, send) &&
        send.envelope.payload.schemaId !== opening.schemaId,
    )
    .map(({ message }) => idOfReply(message));
  return idsOf(offer.message).filter((id) => !named.includes(id));
}

/** Says what came in place of the answer. */
function whyUnanswered(scene: Scene, offer: Offer): Finding {
  const { journal, watch } = scene;
  const [poll] = journal.pollWith(offer.envelope);
  if (!poll) return notRun(NOT_POLLING);
  const strays = journal
    .to('/messaging/send', poll.number)
    .filter((send) => !isSend(send) || !scene.setting.network.offers.answeredBy(send.envelope));
  const attempts = hasAnswer(offer) ? offer.answers : strays;

  const misaddressed = offer.answers.find((send) => !isAddressedRightly(offer, send));
  if (misaddressed) return fail(ANSWERS.misaddressed(offer, misaddressed), [poll, misaddressed]);
  const refusals = attempts.filter(({ refusal }) => refusal);
  if (refusals[0]) {
    const finding = fail(refused(refusals), [poll, ...refusals]);
    const judge = caseForRefusal(refusals[0]);
    return judge ? scene.setting.reported.leaveTo(judge, finding) : finding;
  }
  if (attempts.length > 0) return fail(ANSWERS.otherId(openIdsOf(offer)), [poll, ...attempts]);
  return fail(ANSWERS.none(offer, watch.patience), [poll]);
}

export const answers: Case = {
  name: 'two-at-once',
  duty: 'answers',
  kind: 'active',
  title: ANSWERS.title,
  isFor: isAnswered,
  async run(scene) {
    const { contacts } = scene.setting;
    const { carrier } = scene.casting;
    const first = contacts.lastTry(carrier);
    if (first && !hasAnswer(first)) return whyUnanswered(scene, first);

    const { requestedResources: twoResources } = invent(openingOf(carrier), 'all');
    const offers = [
      scene.offer({ from: NORTH }),
      scene.offer({ from: SOUTH, fields: { requestedResources: twoResources } }),
    ];
    const unanswered = (): Offer | undefined => offers.find((offer) => openIdsOf(offer).length > 0);
    await scene.watch.until(() => !unanswered());
    const offer = unanswered();
    return offer ? whyUnanswered(scene, offer) : pass(ANSWERS.both);
  },
};

export const keepsAnswering: Case = {
  name: 'keeps-answering',
  duty: 'answers',
  kind: 'passive',
  title: STILL_ANSWERS.title,
  run({ watch, setting }) {
    const [lapse] = watch.lapses.answers;
    if (lapse) return dueTo(lapse.caseId, fail(STILL_ANSWERS.stopped(lapse.caseId), lapse.requests));
    if (watch.hasDroppedOut) return notRun(DROPPED_OUT);
    const count = setting.network.offers.all.filter((offer) => openIdsOf(offer).length === 0).length;
    return count > 0 ? pass(STILL_ANSWERS.answered(count)) : notRun(FLOW.noReplies);
  },
};

export const flow: Case = {
  name: 'flow',
  duty: 'flow',
  kind: 'passive',
  title: FLOW.title,
  run({ setting }) {
    const offers = setting.network.offers.all.filter(({ answers }) =>
      answers.some(({ refusal }) => !refusal),
    );
    for (const offer of offers) {
      // Refused attempts count too: the broker's own trouble must not put the replies out of order.
      const misstep = misstepsIn(offer, offer.answers).find(({ isHarmless }) => !isHarmless);
      if (misstep) return fail(FLOW.broken(misstep), offer.answers);
    }
    // A transport or a resource may be confirmed more than once.
    const isSaidOnce = ({ app }: Offer): boolean =>
      !hasField(openingOf(app), 'pickupTime') && !app.conversation.restrict;
    const twice = offers.find(
      (offer) => !offer.invitesRepeats && isSaidOnce(offer) && secondAnswersTo(offer).length > 0,
    );
    if (twice) return warn(FLOW.saidTwice, twice.answers);
    return offers.length > 0 ? pass(FLOW.kept) : notRun(FLOW.noReplies);
  },
};

/** How many messages of the kind of its first answer an opening has got. */
function decisionsOn({ answers }: Offer): number {
  const schemaId = answers[0]?.envelope.payload.schemaId;
  return withoutResends(answers).filter(
    ({ refusal, envelope }) => !refusal && envelope.payload.schemaId === schemaId,
  ).length;
}

async function judgeDuplicate(scene: Scene, repeat: 'at-once' | 'after-commit'): Promise<Finding> {
  const offer = scene.offer({ repeat });
  if (!(await scene.isAnswered(offer))) return fail(DUPLICATES.unanswered, scene.trail(offer));
  const isCommitted = await scene.isCommitted(offer.letter);
  const next = scene.offer();
  const hasGoneOn = await scene.isAnswered(next);
  await scene.letTimePass();

  if (isAnsweredTwice(scene, offer)) return fail(DUPLICATES.twice(offer), scene.trail(offer));
  if (!hasGoneOn)
    return isFetched(next.letter) || !isCommitted
      ? fail(DUPLICATES.stuck, scene.trail(offer))
      : notRun(NOT_POLLING);
  if (decisionsOn(offer) === 0) return notRun(DUPLICATES.refused);
  const hasMore = ordinaryOnesBeside(scene, offer).every((each) => decisionsOn(each) < decisionsOn(offer));
  return hasMore ? warn(DUPLICATES.more, offer.answers) : pass(DUPLICATES.once);
}

export const deliveredTwice: Case = {
  name: 'delivered-twice',
  duty: 'duplicates',
  kind: 'active',
  title: DUPLICATES.atOnce,
  isFor: isAnswered,
  run: (scene) => judgeDuplicate(scene, 'at-once'),
};

export const commitIgnored: Case = {
  name: 'commit-ignored',
  duty: 'duplicates',
  kind: 'active',
  title: DUPLICATES.afterCommit,
  isFor: isAnswered,
  run: (scene) => judgeDuplicate(scene, 'after-commit'),
};

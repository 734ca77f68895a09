import { type AnsweredApp, isAnsweredApp, openingOf } from '../messages/apps.js';
import { hasField, invent } from '../messages/invent.js';
import { NORTH, type Peer, SOUTH } from '../messages/participants.js';
import { CHANGES } from '../scene/changes.words.js';
import type { Silence } from '../scene/contacts.js';
import { dueTo, type Finding, fail, notRun, pass, warn } from '../scene/finding.js';
import { withoutResends } from '../scene/gist.js';
import type { Send } from '../scene/journal.js';
import { hasAnswer, invitesRepeats, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { isFetched } from '../scene/watch.js';
import { DROPPED_OUT, LOST, NOT_POLLING } from '../scene/words.js';
import { joined } from '../text.js';
import { mergedFinding } from '../trials/judge.js';
import { explainRejectingAll } from '../trials/rejections.js';
import { explainSilences, sendTrials } from '../trials/silences.js';
import type { Trial } from '../trials/trial.js';
import { helped, NOT_KNOWN } from '../trials/words.js';
import { ANSWERS, BATCH, DUPLICATES, FLOW, STILL_ANSWERS } from './answering.words.js';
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

/** Says what came in place of the answer, if anything did. */
function wrongAnswerTo(scene: Scene, offer: Offer): Finding | undefined {
  const { network, reported } = scene.setting;
  const [poll] = scene.journal.pollWith(offer.envelope);
  if (!poll) return notRun(NOT_POLLING);
  const attempts = hasAnswer(offer) ? offer.answers : network.straysAfter(offer);

  const misaddressed = offer.answers.find((send) => !isAddressedRightly(offer, send));
  if (misaddressed) return fail(ANSWERS.misaddressed(offer, misaddressed), [poll, misaddressed]);
  const refusals = attempts.filter(({ refusal }) => refusal);
  if (refusals[0]) {
    const finding = fail(refused(refusals), [poll, ...refusals]);
    const judge = caseForRefusal(refusals[0]);
    return judge ? reported.leaveTo(judge, finding) : finding;
  }
  return attempts.length > 0 ? fail(ANSWERS.otherId(openIdsOf(offer)), [poll, ...attempts]) : undefined;
}

function findingOn(scene: Scene, { offer, remedy }: Silence): Finding {
  const unanswered = ANSWERS.none(offer, scene.watch.patience);
  if (remedy)
    return dueTo(
      remedy.change.id,
      fail(joined([unanswered, helped(remedy.change)]), scene.trail(offer, remedy.offer)),
    );
  if (scene.isAnswering) return dueTo('losses', fail(LOST, scene.trail(offer)));
  return (
    wrongAnswerTo(scene, offer) ??
    fail(joined([unanswered, NOT_KNOWN, ANSWERS.whoAnswers]), scene.trail(offer))
  );
}

/** In a resource request, the second room asks for two resources. */
function fromTwoRooms(app: AnsweredApp): Trial[] {
  const from = (room: Peer, other: Peer): Trial => ({
    name: ANSWERS.from(room),
    options: { from: room },
    twin: { id: 'sender', ...CHANGES.from(other), options: { from: other } },
  });
  const [north, south] = [from(NORTH, SOUTH), from(SOUTH, NORTH)];
  const { requestedResources } = invent(openingOf(app), 'all');
  if (!requestedResources) return [north, south];
  const oneResource = {
    id: 'resources',
    name: ANSWERS.oneResource,
    options: { fields: { requestedResources: undefined } },
  };
  return [
    north,
    { ...south, options: { from: SOUTH, fields: { requestedResources } }, finer: () => [oneResource] },
  ];
}

export const answers: Case = {
  name: 'two-at-once',
  duty: 'answers',
  kind: 'active',
  title: ANSWERS.title,
  isFor: isAnsweredApp,
  async run(scene) {
    const { carrier } = scene;
    const silence = scene.setting.contacts.silenceIn(carrier);
    if (silence) return findingOn(scene, silence);

    const round = await sendTrials(scene, fromTwoRooms(carrier));
    const silent = mergedFinding(scene, await explainSilences(scene, round));
    if (silent) return silent;

    const incomplete = (): Offer | undefined =>
      round.attempts.find(({ offer }) => openIdsOf(offer).length > 0)?.offer;
    await scene.watch.until(() => !incomplete());
    const offer = incomplete();
    return (
      (offer && wrongAnswerTo(scene, offer)) ??
      mergedFinding(scene, await explainRejectingAll(scene)) ??
      pass(ANSWERS.both)
    );
  },
};

export const batch: Case = {
  name: 'batch',
  duty: 'answers',
  kind: 'active',
  title: BATCH.title,
  run(scene) {
    scene.requireAnswers();
    const { outcome, offers = [] } = scene.setting.contacts.batchTrial ?? {};
    if (outcome === undefined) return notRun(NOT_POLLING);
    if (outcome === 'answered') return pass(BATCH.answered);
    const trail = scene.trail(...offers);
    return outcome === 'lost' ? dueTo('losses', fail(LOST, trail)) : fail(BATCH.needsOwnPoll(offers), trail);
  },
};

export const keepsAnswering: Case = {
  name: 'keeps-answering',
  duty: 'answers',
  kind: 'passive',
  title: STILL_ANSWERS.title,
  run({ watch, setting }) {
    const [lapse] = watch.lapses.answers;
    if (lapse) return dueTo(lapse.caseId, fail(STILL_ANSWERS.stopped(lapse), lapse.requests));
    const [loss] = watch.lapses.losses;
    if (loss) return dueTo('losses', fail(LOST, loss.requests));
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
      if (misstep) return dueTo(misstep.send.caseId, fail(FLOW.broken(misstep), offer.answers));
    }
    // A transport or a resource may be confirmed more than once.
    const isSaidOnce = ({ app }: Offer): boolean =>
      !hasField(openingOf(app), 'pickupTime') && !app.conversation.restrict;
    const twice = offers.find(
      (offer) => !invitesRepeats(offer) && isSaidOnce(offer) && secondAnswersTo(offer).length > 0,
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

/** Waits until the system has committed an opening, and has had it twice. */
async function isDuplicateCommitted(scene: Scene, { letter, envelope, options }: Offer): Promise<boolean> {
  if (!(await scene.isCommitted(letter))) return false;
  // The broker ignores only one commit. After a second one before the next poll, the opening must be sent again.
  const cameOnce = options.repeat === 'after-commit' && letter.fetches === 1;
  return !cameOnce || scene.isCommitted(scene.deliver(envelope));
}

async function judgeDuplicate(scene: Scene, repeat: 'at-once' | 'after-commit'): Promise<Finding> {
  const offer = await scene.probe({ repeat });
  if (!hasAnswer(offer)) return fail(DUPLICATES.unanswered, scene.trail(offer));
  const isCommitted = await isDuplicateCommitted(scene, offer);
  const next = await scene.probe();
  const hasGoneOn = hasAnswer(next);
  await scene.letTimePass();

  if (isAnsweredTwice(scene, offer))
    return dueTo('no-filter', fail(DUPLICATES.twice(offer), scene.trail(offer)));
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
  isFor: isAnsweredApp,
  run: (scene) => judgeDuplicate(scene, 'at-once'),
};

export const commitIgnored: Case = {
  name: 'commit-ignored',
  duty: 'duplicates',
  kind: 'active',
  title: DUPLICATES.afterCommit,
  isFor: isAnsweredApp,
  run: (scene) => judgeDuplicate(scene, 'after-commit'),
};

import { dueTo, type Finding, fail, notRun, pass, warn } from '../scene/finding.js';
import { bodyOf, envelopesIn, hasSucceeded, type Request } from '../scene/journal.js';
import { hasAnswer, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { DROPPED_OUT, NEVER_CONNECTED, NOT_POLLING } from '../scene/words.js';
import type { Text } from '../text.js';
import { TRIALS } from '../trials/words.js';
import type { Case } from './case.js';
import { COMMIT, GAPS, LARGE_IDS, LONG_POLL, POLLING, RECOVERY } from './receiving.words.js';

/** The 60 seconds after which a broker shows a room offline, and the 30 for which the later poll may have been held. */
const OFFLINE_MS = 90_000;
const SHORT_POLLS_IN_A_ROW = 3;
/** The end of the run cuts the poll of each instance, so a few mean nothing. */
const ABANDONED_POLLS = 4;
const QUIET_SECONDS = 5;
/** The API declares a sequenceId as int64. */
const BEYOND_32_BITS = 5_000_000_000;

/** Has a poll fail, and waits for the next one. */
async function pollsAgain(scene: Scene, trouble: Text, isHit: (poll: Request) => boolean): Promise<Finding> {
  const { watch } = scene;
  const hit = (): Request | undefined => scene.requestsTo('/messaging/receive').find(isHit);
  if (!(await watch.until(() => hit() !== undefined))) return notRun(NOT_POLLING);
  const poll = hit() as Request;
  const isBack = await watch.until(() => watch.hasPolledSince(poll.number));
  return isBack ? pass(RECOVERY.wentOn) : fail(RECOVERY.stopped(trouble, watch.patience), [poll]);
}

export const pollAfterNothing: Case = {
  name: 'poll-empty',
  duty: 'polling',
  kind: 'active',
  title: RECOVERY.empty,
  async run(scene) {
    const { watch, journal, faults, setting } = scene;
    const isEmpty = ({ httpStatus, isCut }: Request): boolean => httpStatus === 204 && !isCut;
    const hasEnded = (): boolean => scene.requestsTo('/messaging/receive').some(isEmpty);
    // A quiet spell shows the case long-poll whether the system hangs up. It is free while other cases wait anyway.
    await watch.within(QUIET_SECONDS, () => hasEnded() || watch.lateWatchers === 0);
    await watch.until(() => hasEnded() || setting.network.stage.isHoldingPoll());
    journal.occasion.isProvoked = true;
    faults.endPoll();
    return pollsAgain(scene, RECOVERY.empty, isEmpty);
  },
};

export const pollAfterError: Case = {
  name: 'poll-fails',
  duty: 'polling',
  kind: 'active',
  title: RECOVERY.error,
  provokes: true,
  run(scene) {
    scene.faults.failPoll();
    return pollsAgain(scene, RECOVERY.error, ({ httpStatus }) => httpStatus === 500);
  },
};

export const pollAfterCut: Case = {
  name: 'poll-cut',
  duty: 'polling',
  kind: 'active',
  title: RECOVERY.cut,
  provokes: true,
  run(scene) {
    scene.faults.cutPoll();
    return pollsAgain(scene, RECOVERY.cut, ({ isCut }) => isCut);
  },
};

export const pollAfterRestart: Case = {
  name: 'restart',
  duty: 'polling',
  kind: 'active',
  title: RECOVERY.restart,
  provokes: true,
  async run(scene) {
    const { faults, watch, mailbox } = scene;
    const { lastSequenceId } = mailbox;
    faults.restart();
    faults.endPoll();
    if (!(await watch.until(() => watch.hasPolledSince(scene.mark))))
      return fail(RECOVERY.stopped(RECOVERY.restart, watch.patience), scene.requestsTo('/messaging/receive'));

    // The text has ids rise for good, while the reference server begins again. So missing this is only a warning.
    const probe = scene.isAnswering ? scene.probe() : undefined;
    const offer = await probe?.finally(() => {
      mailbox.lastSequenceId += lastSequenceId;
    });
    return !offer || hasAnswer(offer)
      ? pass(RECOVERY.wentOn)
      : warn(RECOVERY.missedLowIds, scene.trail(offer));
  },
};

export const polling: Case = {
  name: 'keeps-polling',
  duty: 'polling',
  kind: 'passive',
  title: POLLING.title,
  run({ journal, watch }) {
    const [lapse] = watch.lapses.polling;
    if (lapse)
      return dueTo(lapse.caseId, fail(POLLING.stopped(lapse.caseId, watch.patience), lapse.requests));
    const polls = journal.to('/messaging/receive');
    const late = polls.filter(({ time }, index) => time - (polls[index - 1]?.time ?? time) > OFFLINE_MS);
    if (late.length > 0) return warn(POLLING.paused, late);
    if (watch.hasDroppedOut) return notRun(DROPPED_OUT);
    return polls.filter(hasSucceeded).length > 1 ? pass(POLLING.steady) : notRun(POLLING.tooFew);
  },
};

export const longPoll: Case = {
  name: 'long-poll',
  duty: 'long-poll',
  kind: 'passive',
  title: LONG_POLL.title,
  run({ journal }) {
    const polls = journal.to('/messaging/receive').filter(({ body, refusal }) => body && !refusal);
    if (polls.length === 0) return notRun(NEVER_CONNECTED);
    const short = polls.filter((poll) => bodyOf(poll).maxDelay === 0);
    if (short.length === polls.length)
      return polls.length < SHORT_POLLS_IN_A_ROW ? notRun(POLLING.tooFew) : warn(LONG_POLL.loops, short);

    // A single short poll can check the connection, or drain a backlog.
    const inVain = new Set(short.filter(({ httpStatus, isProvoked }) => httpStatus === 204 && !isProvoked));
    let inARow = 0;
    for (const poll of polls) {
      inARow = inVain.has(poll) ? inARow + 1 : 0;
      if (inARow === SHORT_POLLS_IN_A_ROW) return warn(LONG_POLL.loops, [...inVain]);
    }
    const abandoned = polls.filter(({ isCut, isProvoked }) => isCut && !isProvoked);
    return abandoned.length >= ABANDONED_POLLS ? warn(LONG_POLL.hangsUp, abandoned) : pass(LONG_POLL.held);
  },
};

export const commitWithGaps: Case = {
  name: 'sequence-gaps',
  duty: 'commit',
  kind: 'active',
  title: GAPS.title,
  provokes: true,
  async run(scene) {
    const { network } = scene.setting;
    if (network.commitsForSystem) return notRun(GAPS.commitsNothing);
    const offers = [scene.offer(), scene.offer(), scene.offer()];
    scene.mailbox.sequenceStep = 7;
    if (await scene.isCommitted(...offers.map(({ letter }) => letter))) return pass(GAPS.committed);
    if (!scene.watch.hasPolledSince(scene.mark)) return notRun(NOT_POLLING);

    network.commitsForSystem = true;
    const commits = scene.requestsTo('/messaging/commit');
    const handedOut = offers.flatMap(({ letter }) => letter.sequenceId ?? []);
    const committed = [...new Set(commits.map((commit) => Number(bodyOf(commit).sequenceId)))];
    return fail(GAPS.left(handedOut, committed.slice(0, 5)), [
      ...scene.trail(...offers).slice(0, 1),
      ...commits,
    ]);
  },
};

export const commitLargeIds: Case = {
  name: 'large-sequence-ids',
  duty: 'commit',
  kind: 'active',
  title: LARGE_IDS.title,
  provokes: true,
  async run(scene) {
    const { network } = scene.setting;
    const { mailbox } = scene;
    if (network.commitsForSystem) return notRun(GAPS.commitsNothing);
    const isHandled = async (offer: Offer): Promise<boolean> =>
      hasAnswer(offer) && (await scene.isCommitted(offer.letter));

    scene.requireAnswers();
    mailbox.lastSequenceId += BEYOND_32_BITS;
    const large = await scene.probe();
    if (await isHandled(large)) return pass(LARGE_IDS.taken);

    // The later cases need the small ids too.
    mailbox.letters = [];
    mailbox.lastSequenceId -= BEYOND_32_BITS;
    const small = await scene.probe();
    if (!(await isHandled(small))) return fail(TRIALS.unexplained(LARGE_IDS.name), scene.trail(large));
    return fail(LARGE_IDS.stumbled(large.letter.sequenceId as number), scene.trail(large, small));
  },
};

export const commit: Case = {
  name: 'commits-all',
  duty: 'commit',
  kind: 'passive',
  title: COMMIT.title,
  run({ journal, watch }) {
    const handedOut = new Set<number>();
    let highest = 0;
    let stray: Finding | undefined;
    for (const request of journal.requests) {
      for (const { sequenceId } of envelopesIn(request)) {
        handedOut.add(sequenceId);
        highest = Math.max(highest, sequenceId);
      }
      // A commit before the first message belongs to an earlier run.
      if (request.route !== '/messaging/commit' || request.refusal || highest === 0) continue;
      const id = Number(bodyOf(request).sequenceId);
      if (id > highest) return fail(COMMIT.tooHigh(id, highest), [request]);
      if (!handedOut.has(id)) stray ??= dueTo(request.caseId, warn(COMMIT.stray(id), [request]));
    }

    const [lapse] = watch.lapses.commit;
    if (lapse) return fail(COMMIT.missing(watch.patience), lapse.requests);
    if (!stray && watch.hasDroppedOut) return notRun(DROPPED_OUT);
    const hasCommitted = highest > 0 && journal.to('/messaging/commit').some(hasSucceeded);
    return stray ?? (hasCommitted ? pass(COMMIT.all) : notRun(COMMIT.nothing));
  },
};

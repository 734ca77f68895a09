import { wrongSignatures } from '../scene/changes.js';
import { dueTo, fail, notRun, Unobservable, warn } from '../scene/finding.js';
import { hasAnswer, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { isFetched, isLeftUnanswered } from '../scene/watch.js';
import { NOT_POLLING } from '../scene/words.js';
import type { Attempt, Outcome, Trial } from './trial.js';
import { TRIALS } from './words.js';

export interface Round {
  /** For each trial the opening that was answered, or else one that was fetched. */
  attempts: Attempt[];
  /** An opening that was fetched and never answered, although it was when it came again. */
  lost: Offer | undefined;
}

/** Sends the trials, and once more alone each that gets no answer: another one may have blocked the queue. */
export async function sendTrials(scene: Scene, trials: Trial[]): Promise<Round> {
  const firsts = trials.map((trial) => ({ trial, offer: scene.offer(trial.options) }));
  const offers = firsts.map(({ offer }) => offer);
  await scene.watch.until(() => offers.every(hasAnswer), offers.length);
  if (!offers.some(({ letter }) => isFetched(letter))) throw new Unobservable(NOT_POLLING);
  const silent = offers.filter((offer) => !hasAnswer(offer));
  if (silent.length === 0) return { attempts: firsts, lost: undefined };

  const seconds = await scene.setting.retries.alone(silent);
  const attempts = firsts.map(({ trial, offer }) => {
    const second = seconds[silent.indexOf(offer)];
    return { trial, offer: second && isFetched(second.letter) && !hasAnswer(offer) ? second : offer };
  });
  const lost = seconds.every(hasAnswer) ? silent.find(isLeftUnanswered) : undefined;
  return { attempts, lost };
}

/** Finds the change that helps. Without one, the finding says what is known. */
async function explainSilence(scene: Scene, { trial, offer }: Attempt): Promise<Outcome> {
  const { retries, contacts, reported } = scene.setting;
  if (!isFetched(offer.letter)) return notRun(NOT_POLLING);
  const changes = [...wrongSignatures(offer, scene.ordinary), ...(trial.finer?.(offer) ?? []), trial.twin];
  const remedy = await retries.remedyFor(offer, changes);
  if (hasAnswer(offer)) return fail(TRIALS.late(scene.watch.patience), scene.trail(offer));
  if (remedy) return { trial, kind: 'unanswered', change: remedy.change, offers: [offer, remedy.offer] };

  const unexplained = (trial.isDoubtful ? warn : fail)(TRIALS.unexplained(trial.name), scene.trail(offer));
  if (await contacts.stillAnswers(offer.app, trial.name))
    return dueTo(trial.restsOn && `${offer.app.id}/${trial.restsOn}`, unexplained);
  const isStillPolling = isFetched((contacts.lastTry(offer.app) as Offer).letter);
  return isStillPolling ? reported.leaveTo('keeps-answering', unexplained) : unexplained;
}

export async function explainSilences(scene: Scene, { attempts, lost }: Round): Promise<Outcome[]> {
  const outcomes: Outcome[] = lost ? [scene.findingOnLoss(lost)] : [];
  for (const each of attempts)
    if (!hasAnswer(each.offer) && scene.isAnswering) outcomes.push(await explainSilence(scene, each));
  return outcomes;
}

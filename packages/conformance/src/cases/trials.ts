// A trial is a lawful opening with one thing unusual about it. The system must treat it as it treats the usual one.
import { type Change, wrongSignatures } from '../scene/changes.js';
import { dueTo, type Finding, fail, notRun, pass, Unobservable, warn } from '../scene/finding.js';
import { hasAnswer, isOrdinary, isTaken, type Offer, type OfferOptions } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { isFetched } from '../scene/watch.js';
import { NOT_POLLING } from '../scene/words.js';
import { joined, type Text } from '../text.js';
import { TRIALS } from './trials.words.js';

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

interface Attempt {
  trial: Trial;
  offer: Offer;
}

interface Attempts {
  /** For each trial the opening that was answered, or else the first. */
  attempts: Attempt[];
  /** The first openings that were fetched and never answered. */
  lost: Attempt[];
}

/** A trial that has gone wrong, and the change that has helped. */
interface Trouble {
  trial: Trial;
  kind: 'unanswered' | 'rejected';
  change: Change;
  offers: Offer[];
}

type Outcome = Trouble | Finding;

/** Sends the trials, and once more alone each that gets no answer: another one may have blocked the queue. */
async function attempt(scene: Scene, trials: Trial[]): Promise<Attempts> {
  const firsts = trials.map((trial) => ({ trial, offer: scene.offer(trial.options) }));
  await scene.watch.until(() => firsts.every(({ offer }) => hasAnswer(offer)), trials.length);
  if (!firsts.some(({ offer }) => isFetched(offer.letter))) throw new Unobservable(NOT_POLLING);
  const silent = firsts.filter(({ offer }) => !hasAnswer(offer));
  if (silent.length === 0) return { attempts: firsts, lost: [] };

  const seconds = await scene.setting.retries.alone(silent.map(({ offer }) => offer));
  const attempts = firsts.map((first) => {
    const second = seconds[silent.indexOf(first)];
    return second && hasAnswer(second) && !hasAnswer(first.offer) ? { ...first, offer: second } : first;
  });
  return { attempts, lost: silent.filter(({ offer }) => isFetched(offer.letter) && !hasAnswer(offer)) };
}

/** Finds the change that helps. Without one, the finding says what is known. */
async function explainSilence(scene: Scene, { trial, offer }: Attempt): Promise<Outcome> {
  const { retries, contacts, reported } = scene.setting;
  const changes = [...wrongSignatures(offer, scene.ordinary), ...(trial.finer?.(offer) ?? []), trial.twin];
  const remedy = await retries.remedyFor(offer, changes);
  if (remedy) return { trial, kind: 'unanswered', change: remedy.change, offers: [offer, remedy.offer] };

  const unexplained = (trial.isDoubtful ? warn : fail)(TRIALS.unexplained(trial.name), scene.trail(offer));
  if (await contacts.stillAnswers(offer.app, trial.name))
    return dueTo(trial.restsOn && `${offer.app.id}/${trial.restsOn}`, unexplained);
  const hasLapsed = isFetched((contacts.lastTry(offer.app) as Offer).letter);
  return hasLapsed ? reported.leaveTo('keeps-answering', unexplained) : unexplained;
}

/**
 * A rejection is lawful. It counts only if it comes each time with the unusual thing, and never without.
 * The order keeps a dispatcher who accepts every second opening from looking like that.
 */
async function explainRejection(scene: Scene, { trial, offer }: Attempt): Promise<Outcome[]> {
  const offers = [offer];
  for (const isTwin of [false, true, true, false]) {
    const next = scene.setting.retries.anew(offer, isTwin ? trial.twin.options : {});
    offers.push(next);
    if (!(await scene.isAnswered(next))) return [notRun(TRIALS.notCompared)];
    if (isTaken(next) !== isTwin) return isTwin ? [notRun(TRIALS.rejectsAnyway)] : [];
  }
  return [{ trial, kind: 'rejected', change: trial.twin, offers: offers.slice(1, 3) }];
}

/** One finding for each cause. */
function findingsOn(scene: Scene, troubles: Trouble[]): Finding[] {
  return [...new Set(troubles.map(({ change }) => change.id))].map((cause) => {
    const group = troubles.filter(({ change }) => change.id === cause);
    const [{ kind, change, offers }] = group as [Trouble];
    const isExcused = (each: Trouble): boolean =>
      Boolean(each.trial.isDoubtful || (each.kind === 'rejected' && each.trial.mayBeRejected));
    const text = TRIALS[kind](
      group.map(({ trial }) => trial.name),
      change,
    );
    return dueTo(cause, (group.every(isExcused) ? warn : fail)(text, scene.trail(...offers)));
  });
}

/** The complaints as one finding, without those that an earlier case explains. */
function merged(scene: Scene, outcomes: Outcome[]): Finding | undefined {
  const { reported } = scene.setting;
  const findings = [
    ...findingsOn(
      scene,
      outcomes.filter((each) => 'trial' in each),
    ),
    ...outcomes.filter((each) => 'verdict' in each),
  ];
  const complaints = ['fail', 'warning'].flatMap((verdict) =>
    findings.filter((each) => each.verdict === verdict),
  );
  const fresh = complaints.filter((each) => !reported.caseBehind(each));
  if (!fresh[0]) return complaints[0] ?? findings[0];
  return {
    verdict: fresh[0].verdict,
    text: joined(fresh.map(({ text }) => text)),
    requests: fresh.flatMap(({ requests }) => requests),
    causes: fresh.flatMap(({ causes = [] }) => causes),
  };
}

async function explainSilences(scene: Scene, { attempts, lost }: Attempts): Promise<Outcome[]> {
  const unanswered = attempts.filter(({ offer }) => !hasAnswer(offer));
  if (unanswered.length === 0)
    return lost.slice(0, 1).map(({ offer }) => fail(TRIALS.lost, scene.trail(offer)));
  const outcomes: Outcome[] = [];
  for (const each of unanswered) if (scene.isAnswering) outcomes.push(await explainSilence(scene, each));
  return outcomes;
}

async function explainRejections(scene: Scene, { attempts }: Attempts): Promise<Outcome[]> {
  const rejected = attempts.filter(({ offer }) => hasAnswer(offer) && !isTaken(offer));
  const ordinaries = scene.setting.network.offers.all.filter(
    (offer) => offer.app === scene.casting.carrier && isOrdinary(offer) && hasAnswer(offer),
  );
  const outcomes: Outcome[] = [];
  for (const each of rejected) {
    const canCompare = scene.isAnswering && ordinaries.every(isTaken);
    outcomes.push(...(canCompare ? await explainRejection(scene, each) : [notRun(TRIALS.rejectsAnyway)]));
  }
  return outcomes;
}

/** Gives a finding if one of the trials gets no answer. A rejection will do. */
export async function judgeSilences(scene: Scene, trials: Trial[]): Promise<Finding | undefined> {
  return merged(scene, await explainSilences(scene, await attempt(scene, trials)));
}

/** `passed` says what the system has done if it takes them all. */
export async function judgeTrials(scene: Scene, trials: Trial[], passed: Text): Promise<Finding> {
  const attempts = await attempt(scene, trials);
  const outcomes = [
    ...(await explainSilences(scene, attempts)),
    ...(await explainRejections(scene, attempts)),
  ];
  return merged(scene, outcomes) ?? pass(passed);
}

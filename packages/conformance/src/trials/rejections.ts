// A rejection is lawful. It counts only if it comes each time with one thing, and never without it.
import { type Change, respellings, WITHOUT_SIGNATURE, wrongSignatures } from '../scene/changes.js';
import { notRun } from '../scene/finding.js';
import { hasAnswer, isOrdinary, isTaken, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import type { Attempt, Outcome } from './trial.js';
import { TRIALS } from './words.js';

/** Whether each try is the twin. In this order, a dispatcher who rejects every second opening is not suspected. */
const TRIES = [false, true, true, false];

function answeredOrdinaries({ setting, carrier }: Scene): Offer[] {
  return setting.network.offers.all.filter(
    (offer) => offer.app === carrier && isOrdinary(offer) && hasAnswer(offer),
  );
}

async function compare(scene: Scene, { trial, offer }: Attempt): Promise<Outcome[]> {
  const offers: Offer[] = [];
  for (const isTwin of TRIES) {
    const next = scene.setting.retries.anew(offer, isTwin ? trial.twin.options : {});
    offers.push(next);
    if (!(await scene.isAnswered(next))) return [notRun(TRIALS.notCompared)];
    if (isTaken(next) !== isTwin) return isTwin ? [notRun(TRIALS.rejectsAnyway)] : [];
  }
  return [{ trial, kind: 'rejected', change: trial.twin, offers: offers.slice(0, 2) }];
}

export async function explainRejections(scene: Scene, attempts: Attempt[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const each of attempts.filter(({ offer }) => hasAnswer(offer) && !isTaken(offer))) {
    const canCompare = scene.isAnswering && answeredOrdinaries(scene).every(isTaken);
    outcomes.push(...(canCompare ? await compare(scene, each) : [notRun(TRIALS.rejectsAnyway)]));
  }
  return outcomes;
}

async function changeThatIsTaken(scene: Scene): Promise<Change | undefined> {
  const changes = [...respellings(), WITHOUT_SIGNATURE];
  const offers = changes.map(({ options }) => scene.offer(options));
  await scene.watch.until(() => offers.every(hasAnswer), offers.length);
  const change = changes[offers.findIndex(isTaken)];
  if (change !== WITHOUT_SIGNATURE) return change;
  const remedy = await scene.setting.retries.remedyFor(scene.ordinary, wrongSignatures(scene.ordinary));
  return remedy?.change ?? change;
}

/** A system that rejects every ordinary opening may be unable to read or verify it. */
export async function explainRejectingAll(scene: Scene): Promise<Outcome[]> {
  const twin = answeredOrdinaries(scene).some(isTaken) ? undefined : await changeThatIsTaken(scene);
  if (!twin) return [];
  const trial = { name: TRIALS.ordinary, options: {}, twin };
  return (await compare(scene, { trial, offer: scene.ordinary })).filter((outcome) => 'trial' in outcome);
}

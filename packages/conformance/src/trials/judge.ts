import { dueTo, type Finding, fail, pass, warn } from '../scene/finding.js';
import type { Scene } from '../scene/scene.js';
import { joined, type Text } from '../text.js';
import { explainRejections } from './rejections.js';
import { explainSilences, sendTrials } from './silences.js';
import type { Outcome, Trial, Trouble } from './trial.js';
import { TRIALS } from './words.js';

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
export function mergedFinding(scene: Scene, outcomes: Outcome[]): Finding | undefined {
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

/** `passed` says what the system has done if it takes them all. */
export async function judgeTrials(scene: Scene, trials: Trial[], passed: Text): Promise<Finding> {
  const round = await sendTrials(scene, trials);
  const outcomes = [
    ...(await explainSilences(scene, round)),
    ...(await explainRejections(scene, round.attempts)),
  ];
  return mergedFinding(scene, outcomes) ?? pass(passed);
}

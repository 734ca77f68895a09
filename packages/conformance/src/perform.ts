import { answers } from './cases/answering.js';
import { isAnsweredApp } from './messages/apps.js';
import type { Planned } from './plan.js';
import { type Finding, isComplaint, notRun, Unobservable } from './scene/finding.js';
import { noteLosses } from './scene/losses.js';
import { hasActed } from './scene/role.js';
import { Scene, type Setting } from './scene/scene.js';
import type { Watch } from './scene/watch.js';
import {
  HAS_STOPPED,
  INTERRUPTED,
  NEVER_CONNECTED,
  NOT_POLLING,
  ONLY_RECEIVES,
  UNATTENDED,
} from './scene/words.js';
import { foreign, joined, say, type Text } from './text.js';

export interface CaseListener {
  onStart(planned: Planned): void;
  onEnd(planned: Planned, finding: Finding): void;
}

/** The run must end with a report, so even an error in a case or in the tester only ends that case. */
function findingOn(error: unknown): Finding {
  if (error instanceof Unobservable) return notRun(error.text);
  const reason = foreign(error instanceof Error ? error.message : 'unknown');
  return notRun(
    say(
      `This case ended with an error of the run: ${reason}`,
      `Dieser Prüffall endete mit einem Fehler des Laufs: ${reason}`,
    ),
  );
}

/** A step between the cases has no finding to carry its error, and must not keep the run from its report. */
function logUnlessInterrupted(error: unknown): void {
  if (!(error instanceof Unobservable)) console.error('UCRI2 conformance run: a step failed.', error);
}

async function findingOf(
  planned: Planned,
  setting: Setting,
  letNextCaseBegin = (): void => {},
): Promise<Finding> {
  try {
    return await planned.spec.run(new Scene(setting, planned, letNextCaseBegin));
  } catch (error) {
    return findingOn(error);
  }
}

/** A system that crashes on a message looks like one that is switched off while it has that message in hand. */
function withCaveat(finding: Finding, { spec }: Planned, watch: Watch): Finding {
  if (!isComplaint(finding) || spec.duty === 'polling' || !watch.hasGoneQuiet) return finding;
  return { ...finding, text: joined([finding.text, HAS_STOPPED]) };
}

/** Gives the reason why a case cannot begin, if there is one. */
async function prepareCase({ id, spec, carrier }: Planned, setting: Setting): Promise<Text | undefined> {
  const { network, watch, contacts, role } = setting;
  if (!(await watch.isPolling())) return NOT_POLLING;
  network.journal.occasion.isProvoked = false;
  if (role !== 'sender') await contacts.establish(carrier);
  network.journal.occasion = { caseId: id, isProvoked: spec.provokes === true };
  return undefined;
}

/** Resolves when the next case may begin. It may go on watching, and `ended` waits for that too. */
async function playCase(
  planned: Planned,
  setting: Setting,
  listener: CaseListener,
): Promise<{ ended: Promise<void> }> {
  const { network, watch } = setting;
  let ended = Promise.resolve();
  const obstacle = await prepareCase(planned, setting).catch((error) => findingOn(error).text);
  if (obstacle) {
    listener.onEnd(planned, notRun(obstacle));
    return { ended };
  }

  await new Promise<void>((letNextCaseBegin) => {
    ended = findingOf(planned, setting, letNextCaseBegin)
      .then((finding) => listener.onEnd(planned, withCaveat(finding, planned, watch)))
      .finally(letNextCaseBegin);
  });
  network.reception = { reply: 'none' };
  network.releaseStatuses();
  await watch.settle().catch(logUnlessInterrupted);
  return { ended };
}

/** Gives the reason why this run leaves a case out, if there is one. */
function reasonToOmit({ spec, app }: Planned, { role, tester, watch }: Setting): Text | undefined {
  // Texts have no roles.
  if (role === 'receiver' && spec.isForSender && isAnsweredApp(app)) return ONLY_RECEIVES;
  if (spec.kind === 'guided' && !tester) return UNATTENDED;
  return watch.signal.aborted ? INTERRUPTED : undefined;
}

/** Without a tester, nobody asks a sender for an opening. So it gets time to send one of its own accord. */
async function awaitOwnOpening(setting: Setting): Promise<void> {
  const { watch, role, tester } = setting;
  if (role !== 'sender' || tester) return;
  await watch.within(watch.patience, () => hasActed(setting));
  await watch.settle();
}

/** Plays the active and the guided cases, one at a time. */
export async function perform(plan: Planned[], setting: Setting, listener: CaseListener): Promise<void> {
  const { watch } = setting;
  const endings: Promise<void>[] = [];
  for (const planned of plan.filter(({ spec }) => spec.kind !== 'passive')) {
    const reason = reasonToOmit(planned, setting);
    if (reason) listener.onEnd(planned, notRun(reason));
    else {
      listener.onStart(planned);
      endings.push((await playCase(planned, setting, listener)).ended);
    }
  }

  // Passive cases alone would have nothing to judge.
  const [first] = plan;
  if (endings.length === 0 && first)
    await playCase({ ...first, spec: answers }, setting, { onStart() {}, onEnd() {} });
  setting.network.journal.occasion.isProvoked = false;
  await awaitOwnOpening(setting).catch(logUnlessInterrupted);
  await Promise.all(endings);
  await watch.isPolling().catch(logUnlessInterrupted);
  await noteLosses(setting).catch(logUnlessInterrupted);
}

/** Ends the active and the guided cases of a system that has never connected. */
export function cancel(plan: Planned[], listener: CaseListener): void {
  for (const planned of plan)
    if (planned.spec.kind !== 'passive') listener.onEnd(planned, notRun(NEVER_CONNECTED));
}

/** Lets the passive cases judge what has been seen, however the run has ended. */
export async function review(plan: Planned[], setting: Setting, listener: CaseListener): Promise<void> {
  for (const planned of plan)
    if (planned.spec.kind === 'passive') listener.onEnd(planned, await findingOf(planned, setting));
}

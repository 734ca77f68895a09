import { isOpeningOf } from '../messages/apps.js';
import type { Text } from '../text.js';
import { Unobservable } from './finding.js';
import { withoutResends } from './gist.js';
import type { Send } from './journal.js';
import type { Reception } from './network.js';
import type { Scene } from './scene.js';
import { taskFor } from './tasks.words.js';
import type { Prompt, Tester } from './tester.js';
import { INTERRUPTED, NOTHING_CAME, SKIPPED, UNATTENDED } from './words.js';

/** Entering an incident takes longer than answering one. */
const PATIENCES_FOR_A_TASK = 5;

function testerOf({ setting: { tester } }: Scene): Tester {
  if (!tester) throw new Unobservable(UNATTENDED);
  return tester;
}

function promptOf({ caseId, setting }: Scene, text: Text, signal: AbortSignal): Prompt {
  return { caseId, text: text[setting.lang], signal };
}

/** Asks the tester to have the system send an opening or a text with `words` in it, and gives the first new one. */
export async function askForOpening(
  scene: Scene,
  words: string,
  reception: Reception = { reply: 'none' },
): Promise<Send> {
  const { journal, watch, setting, app } = scene;
  const task = taskFor(scene.opening, words, scene.incident);
  const isOpening = ({ envelope }: Send): boolean => isOpeningOf(app, envelope.payload);
  const mark = journal.requests.length;
  // This runs at every tick, and withoutResends parses each opening. So it first looks whether a new one has come.
  const arrival = (): Send | undefined =>
    journal.sends.some((send) => send.number > mark && isOpening(send))
      ? withoutResends(journal.sends.filter(isOpening)).find(({ number }) => number > mark)
      : undefined;

  setting.network.reception = reception;
  const done = new AbortController();
  const outcome: { isSkipped?: boolean; failure?: { error: unknown } } = {};
  testerOf(scene)
    .act(promptOf(scene, task, done.signal))
    .then(
      (answer) => Object.assign(outcome, { isSkipped: answer === 'skip' }),
      (error) => Object.assign(outcome, { failure: { error } }),
    );
  await watch
    .within(PATIENCES_FOR_A_TASK * watch.patience, () =>
      Boolean(outcome.isSkipped || outcome.failure || arrival()),
    )
    .finally(() => done.abort());

  const send = arrival();
  if (send) return send;
  throw outcome.failure?.error ?? new Unobservable(outcome.isSkipped ? SKIPPED : NOTHING_CAME);
}

/** Whether the tester says yes. */
export async function isConfirmed(scene: Scene, question: Text): Promise<boolean> {
  const { signal: stop } = scene.watch;
  const tester = testerOf(scene);
  if (stop.aborted) throw new Unobservable(INTERRUPTED);
  const done = new AbortController();
  const answer = await new Promise((resolve, reject) => {
    stop.addEventListener('abort', resolve, { signal: done.signal });
    tester.confirm(promptOf(scene, question, done.signal)).then(resolve, reject);
  }).finally(() => done.abort());
  if (answer === 'yes' || answer === 'no') return answer === 'yes';
  throw new Unobservable(stop.aborted ? INTERRUPTED : SKIPPED);
}

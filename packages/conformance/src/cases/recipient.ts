import { hasCompletion } from '../messages/apps.js';
import { SOUTH } from '../messages/participants.js';
import { dueTo, type Finding, fail, notRun, pass } from '../scene/finding.js';
import type { Send } from '../scene/journal.js';
import { isCompletion, isTaken } from '../scene/offers.js';
import type { Case } from './case.js';
import { NO_MESSAGE, refused } from './common.words.js';
import { COMPLETION, RECIPIENT } from './recipient.words.js';
import { refusalsFor } from './refusals.js';

/** The run's broker accepts these. A system that sent a refused one again and again would spoil every later case. */
function findingOnUnlisted(sends: Send[]): Finding | undefined {
  const unlisted = sends.filter((send) => isCompletion(send) && send.envelope.destinations[0] === SOUTH.oid);
  return unlisted.length > 0 ? dueTo('completion', fail(COMPLETION.unlisted, unlisted)) : undefined;
}

export const unlistedCompletion: Case = {
  name: 'unlisted-completion',
  duty: 'recipient',
  kind: 'active',
  title: COMPLETION.title,
  isFor: hasCompletion,
  async run(scene) {
    // In this order, the second completion shows that the first would have been due.
    const unlisted = await scene.probe({ from: SOUTH });
    const listed = await scene.probe();
    await scene.letTimePass(() => unlisted.answers.some(isCompletion));

    const sendsInApp = scene.journal.sends.filter(({ envelope }) => envelope.payload.appId === scene.app.id);
    const hasHeldBack = isTaken(unlisted) && listed.answers.some(isCompletion);
    return (
      findingOnUnlisted(sendsInApp) ?? (hasHeldBack ? pass(COMPLETION.heldBack) : notRun(COMPLETION.unseen))
    );
  },
};

export const recipient: Case = {
  name: 'recipient',
  duty: 'recipient',
  kind: 'passive',
  title: RECIPIENT.title,
  run({ journal, setting }) {
    // A broker that is starting gives 470 for a known recipient too.
    const toStrangers = journal.sends.filter(
      ({ refusal, envelope }) => refusal?.code === 470 && !setting.network.isListed(envelope.destinations[0]),
    );
    const faulty = [...refusalsFor('recipient', journal), ...toStrangers];
    if (faulty.length > 0) return fail(refused(faulty), faulty);
    return (
      findingOnUnlisted(journal.sends) ??
      (journal.accepted.length > 0 ? pass(RECIPIENT.listed) : notRun(NO_MESSAGE))
    );
  },
};

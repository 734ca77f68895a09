// A reply or a text gets no answer, so only a tester can say whether the system has read it.
import type { SentEnvelope } from '@ucri2/client';
import { isAnsweredApp, isText } from '../messages/apps.js';
import { invent } from '../messages/invent.js';
import { NORTH } from '../messages/participants.js';
import type { Spelling } from '../messages/spellings.js';
import { dueTo, type Finding, fail, notRun, pass } from '../scene/finding.js';
import { askForOpening, isConfirmed } from '../scene/guide.js';
import type { Scene } from '../scene/scene.js';
import { TRAITS } from '../scene/traits.js';
import type { Text } from '../text.js';
import type { Case } from './case.js';
import { refused } from './common.words.js';
import { FULL_REPLY } from './reading.words.js';
import { SHOWN } from './spelling.words.js';
import { TEXTS } from './texts.words.js';

/** The escapes go first, since they may show only in the + of the time. */
const ODD = [TRAITS.escaped, TRAITS.indented, TRAITS.reversed, TRAITS.upperCase, TRAITS.oddTime];

/** Sends a message with every odd spelling at once, and then with one fewer each time, until the tester sees it. */
async function judgeShown(
  scene: Scene,
  question: Text,
  spelled: (spelling: Spelling) => SentEnvelope[],
): Promise<Finding> {
  for (let takenBack = 0; takenBack <= ODD.length; takenBack++) {
    const spelling = Object.assign({}, ...ODD.slice(takenBack).map((trait) => trait.spelling));
    const letters = spelled(spelling).map((envelope) => scene.deliver(envelope));
    // What the system cannot read must not hold up the next try.
    if (!(await scene.isCommitted(...letters))) scene.mailbox.letters = [];
    if (!(await isConfirmed(scene, question))) continue;

    const culprit = ODD[takenBack - 1];
    if (!culprit) return pass(SHOWN.seen);
    const polls = scene.pollsWithMessages();
    return dueTo(culprit.cause.id, fail(SHOWN.onlyWithout(culprit), polls.slice(-2)));
  }
  return notRun(SHOWN.never);
}

export const spelledReply: Case = {
  name: 'spelled-reply',
  duty: 'spellings',
  kind: 'guided',
  title: SHOWN.reply,
  isFor: isAnsweredApp,
  isForSender: true,
  provokes: true,
  async run(scene) {
    const send = await askForOpening(scene, 'Ulmenweg 6', { reply: 'silence' });
    if (send.refusal) return notRun(refused([send]), [send]);
    return judgeShown(scene, FULL_REPLY.question, (spelling) =>
      scene.setting.network.acceptanceOf(send.envelope.payload, NORTH, 'none', spelling),
    );
  },
};

export const spelledText: Case = {
  name: 'spelled-text',
  duty: 'spellings',
  kind: 'guided',
  title: SHOWN.text,
  isFor: isText,
  provokes: true,
  run(scene) {
    const { ordinary, opening } = scene;
    const fields = { sharedIncidentId: ordinary.message.sharedIncidentId, message: 'Tor Zehn' };
    return judgeShown(scene, TEXTS.areShown(ordinary, fields.message), (spelling) => [
      scene.setting.network.sealMessage(NORTH, opening, invent(opening, 'none', fields), spelling),
    ]);
  },
};

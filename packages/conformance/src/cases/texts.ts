// A text gets no answer. So the run sends it on an incident of another app, and the tester says what the system shows.
import type { SentEnvelope } from '@ucri2/client';
import type { DutyId } from '../duties.js';
import { isText } from '../messages/apps.js';
import { type Extent, invent, PLAIN_TEXT, SPECIAL_TEXT } from '../messages/invent.js';
import { NORTH, UNSIGNED } from '../messages/participants.js';
import { type Finding, fail, notRun, pass } from '../scene/finding.js';
import { isConfirmed } from '../scene/guide.js';
import { hasAnswer, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { noAnswerIn } from '../scene/words.js';
import type { Text } from '../text.js';
import type { Case } from './case.js';
import { forgeriesIn } from './forgeries.js';
import { TEXTS } from './texts.words.js';

function textOn(scene: Scene, incident: Offer, message: string, extent: Extent = 'none'): SentEnvelope {
  const { opening } = scene;
  const text = invent(opening, extent, { sharedIncidentId: incident.message.sharedIncidentId, message });
  return scene.setting.network.seal(incident.options.from ?? NORTH, opening.toPayload(text));
}

function guided(name: string, duty: DutyId, title: Text, run: Case['run']): Case {
  return { name, duty, kind: 'guided', title, isFor: isText, provokes: true, run };
}

/** Delivers texts, and asks the tester once the system has taken them. */
async function isShown(scene: Scene, question: Text, ...texts: SentEnvelope[]): Promise<boolean> {
  await scene.isCommitted(...texts.map((text) => scene.deliver(text)));
  return isConfirmed(scene, question);
}

function failOn(scene: Scene, text: Text, ...texts: SentEnvelope[]): Finding {
  return fail(
    text,
    texts.flatMap((each) => scene.journal.pollWith(each)),
  );
}

function bareAndFull(scene: Scene, bare: string, full: string): SentEnvelope[] {
  return [textOn(scene, scene.ordinary, bare), textOn(scene, scene.ordinary, full, 'all')];
}

export const textsTaken: Case = {
  name: 'texts-taken',
  duty: 'full-message',
  kind: 'active',
  title: TEXTS.taken,
  isFor: isText,
  provokes: true,
  async run(scene) {
    const texts = bareAndFull(scene, PLAIN_TEXT, `Zufahrt über ${SPECIAL_TEXT}`);
    for (const text of texts) scene.deliver(text);
    return hasAnswer(await scene.probe())
      ? notRun(TEXTS.takenUnseen)
      : failOn(scene, TEXTS.stopped, ...texts);
  },
};

export const textsShown = guided('texts-shown', 'full-message', TEXTS.shown, async (scene) => {
  const words = ['Tor Eins', `Tor Zwei, ${SPECIAL_TEXT}`] as const;
  const texts = bareAndFull(scene, ...words);
  const areShown = await isShown(scene, TEXTS.areShown(scene.ordinary, ...words), ...texts);
  return areShown ? pass(TEXTS.confirmed) : failOn(scene, TEXTS.notShown, ...texts);
});

export const textTwice = guided('text-twice', 'duplicates', TEXTS.twice, async (scene) => {
  const text = textOn(scene, scene.ordinary, 'Tor Drei');
  if (!(await isShown(scene, TEXTS.areShown(scene.ordinary, 'Tor Drei'), text, text)))
    return notRun(TEXTS.noneShown);
  const isTwice = await isConfirmed(scene, TEXTS.isShownTwice('Tor Drei'));
  return isTwice ? failOn(scene, TEXTS.shownTwice, text) : pass(TEXTS.confirmed);
});

export const forgedTexts = guided('forged-texts', 'verifies', TEXTS.forged, async (scene) => {
  const { ordinary } = scene;
  const forged = forgeriesIn(scene.setting.network).map(({ forge }, index) =>
    forge(textOn(scene, ordinary, `Falschmeldung ${index + 1}`)),
  );
  const isGoodShown = await isShown(
    scene,
    TEXTS.areShown(ordinary, 'Tor Vier'),
    ...forged,
    textOn(scene, ordinary, 'Tor Vier'),
  );
  if (await isConfirmed(scene, TEXTS.isForgeryShown)) return failOn(scene, TEXTS.forgeryShown, ...forged);
  return isGoodShown ? pass(TEXTS.confirmed) : notRun(TEXTS.noneShown);
});

export const unsignedText = guided('unsigned-text', 'exempt-sender', TEXTS.unsigned, async (scene) => {
  const incident = scene.offer({ from: UNSIGNED });
  if (!(await scene.isAnswered(incident))) return notRun(noAnswerIn(incident.app.id));
  const text = textOn(scene, incident, 'Tor Neun');
  const isTaken = await isShown(scene, TEXTS.areShown(incident, 'Tor Neun'), text);
  return isTaken ? pass(TEXTS.confirmed) : failOn(scene, TEXTS.unsignedNotShown, text);
});

import type { SentEnvelope } from '@ucri2/client';
import type { Message, Payload } from '@ucri2/common';
import { isAnsweredApp, openingOf, repliesOf } from '../messages/apps.js';
import { hasField, invent, ONLY_ASCII, PLAIN_TEXT } from '../messages/invent.js';
import { NORTH, SOUTH } from '../messages/participants.js';
import { type Change, fewerFields, moreFields } from '../scene/changes.js';
import { fail, notRun, pass, warn } from '../scene/finding.js';
import { askForOpening, isConfirmed } from '../scene/guide.js';
import { hasAnswer, type OfferOptions } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import type { Text } from '../text.js';
import { judgeTrials } from '../trials/judge.js';
import type { Trial } from '../trials/trial.js';
import { type Case, everyApp } from './case.js';
import { refused } from './common.words.js';
import { FREE_TEXT, FULL, FULL_REPLY, KEYWORD, SURVIVES } from './reading.words.js';

export const fullMessage: Case = {
  name: 'optional-fields',
  duty: 'full-message',
  kind: 'active',
  title: FULL.title,
  isFor: isAnsweredApp,
  provokes: true,
  run(scene) {
    const usual = (advice: Text): Change => ({
      id: advice.en,
      name: FULL.usual,
      advice,
      options: { extent: 'usual' },
    });
    const trials: Trial[] = [
      {
        name: FULL.bare,
        options: { extent: 'none' },
        twin: usual(FULL.anyMayBeMissing),
        finer: moreFields,
        mayBeRejected: true,
      },
      {
        name: FULL.full,
        options: { extent: 'all', fields: ONLY_ASCII },
        twin: usual(FULL.readAll),
        finer: fewerFields,
        mayBeRejected: true,
      },
      {
        name: FULL.described,
        options: { isDescribed: true },
        twin: { id: 'envelope', ...FULL.undescribed, options: { isDescribed: false } },
      },
    ];
    return judgeTrials(scene, trials, FULL.answered);
  },
};

export const freeText: Case = {
  name: 'free-text',
  duty: 'full-message',
  kind: 'active',
  title: FREE_TEXT.title,
  isFor: (app) => isAnsweredApp(app) && hasField(openingOf(app), 'additionalInformation'),
  provokes: true,
  run(scene) {
    const saying = (text: string): OfferOptions => ({ fields: { additionalInformation: text } });
    const trials = FREE_TEXT.kinds.map(({ id, text, name, advice }) => ({
      name,
      options: saying(text),
      twin: { id, name: FREE_TEXT.plain, advice, options: saying(PLAIN_TEXT) },
      restsOn: fullMessage.name,
    }));
    return judgeTrials(scene, trials, FREE_TEXT.answered);
  },
};

export const fullReply: Case = {
  name: 'full-reply',
  duty: 'full-message',
  kind: 'guided',
  title: FULL_REPLY.title,
  isFor: isAnsweredApp,
  isForSender: true,
  async run(scene) {
    const send = await askForOpening(scene, 'Lindenallee 4', { reply: 'all' });
    if (send.refusal) return notRun(refused([send]), [send]);
    const replies = [...scene.mailbox.letters];
    await scene.isCommitted(...replies);
    if (await isConfirmed(scene, FULL_REPLY.question)) return pass(FULL_REPLY.shown);
    return fail(FULL_REPLY.notShown, [send, ...scene.pollsWithMessages()]);
  },
};

export const unknownKeyword: Case = {
  name: 'invented-keyword',
  duty: 'unknown-keyword',
  kind: 'active',
  title: KEYWORD.title,
  isFor: (app) => hasField(openingOf(app), 'classifications'),
  provokes: true,
  run(scene) {
    const keyword = {
      name: KEYWORD.withKeyword,
      options: { fields: { classifications: [KEYWORD.keyword] } },
      twin: { id: 'keyword', ...KEYWORD.withoutKeyword, options: { fields: { classifications: null } } },
    };
    const resourceType = {
      name: KEYWORD.withType,
      options: { fields: { resourceType: KEYWORD.resourceType } },
      twin: {
        id: 'resource-type',
        ...KEYWORD.withUsualType,
        options: { fields: { resourceType: undefined } },
      },
      // A room may well have no such resource.
      mayBeRejected: true,
    };
    const asksForResources = hasField(scene.opening, 'requestedResources');
    return judgeTrials(scene, asksForResources ? [keyword, resourceType] : [keyword], KEYWORD.answered);
  },
};

/** What a system cannot match, verify or read. */
function nuisancesFor({ app, setting: { network } }: Scene): [Text, SentEnvelope][] {
  const payloadOf = (kind: Message): Payload => kind.toPayload(invent(kind, 'none'));
  const opening = payloadOf(openingOf(app));
  const fromNorth = (payload: Payload): SentEnvelope => network.seal(NORTH, payload);
  return [
    [SURVIVES.unmatched, fromNorth(payloadOf(repliesOf(app)[0] ?? openingOf(app)))],
    [SURVIVES.forged, network.seal({ ...NORTH, key: SOUTH.key }, opening)],
    [SURVIVES.unknownKind, fromNorth({ ...opening, schemaId: 'later_message', data: '{}' })],
    [SURVIVES.unreadable, fromNorth({ ...opening, data: opening.data.slice(0, 10) })],
  ];
}

export const survives: Case = {
  name: 'nuisances',
  duty: 'survives',
  kind: 'active',
  title: SURVIVES.title,
  isFor: everyApp,
  provokes: true,
  async run(scene) {
    scene.requireAnswers();
    // One at a time, so that the finding can name the one that stops the system.
    for (const [name, envelope] of nuisancesFor(scene)) {
      const letter = scene.deliver(envelope);
      if (await scene.isCommitted(letter)) continue;
      // It may stay in the queue, as long as the messages behind it get through.
      if (!(await scene.isAnswered(scene.offer())))
        return warn(SURVIVES.stoppedBy(name), scene.trail(letter));
    }
    const offer = await scene.probe();
    return hasAnswer(offer) ? pass(SURVIVES.wentOn) : warn(SURVIVES.stopped, scene.trail(offer));
  },
};

import type { Jwk } from '@ucri2/client';
import { dialectOf } from '@ucri2/client/internal/connection';
import { diagnoseSignature, headerFaultOf } from '@ucri2/sandbox/internal/signature';
import { isAnsweredApp, openingOf } from '../messages/apps.js';
import { hasField, SPECIAL_TEXT } from '../messages/invent.js';
import { NORTH, UNSIGNED } from '../messages/participants.js';
import { dueTo, type Finding, fail, notRun, pass, warn } from '../scene/finding.js';
import { askForOpening } from '../scene/guide.js';
import type { Send } from '../scene/journal.js';
import { hasAnswer, isTaken } from '../scene/offers.js';
import { judgeTrials } from '../trials/judge.js';
import type { Case } from './case.js';
import { NO_MESSAGE } from './common.words.js';
import { forgeriesIn } from './forgeries.js';
import { EXEMPT, KEY_SIZE, SIGNS, SPECIAL, VERIFIES } from './signatures.words.js';

const MIN_BITS = 3000;

async function judgeSignatures(sends: Send[], key: Jwk): Promise<Finding> {
  const unsigned = sends.filter(({ envelope }) => !envelope.signature);
  if (unsigned.length > 0)
    return dueTo('signs-nothing', fail(SIGNS.missing(unsigned.length, sends.length), unsigned));

  const dialects = new Set<string>();
  for (const send of sends) {
    const { envelope } = send;
    const dialect = await dialectOf(envelope, key);
    if (!dialect) return dueTo('signs-wrongly', fail(SIGNS.wrong(diagnoseSignature(envelope, key)), [send]));
    // Receivers may overlook a wrong `typ`, but the standard prescribes it.
    if (headerFaultOf(envelope.signature ?? '')) return dueTo('signs-wrongly', fail(SIGNS.header, [send]));
    dialects.add(dialect);
  }
  return sends.length > 0 ? pass(SIGNS.valid([...dialects].join(', '))) : notRun(NO_MESSAGE);
}

export const signs: Case = {
  name: 'signatures',
  duty: 'signs',
  kind: 'passive',
  title: SIGNS.title,
  run: ({ journal, setting: { key } }) => (key ? judgeSignatures(journal.sends, key) : notRun(SIGNS.exempt)),
};

export const signsSpecialCharacters: Case = {
  name: 'special-characters',
  duty: 'signs',
  kind: 'guided',
  title: SPECIAL.title,
  isFor: (app) => hasField(openingOf(app), 'sharedIncidentId'),
  isForSender: true,
  async run(scene) {
    const { key } = scene.setting;
    if (!key) return notRun(SIGNS.exempt);
    const send = await askForOpening(scene, SPECIAL_TEXT);
    const finding = await judgeSignatures([send], key);
    const text = JSON.stringify(send.message) ?? '';
    const missing = ['ü', '+', '<'].filter((character) => !text.includes(character));
    return finding.verdict === 'pass' && missing.length > 0
      ? notRun(SPECIAL.lacks(missing), [send])
      : finding;
  },
};

export const keySize: Case = {
  name: 'key-size',
  duty: 'key-size',
  kind: 'passive',
  title: KEY_SIZE.title,
  run({ setting: { key } }) {
    if (!key) return notRun(SIGNS.exempt);
    const bits = BigInt(`0x0${Buffer.from(key.n ?? '', 'base64url').toString('hex')}`).toString(2).length;
    return bits < MIN_BITS ? warn(KEY_SIZE.short(bits)) : pass(KEY_SIZE.enough(bits));
  },
};

export const verifies: Case = {
  name: 'forgeries',
  duty: 'verifies',
  kind: 'active',
  title: VERIFIES.title,
  isFor: isAnsweredApp,
  provokes: true,
  async run(scene) {
    const forged = forgeriesIn(scene.setting.network).map(({ name, forge }) => ({
      name,
      offer: scene.offer({ forge }),
    }));
    const hasGoneOn = hasAnswer(await scene.probe());
    await scene.letTimePass(() => forged.every(({ offer }) => hasAnswer(offer)));

    const answered = forged.filter(({ offer }) => hasAnswer(offer));
    const taken = answered.filter(({ offer }) => isTaken(offer));
    const trailOf = (some: typeof forged) => scene.trail(...some.map(({ offer }) => offer));
    if (taken.length > 0) return fail(VERIFIES.actedOn(taken.map(({ name }) => name)), trailOf(taken));
    if (answered.length > 0)
      return warn(VERIFIES.rejected(answered.map(({ name }) => name)), trailOf(answered));
    return hasGoneOn ? pass(VERIFIES.ignored) : notRun(VERIFIES.silent, trailOf(forged));
  },
};

export const exemptSender: Case = {
  name: 'unsigned-sender',
  duty: 'exempt-sender',
  kind: 'active',
  title: EXEMPT.title,
  isFor: isAnsweredApp,
  provokes: true,
  run(scene) {
    const twin = { id: 'exempt-sender', ...EXEMPT.signed, options: { from: NORTH } };
    return judgeTrials(
      scene,
      [{ name: EXEMPT.unsigned, options: { from: UNSIGNED }, twin }],
      EXEMPT.answered,
    );
  },
};

import { fail, notRun, pass, warn } from '../scene/finding.js';
import { lastAttemptsIn } from '../scene/gist.js';
import { hasSucceeded, type Request, type Send } from '../scene/journal.js';
import { hasAnswer } from '../scene/offers.js';
import { isFetched } from '../scene/watch.js';
import { NOT_POLLING } from '../scene/words.js';
import type { Case } from './case.js';
import { NO_REQUEST, refused } from './common.words.js';
import { refusalsFor } from './refusals.js';
import { HOURLY, LATER_MINOR, REGISTRY, REQUESTS, STARTING } from './requests.words.js';

const REFERENCE_BODY_LIMIT = 102_400;
const FIVE_MINUTES = 300_000;

export const requests: Case = {
  name: 'requests',
  duty: 'requests',
  kind: 'passive',
  title: REQUESTS.title,
  run({ journal }) {
    // A poll under another room's OID gets 478, but one under an unknown OID gets 470.
    const forStrangers = journal.to('/messaging/receive').filter(({ refusal }) => refusal?.code === 470);
    const faulty = [...refusalsFor('requests', journal), ...forStrangers];
    if (faulty.length > 0) return fail(refused(faulty), faulty);
    const misdirected = journal.requests.filter(({ route, method, authorization }) =>
      route ? route === '/token' && method !== 'GET' : authorization !== 'none',
    );
    if (misdirected[0]) return fail(REQUESTS.misdirected(misdirected[0]), misdirected);
    const large = journal.requests.filter(({ body = '' }) => Buffer.byteLength(body) > REFERENCE_BODY_LIMIT);
    if (large.length > 0) return warn(REQUESTS.large, large);
    return journal.requests.some(({ oid }) => oid) ? pass(REQUESTS.fit) : notRun(NO_REQUEST);
  },
};

function withLaterMembers(body: object): object {
  const members = Object.entries(body).map(([name, value]) => [
    name,
    Array.isArray(value) && typeof value[0] === 'object' ? value.map(withLaterMembers) : value,
  ]);
  return {
    ...Object.fromEntries(members),
    ...('apiVersion' in body && { apiVersion: '2.0.1' }),
    laterMember: { since: '2.0.1' },
  };
}

export const laterMinor: Case = {
  name: 'later-minor',
  duty: 'later-minor',
  kind: 'active',
  title: LATER_MINOR.title,
  provokes: true,
  async run(scene) {
    scene.requireAnswers();
    scene.faults.rewriteReplies(withLaterMembers);
    const offer = await scene.probe();
    return hasAnswer(offer) ? pass(LATER_MINOR.ignored) : warn(LATER_MINOR.stumbled, scene.trail(offer));
  },
};

export const starting: Case = {
  name: 'starting',
  duty: 'starting',
  kind: 'active',
  title: STARTING.title,
  provokes: true,
  async run(scene) {
    const { journal, watch, faults, setting } = scene;
    // The broker also refuses what is left of earlier cases, and the answer to this opening may wait behind that.
    const sends = (): Send[] => journal.sends.filter(({ number }) => number > scene.mark);
    const isHeldUp = ({ refusal, envelope }: Send): boolean =>
      refusal?.code === 470 && setting.network.isListed(envelope.destinations[0]);

    const offer = scene.offer();
    faults.starting(true);
    await watch.until(() => sends().some(isHeldUp));
    const first = sends().find(isHeldUp);
    if (!first) {
      setting.contacts.doubt(scene.carrier);
      return notRun(isFetched(offer.letter) ? STARTING.unseen : NOT_POLLING);
    }

    const hasAsked = await watch.until(() => journal.to('/info', first.number).length > 0);
    faults.starting(false);
    if (!hasAsked) return warn(STARTING.neverAsked, sends().filter(isHeldUp));
    const stillHeldUp = (): Send[] => lastAttemptsIn(sends()).filter(isHeldUp);
    const hasRetried = await watch.until(() => stillHeldUp().length === 0);
    return hasRetried ? pass(STARTING.retried) : warn(STARTING.gaveUp, stillHeldUp());
  },
};

export const registryRate: Case = {
  name: 'registry-rate',
  duty: 'registry-rate',
  kind: 'passive',
  title: REGISTRY.title,
  run({ journal }) {
    const reads = journal.to('/registry').filter(hasSucceeded);
    // The first read may be a check at the start, and a bad signature is a reason to look again.
    const routine = reads.filter(({ isProvoked }) => !isProvoked).slice(1);
    const isEarly = ({ time }: Request, index: number): boolean =>
      time - (routine[index - 1]?.time ?? 0) < FIVE_MINUTES;
    if (routine.some(isEarly)) return warn(REGISTRY.tooOften(routine.length + 1), routine);
    return reads.length > 0 ? pass(REGISTRY.seldom) : notRun(REGISTRY.never);
  },
};

export const registryHourly: Case = {
  name: 'registry-hourly',
  duty: 'registry-rate',
  kind: 'passive',
  title: HOURLY.title,
  run: () => notRun(HOURLY.unobserved),
};

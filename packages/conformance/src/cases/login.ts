import { fail, notRun, pass, warn } from '../scene/finding.js';
import { hasSucceeded, type Request } from '../scene/journal.js';
import { isCompletion, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';
import { NOT_POLLING, noAnswerIn } from '../scene/words.js';
import type { Case } from './case.js';
import { NO_REQUEST } from './common.words.js';
import { RENEWAL, REUSE, TLS, TOKEN } from './login.words.js';

/** Several threads or instances may each log in at the start. */
const LOGINS_AT_THE_START = 4;

export const token: Case = {
  name: 'token',
  duty: 'token',
  kind: 'passive',
  title: TOKEN.title,
  run({ journal }) {
    const logins = journal.to('/token');
    const others = journal.requests.filter(({ route }) => route && route !== '/token');
    // Before the first login, a request may as well come from a script that waits for the port.
    const loggedInAt = logins.find(hasSucceeded)?.number ?? 0;
    const lacks = (scheme: string) => (request: Request) =>
      request.authorization !== scheme && request.number > loggedInAt;

    const withPassword = others.filter(({ authorization }) => authorization === 'basic');
    if (withPassword[0]) return fail(TOKEN.passwordElsewhere(withPassword[0]), withPassword);
    const [unasked, tokenless] = [logins.filter(lacks('basic')), others.filter(lacks('bearer'))];
    if (unasked.length > 0 && !loggedInAt) return fail(TOKEN.waitsForChallenge, unasked);
    if (logins.length > 0 && !loggedInAt) return notRun(TOKEN.neverLoggedIn, logins);
    if (tokenless[0]) return fail(TOKEN.missing(tokenless[0]), tokenless);
    if (others.some(({ oid }) => oid)) return pass(TOKEN.kept);
    return others.length > 0 && loggedInAt ? fail(TOKEN.unknown, others) : notRun(NO_REQUEST);
  },
};

/** A completion may get through although the acknowledgement before it was lost. */
function hasDecision({ answers }: Offer): boolean {
  return answers.some((answer) => !isCompletion(answer));
}

async function isDecided(scene: Scene, offer: Offer): Promise<boolean> {
  return (await scene.isAnswered(offer)) && scene.watch.until(() => hasDecision(offer));
}

export const tokenRenewal: Case = {
  name: 'expired-token',
  duty: 'token-renewal',
  kind: 'active',
  title: RENEWAL.title,
  provokes: true,
  async run(scene) {
    const { faults, watch, journal } = scene;
    faults.expireTokens();
    const offer = scene.isAnswering ? scene.offer() : undefined;
    faults.endPoll();
    const isBack = await watch.until(() => {
      const login = scene.requestsTo('/token').find(hasSucceeded);
      return login !== undefined && watch.hasPolledSince(login.number);
    });

    const refusals = journal.requests.slice(scene.mark).filter(({ httpStatus }) => httpStatus === 401);
    if (!isBack)
      return refusals.length > 0 ? fail(RENEWAL.none(watch.patience), refusals) : notRun(NOT_POLLING);
    if (!offer || (await isDecided(scene, offer))) return pass(RENEWAL.renewed);

    // The token is the cause only if that happens again, and not without a new one.
    faults.expireTokens();
    const isLostAgain = !(await isDecided(scene, scene.offer()));
    if (hasDecision(offer)) return pass(RENEWAL.renewed);
    if (!isLostAgain) return scene.findingOnLoss(offer);
    const isTheToken = await isDecided(scene, scene.offer());
    return isTheToken ? fail(RENEWAL.answerLost, refusals) : notRun(noAnswerIn(offer.app.id));
  },
};

export const tokenReuse: Case = {
  name: 'token-reuse',
  duty: 'token-renewal',
  kind: 'passive',
  title: REUSE.title,
  run({ journal }) {
    const logins = journal.to('/token').filter((login) => hasSucceeded(login) && !login.isProvoked);
    const calls = journal.requests.filter(({ oid }) => oid);
    const minutes = ((logins.at(-1)?.time ?? 0) - (logins[0]?.time ?? 0)) / 60_000;
    if (logins.length > LOGINS_AT_THE_START + minutes) return warn(REUSE.tooOften(logins.length), logins);
    return calls.length > LOGINS_AT_THE_START ? pass(REUSE.reused) : notRun(REUSE.tooFew);
  },
};

export const tls: Case = {
  name: 'tls',
  duty: 'tls',
  kind: 'passive',
  title: TLS.title,
  run: () => notRun(TLS.unobserved),
};

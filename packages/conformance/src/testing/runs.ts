import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { startConformanceRun } from '../run.js';
import { startSmallSystem } from './small-system.js';

export const OID = '2.999.1.1';

const keys = new Map();
export function keyOf(modulusLength = 3072) {
  if (!keys.has(modulusLength))
    keys.set(modulusLength, generateKeyPairSync('rsa', { modulusLength }).privateKey);
  return keys.get(modulusLength);
}

/**
 * Plays the tester as a person would: it reads each English prompt, and works the system's screen. Before it says
 * no, it gives the screen `lookMs` to catch up.
 */
export function testerAt(systemOf, lookMs = 0) {
  const quotedIn = (text) => [...text.matchAll(/"(.+?)"/g)].map(([, words]) => words);
  function isSo(text) {
    const { texts, own } = systemOf().screen;
    if (text.includes('your own responsibility')) return own.at(-1).isOurs;
    if (text.includes('show the answer')) return own.at(-1).isAnswered;
    const timesShown = (words) => texts.filter((each) => each.startsWith(words)).length;
    return quotedIn(text).every((words) => timesShown(words) > (text.includes('more than once') ? 1 : 0));
  }
  return {
    async act({ text }) {
      const [[, to], [, appId]] = [/\((2\.999\.\d+)\)/.exec(text), /\((\w+)\)\.$/.exec(text)];
      await systemOf().open(appId, to, quotedIn(text)[0]);
    },
    async confirm({ text }) {
      for (let waited = 0; waited < lookMs && !isSo(text); waited += 100) await sleep(100);
      return isSo(text) ? 'yes' : 'no';
    },
  };
}

/** Runs the small system through a conformance run, and gives the report. */
export async function runSmallSystem({ fault, habits, isGuided, ...options } = {}) {
  const isExempt = habits?.isExempt;
  const registered = !isExempt && keyOf(fault === 'short-key' ? 2048 : 3072);
  const run = await startConformanceRun({
    oid: OID,
    key: isExempt ? undefined : createPublicKey(registered).export({ format: 'jwk' }),
    patience: 1,
    tester: isGuided ? testerAt(() => system) : undefined,
    ...options,
  });
  const signingKey = fault === 'other-key' ? keyOf(2048) : registered;
  const system = startSmallSystem(run.account, !isExempt && signingKey, { fault, ...habits });
  return run.report.finally(system.stop);
}

/** The ids of the duties with a verdict. */
export function dutiesWith({ duties }, verdict) {
  return duties.filter((duty) => duty.verdict === verdict).map(({ id }) => id);
}

/** Every warning and failure, in words that explain a failed test. */
export function complaintsIn({ cases }) {
  return cases
    .filter(({ verdict }) => verdict === 'fail' || verdict === 'warning')
    .map(({ id, observation }) => `${id}: ${observation}`);
}

/** The cases that did not run, although they apply and a tester could observe them. */
export function unseenIn({ cases }) {
  return cases
    .filter(
      ({ verdict, observation }) => verdict === 'not-run' && !observation.includes('none of the chosen apps'),
    )
    .filter(({ id }) => !['registry-hourly', 'tls', 'notification_text/texts-taken'].includes(id))
    .map(({ id, observation }) => `${id}: ${observation}`);
}

import { expect, it, onTestFinished, vi } from 'vitest';
import {
  delivery,
  KEYS,
  newKeys,
  respond,
  SELF,
  SENDER,
  scriptedUcrm,
} from '#tools/testing/client/scripted-ucrm.js';
import { createApi } from '../http/api.js';
import { createSenders } from './senders.js';

const NEW_KEYS = newKeys();
const [byOldKey, byNewKey] = [await delivery(1), await delivery(2, {}, NEW_KEYS.secret)];
const broken = () => respond(500, { code: 491 });

function setUp() {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  const ucrm = scriptedUcrm();
  ucrm.registry.push({ id: SELF });
  const senders = createSenders(createApi(ucrm.settings), SELF);
  async function verdictOn(envelope, { isOverdue = false } = {}) {
    vi.advanceTimersByTime(1);
    return (await senders.distrust(envelope, performance.now(), isOverdue))?.code ?? 'trusted';
  }
  const rotateKey = () => ucrm.registry.splice(0, 1, { id: SENDER, key: NEW_KEYS.key });
  return { ucrm, senders, verdictOn, rotateKey };
}

it('a signature that is overdue for a fresh entry is judged by the last one, and not let through', async () => {
  const { ucrm, verdictOn } = setUp();
  await verdictOn(byOldKey);
  ucrm.always = { registry: broken, entry: ({ url }) => (url.endsWith(SENDER) ? broken() : undefined) };
  await expect(verdictOn(byNewKey)).rejects.toMatchObject({ httpStatus: 500 });
  expect(await verdictOn(byNewKey, { isOverdue: true })).toBe('bad-signature');
});

it("an old list does not vouch for a sender's first message", async () => {
  const { verdictOn, rotateKey } = setUp();
  await verdictOn({ ...byOldKey, source: SELF });
  rotateKey();
  vi.advanceTimersByTime(31 * 60_000);
  expect(await verdictOn(byOldKey)).toBe('bad-signature');
});

it('a slow answer does not bring back a key that a later one has replaced', async () => {
  const { ucrm, senders, verdictOn, rotateKey } = setUp();
  await verdictOn(byOldKey);
  let answerNow = () => {};
  const stale = respond(200, { commParticipants: [{ id: SENDER, key: KEYS.key }] });
  ucrm.script.registry = [() => new Promise((resolve) => (answerNow = () => resolve(stale)))];
  vi.advanceTimersByTime(31 * 60_000);
  const routine = senders.refreshIfDue();
  rotateKey();
  expect(await verdictOn(byNewKey)).toBe('trusted');
  answerNow();
  await routine;
  vi.advanceTimersByTime(5000);
  expect(await verdictOn(byOldKey)).toBe('bad-signature');
});

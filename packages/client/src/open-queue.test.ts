import { expect, it } from 'vitest';
import { delivery, newKeys, SELF, scriptedUcrm } from '#tools/testing/client/scripted-ucrm.js';
import { openQueue } from './open-queue.js';

it('judges a whole queue by one reading of the registry', async () => {
  const ucrm = scriptedUcrm();
  const { secret } = newKeys();
  ucrm.queue = await Promise.all([
    delivery(1),
    delivery(2, {}, secret),
    delivery(3),
    delivery(4, {}, secret),
  ]);
  const { baseUrl, fetch } = ucrm.settings;
  const options = {
    baseUrl,
    oid: SELF,
    username: 'south',
    password: 'Geheim',
    apps: ucrm.settings.apps,
    fetch,
  };
  const queue = openQueue(options, new AbortController().signal);
  const batch = await queue.receive(0);
  const verdicts = [];
  for (const each of batch.deliveries) verdicts.push((await queue.read(each, batch)).issues?.[0].code);
  expect(verdicts).toEqual([undefined, 'bad-signature', undefined, 'bad-signature']);
  expect([ucrm.callsTo('registry').length, ucrm.callsTo('entry').length]).toEqual([1, 0]);
});

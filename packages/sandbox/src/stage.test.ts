import { setTimeout as sleep } from 'node:timers/promises';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { expect, it, onTestFinished } from 'vitest';
import { startStage } from './stage.js';

it('a poll that is to fail is not held first, if the failure was ordered between two polls', async () => {
  const stage = await startStage({
    port: 0,
    maxBodyBytes: 1000,
    ucrmKey: (await generateTestKeys()).privateKey,
    system: { key: false },
    rooms: [],
    async beforeRequest() {},
    onRequest() {},
  });
  onTestFinished(stage.close);
  const { baseUrl, oid, username, password } = stage.account;
  const basic = { authorization: `Basic ${btoa(`${username}:${password}`)}` };
  const { token } = await (await fetch(`${baseUrl}/token`, { headers: basic })).json();

  stage.faults.failPoll();
  const poll = fetch(`${baseUrl}/messaging/receive`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ destinations: [oid] }),
  });
  while (!(await Promise.race([poll, sleep(10)]))) expect(stage.isHoldingPoll()).toBe(false);
  expect((await poll).status).toBe(500);
});

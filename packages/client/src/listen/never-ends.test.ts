import { describe, expect, it } from 'vitest';
import { failWith, never, respond } from '#tools/testing/client/scripted-ucrm.js';
import { EAST, NORTH, STRANGER, series, simulate, sleep } from '#tools/testing/client/simulation.js';

const HTML = '<html>Forbidden</html>';

describe('listen ends', () => {
  it.each([
    ['token', 401, HTML, { kind: 'credentials' }],
    ['token', 403, { code: 475 }, { kind: 'credentials' }],
    ['receive', 400, { code: 470 }, { kind: 'http', code: 470 }],
    ['receive', 400, { code: 478 }, { kind: 'http', code: 478 }],
    ['receive', 403, { code: 478 }, { kind: 'http', code: 478 }],
  ])('when %s gives %i %j', async (endpoint, status, body, error) => {
    const ucrm = simulate();
    ucrm.always[endpoint] = () => respond(status, body);
    ucrm.listen();
    await ucrm.pass(100);
    expect(ucrm.outcome).toMatchObject(error);
    expect(ucrm.client.status()).toEqual({ listening: false, connected: false });
  });
});

describe('listen goes on', () => {
  it.each([
    ['token', 403, HTML],
    ['token', 403, { code: 403 }],
    ['token', 400, { code: 478 }],
    ['token', 404, HTML],
    ['token', 407, HTML],
    ['token', 200, HTML],
    ['receive', 401, { code: 475 }],
    ['receive', 403, HTML],
    ['receive', 400, { code: 460 }],
    ['receive', 302, ''],
    ['receive', 200, HTML],
    ['registry', 400, { code: 478 }],
    ['commit', 400, { code: 470 }],
    ['commit', 400, { code: 478 }],
    ['commit', 403, { code: 475 }],
  ])('when %s gives %i %j for a minute', async (endpoint, status, body) => {
    const ucrm = simulate();
    const usual = ucrm.always[endpoint];
    ucrm.always[endpoint] = () => respond(status, body);
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(60_000);
    ucrm.always[endpoint] = usual;
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ outcome: 'listening', handled: ['a'], dead: [], queue: [] });
    expect(ucrm.errors).not.toEqual([]);
    expect(ucrm.calls.length).toBeLessThan(200);
  });

  it.each([
    [470, (ucrm) => (ucrm.infoStatus = 1)],
    [478, (ucrm) => (ucrm.infoStatus = 1)],
    [470, (ucrm) => (ucrm.always.info = () => respond(503, HTML))],
  ])('when a UCRM that may be starting refuses the poll with %i', async (code, arrange) => {
    const ucrm = simulate();
    arrange(ucrm);
    ucrm.script.receive = Array(6).fill(() => respond(400, { code }));
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(20_000);
    expect(ucrm).toMatchObject({ outcome: 'listening', handled: ['a'] });
  });

  it('when the UCRM has finished starting between its 470 and its info', async () => {
    const ucrm = simulate();
    ucrm.script.receive = [() => respond(400, { code: 470 })];
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(100);
    expect(ucrm).toMatchObject({ outcome: 'listening', handled: ['a'] });
  });

  it('with a new token after a 403', async () => {
    const ucrm = simulate();
    ucrm.script.receive = Array(9).fill(({ headers }) =>
      headers.authorization === 'Bearer token-1' ? respond(403, { code: 475 }) : undefined,
    );
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(100);
    expect(ucrm).toMatchObject({ handled: ['a'], errors: [] });
  });

  it("past a stranger's message that cannot be committed, and commits what lies before it", async () => {
    const ucrm = simulate();
    for (const cause of series('before', 5)) ucrm.arrive(NORTH, cause);
    ucrm.arrive(STRANGER, 'strange');
    ucrm.arrive(EAST, 'after');
    ucrm.listen({ seen: { has: () => false, add() {} } });
    await ucrm.pass(60_000);
    const handled = [...series('before', 5), 'after'];
    expect(ucrm).toMatchObject({ outcome: 'listening', handled, dead: ['strange'], queue: { length: 2 } });
    ucrm.registry.push({ id: STRANGER });
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ handled, dead: ['strange'], queue: [] });
  });

  it('without a tight loop where a commit removes nothing', async () => {
    const ucrm = simulate();
    ucrm.always.commit = () => respond(204);
    ucrm.arrive(NORTH, 'a');
    ucrm.listen({ seen: { has: () => false, add() {} } });
    await ucrm.pass(10_000);
    expect(ucrm.handled).toEqual(['a']);
    expect(ucrm.callsTo('receive').length).toBeLessThan(20);
  });

  it('after the wait that Retry-After asks for', async () => {
    const ucrm = simulate();
    ucrm.script.receive = [() => respond(503, '', { 'retry-after': '20' })];
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(21_000);
    expect(ucrm.delays.a).toBe(20_000);
  });
});

describe('status', () => {
  it('shows a connection, its loss and its return without waiting for a long poll', async () => {
    const ucrm = simulate();
    const { status } = ucrm.client;
    expect(status()).toEqual({ listening: false, connected: false });
    ucrm.script.receive = [
      undefined,
      () => sleep(5000).then(failWith('ECONNRESET')),
      failWith('ECONNREFUSED'),
    ];
    const lastPollAt = new Date().toISOString();
    ucrm.listen();
    await ucrm.pass(10);
    expect(status()).toEqual({ listening: true, connected: true, lastPollAt });
    await ucrm.pass(5000);
    expect(status()).toEqual({ listening: true, connected: false, lastPollAt });
    await ucrm.pass(300);
    expect(status()).toMatchObject({ connected: true, lastPollAt: expect.not.stringMatching(lastPollAt) });
  });

  it('shows no connection once a poll has had no answer in time', async () => {
    const ucrm = simulate();
    ucrm.script.receive = [undefined, never, never];
    ucrm.listen();
    await ucrm.pass(35_010);
    expect(ucrm.client.status().connected).toBe(false);
  });

  it('shows since when a handler runs', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    const since = new Date().toISOString();
    ucrm.listen({ onMessage: () => sleep(60_000) });
    await ucrm.pass(59_000);
    expect(ucrm.client.status().handlingSince).toBe(since);
    await ucrm.pass(2000);
    expect(ucrm.client.status()).not.toHaveProperty('handlingSince');
  });
});

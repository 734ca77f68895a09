import { createHash, createHmac, randomUUID } from 'node:crypto';
import { apps, drafts, findApp } from '@ucri2/apps';
import { sortedJson } from '@ucri2/common/internal';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { problem } from '#tools/testing/gateway/contract.js';
import { incident, newGateway, newPeer, sandbox, textAbout } from '#tools/testing/gateway/gateways.js';

const { incident: Incident } = findApp('incident_transfer').messages;

/** A gateway to which a peer has offered something. */
async function offered(appId = 'incident_transfer', fields = {}) {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  const kind = findApp(appId).conversation.opening;
  await peer.send(gateway, kind, { ...EXAMPLES[appId][kind.schemaId], ...fields });
  return { ...(await gateway.nextEvent()).conversation, gateway, peer };
}

it('two gateways play every app at every version, by the steps that they offer', async () => {
  const [north, south] = await Promise.all([newGateway(), newGateway()]);
  const played = [];
  for (const { id: appId, version: appVersion, conversation } of [...apps, ...drafts]) {
    if (!conversation) continue;
    const { sharedIncidentId: _, requestId: __, ...message } = EXAMPLES[appId][conversation.opening.schemaId];
    const opened = await north.open(south, message, undefined, { appId, appVersion });
    expect(opened).toMatchObject({ status: 201, body: { role: 'sender', steps: [], delivery: 'queued' } });

    const { type, conversation: offer } = await south.nextEvent();
    expect([type, offer.opening]).toEqual(['opened', opened.body.opening]);
    const [{ step, schemaId, resourceRequestId }] = offer.steps;
    const catalogue = { ...EXAMPLES[appId].response, requestId: undefined };
    const answered = await south.step(offer.id, step, { fields: { ...catalogue, resourceRequestId } });
    expect(await north.nextEvent()).toMatchObject({
      type: 'replied',
      schemaId,
      conversation: { id: opened.body.id, state: { ...answered.body.state, peer: south.oid } },
    });
    played.push(step);
  }
  expect(played.sort()).toEqual([...Array(9).fill('accept'), 'respond', 'respond']);
});

it('lists conversations by filter and in pages, and gives their messages', async () => {
  const { gateway, id } = await offered();
  const peer = await newPeer();
  const own = [];
  for (let count = 0; count < 2; count++) own.unshift((await gateway.open(peer, incident())).body);
  const list = async (query) => (await gateway.get(`/v1/conversations?${query}`)).body;
  const ids = async (query) => (await list(query)).conversations.map((each) => each.id);

  expect(await ids('role=receiver')).toEqual([id]);
  expect(await ids(`sharedIncidentId=${own[1].opening.sharedIncidentId}`)).toEqual([own[1].id]);
  expect(await ids('awaitingAnswer=false')).toEqual([]);
  expect(await ids(`peer=${peer.oid}&appId=incident_transfer`)).toEqual(own.map((each) => each.id));
  expect([await ids('peer=2.999.404'), await ids('appId=patient_transport')]).toEqual([[], []]);
  for (const query of ['appId=incident-transfer', 'peer=north', 'peer=2..1', 'running=soon'])
    expect(await list(query)).toMatchObject({ code: 'invalid-parameter' });
  const { next } = await list('limit=2');
  expect([next, await ids(`before=${next}`), (await list('limit=3')).next]).toEqual([
    own[1].id,
    [id],
    undefined,
  ]);

  await gateway.step(id, 'reject', { fields: { cause: 'Kein Fahrzeug frei' } });
  expect([await ids('running=false'), await ids('running=true')]).toEqual([[id], [own[0].id, own[1].id]]);
  expect((await gateway.get(`/v1/conversations/${id}/messages`)).body.messages).toMatchObject([
    { direction: 'in', schemaId: 'incident' },
    { direction: 'out', message: { status: 'rejected', cause: 'Kein Fahrzeug frei' } },
  ]);
});

it('two rooms may accept a cooperative incident, which a change cannot make a handover', async () => {
  const [gateway, police, fire] = await Promise.all([newGateway(), newPeer(), newPeer()]);
  const message = incident();
  const { acknowledgement } = findApp('incident_transfer').messages;
  const acceptance = acknowledgement.build({
    sharedIncidentId: message.sharedIncidentId,
    status: 'accepted',
  });
  for (const peer of [police, fire]) {
    await gateway.open(peer, message, undefined, { cooperative: true });
    await peer.send(gateway, acknowledgement, acceptance);
    const { alarm, conversation } = await gateway.nextEvent();
    expect([alarm, conversation.cooperative]).toEqual([undefined, true]);
  }
  const change = (cooperative) =>
    gateway.open(fire, { ...message, issue: 'Anders' }, undefined, { cooperative });
  expect(await change(false)).toMatchObject(
    problem(409, 'conflict', { issues: [{ code: 'contradiction' }] }),
  );
  expect(await change(null)).toMatchObject({ status: 201, body: { cooperative: true } });
});

it('gives each warning once, in a reply and in an event', async () => {
  const [north, south] = await Promise.all([newGateway(), newGateway()]);
  const message = incident({ issue: 'Ã¼bel' });
  const text = { to: south.oid, message: textAbout(message, 'Ã¼bel') };
  const warned = [
    (await north.open(south, message)).body,
    (await south.nextEvent()).conversation,
    (await north.post('/v1/texts', text)).body,
    await south.nextEvent(),
  ];
  for (const { warnings } of warned) expect(warnings).toMatchObject([{ code: 'damaged-text' }]);
});

describe('a step', () => {
  it('is refused with 409 unless the state allows it, and the dispatcher has seen that state', async () => {
    const { gateway, id } = await offered('patient_transport');
    const notNow = problem(409, 'step-not-allowed');
    expect(await gateway.step(id, 'schedule')).toMatchObject(
      problem(409, 'step-not-allowed', { detail: expect.stringContaining('accept, reject') }),
    );
    expect(await gateway.step(id, 'constructor')).toMatchObject(notNow);
    expect((await gateway.step(id, 'accept', { from: null, fields: null })).status).toBe(200);
    expect(await gateway.step(id, 'accept')).toMatchObject(notNow);
    expect(await gateway.step(id, 'reject', { from: 'pending' })).toMatchObject(notNow);
    expect(await gateway.step(id, 'reject')).toMatchObject(notNow);
    expect((await gateway.step(id, 'reject', { from: 'accepted' })).body.state.status).toBe('rejected');
    expect(await gateway.sent()).toHaveLength(2);
  });

  it('has its fields repaired, or refused with 422 and a German sentence', async () => {
    const { gateway, id } = await offered('patient_transport');
    await gateway.step(id, 'accept');
    const schedule = (fields) => gateway.step(id, 'schedule', { fields });
    const issues = [{ path: '/plannedPickupTime', german: expect.stringMatching(/: Braucht eine Zeitzone/) }];
    expect(await schedule({ plannedPickupTime: '2026-05-13T07:10' })).toMatchObject(
      problem(422, 'invalid-message', { issues }),
    );
    expect(await schedule({})).toMatchObject(problem(422, 'invalid-message'));
    expect((await schedule({ PlannedPickupTime: '2026-05-13T07:10+02:00' })).body).toMatchObject({
      state: { plannedPickupTime: '2026-05-13T07:10:00+02:00' },
      warnings: [{ code: 'renamed' }, { code: 'repaired' }],
    });
  });

  it('answers one resource at a time', async () => {
    const requestedResources = ['a', 'b'].map((resourceRequestId) => ({
      resourceRequestId,
      resourceType: 'RTW',
      resourceName: 'RTW',
    }));
    const { gateway, id } = await offered('resource_request', { requestedResources });
    const accept = (resourceRequestId) => gateway.step(id, 'accept', { fields: { resourceRequestId } });
    expect((await accept('b')).body.state.requests).toMatchObject([
      { status: 'pending' },
      { status: 'accepted' },
    ]);
    expect(await accept('b')).toMatchObject(problem(409, 'step-not-allowed'));
    for (const wrong of [undefined, 'c'])
      expect(await accept(wrong)).toMatchObject(problem(422, 'invalid-message'));
  });
});

describe('a request with the same key', () => {
  const { sharedIncidentId: _, sentByDispatcherAt: __, ...bare } = incident();

  it('gives the first outcome and sends nothing: at once on two instances, and after a restart', async () => {
    const { gateway, peer, id, opening } = await offered();
    const twin = await gateway.twin();
    const text = { to: peer.oid, message: textAbout(opening) };
    const requests = [
      (at) => at.open(peer, { ...bare, issue: null }, 'open'),
      (at) => at.step(id, 'accept', {}, 'step'),
      (at) => at.post('/v1/texts', text, 'text'),
    ];
    const outcome = ({ status, body }) => [status, body.id ?? body.messageId, body.warnings.length];
    const firsts = [];
    for (const request of requests) {
      const [first, ...others] = (await Promise.all([gateway, twin, gateway, twin].map(request))).map(
        outcome,
      );
      expect(others).toEqual([first, first, first]);
      firsts.push(first);
    }
    expect(firsts.map(([status]) => status)).toEqual([201, 200, 201]);

    await Promise.all([gateway.close(), twin.close()]);
    const restarted = await gateway.twin({ keepDays: 1 });
    await restarted.step(id, 'complete');
    for (const [index, request] of requests.entries())
      expect(outcome(await request(restarted))).toEqual(firsts[index]);
    expect(new Set((await restarted.sent()).map(({ messageId }) => messageId)).size).toBe(4);
  });

  it('may order its members otherwise, but gets 422 with another body or route', async () => {
    const { gateway, peer, id } = await offered();
    const { body } = await gateway.open(peer, bare, 'key');
    const reversed = Object.fromEntries(Object.entries(bare).reverse());
    expect((await gateway.open(peer, reversed, 'key')).body.id).toBe(body.id);
    const reused = problem(422, 'idempotency-key-reused');
    expect(await gateway.open(peer, { ...bare, issue: 'Anders' }, 'key')).toMatchObject(reused);
    expect(await gateway.step(id, 'accept', {}, 'key')).toMatchObject(reused);

    await peer.send(gateway, Incident, incident());
    const other = (await gateway.nextEvent()).conversation.id;
    await gateway.step(id, 'accept', {}, 'step');
    expect(await gateway.step(other, 'accept', {}, 'step')).toMatchObject(reused);
    expect(await gateway.sent()).toHaveLength(2);
  });

  it('is a repeat if a library has doubled or quoted the key, and its reply says so', async () => {
    const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
    const replies = [];
    for (const key of ['"k"', 'k', 'k, k', '"k", "k"']) replies.push(await gateway.open(peer, bare, key));
    expect(replies.map(({ body, headers }) => [body.id, headers.get('idempotent-replayed')])).toEqual(
      [null, 'true', 'true', 'true'].map((header) => [replies[0].body.id, header]),
    );
    expect(await gateway.sent()).toHaveLength(1);
  });

  it('is a repeat if release 1.0.0 has stored the key as it came', async () => {
    const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
    const request = { answerWithin: 600, appId: 'incident_transfer', message: bare, to: peer.oid };
    const idOf = async (key) => (await gateway.post('/v1/conversations', request, key)).body.id;
    async function storeAs(header) {
      const id = await idOf(randomUUID());
      await gateway.sql('update ucri2.gateway_keys set key = $1, request = $2 where made = $3', [
        createHash('sha256').update(`key ${header}`).digest('base64url'),
        createHmac('sha256', header)
          .update(`/v1/conversations${sortedJson(request)}`)
          .digest('base64url'),
        id,
      ]);
      return id;
    }
    const headers = ['k', '"k"', 'l, l', 'm,m,m'];
    const ids = [];
    for (const header of headers) ids.push(await storeAs(header));
    expect(await Promise.all([...headers, 'l'].map(idOf))).toEqual([...ids, ids[2]]);
    expect(await gateway.open(peer, incident(), 'l, l')).toMatchObject(
      problem(422, 'idempotency-key-reused'),
    );
    expect(await gateway.sent()).toHaveLength(4);
  });

  it('is carried out if the first was refused', async () => {
    const { gateway, peer, id } = await offered();
    expect((await gateway.open(peer, {}, 'key')).status).toBe(422);
    expect((await gateway.step(id, 'complete', {}, 'key')).status).toBe(409);
    await gateway.step(id, 'accept');
    expect((await gateway.step(id, 'complete', {}, 'key')).body.state.status).toBe('completed');
  });
});

it('an undelivered opening is refused as it is, and goes out again through resend', async () => {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  const message = incident();
  sandbox.faults.failDelivery();
  const { body: first } = await gateway.open(peer, message);
  const { messageId, alarm } = await gateway.nextEvent();
  expect(alarm).toBe('undelivered');
  expect(await gateway.open(peer, message)).toMatchObject(problem(409, 'conflict'));

  expect((await gateway.post(`/v1/messages/${messageId}/resend`, { answerWithin: 6000 })).status).toBe(204);
  expect((await gateway.sent()).map((each) => each.messageId)).toEqual([messageId, messageId]);
  expect((await gateway.get(`/v1/conversations/${first.id}`)).body.answerBy > first.answerBy).toBe(true);

  await gateway.open(peer, { ...message, issue: 'Schlimmer als gemeldet', sentByDispatcherAt: null });
  expect(await gateway.post(`/v1/messages/${messageId}/resend`)).toMatchObject(problem(409, 'conflict'));
});

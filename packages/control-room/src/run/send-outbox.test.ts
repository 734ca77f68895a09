import { createClient } from '@ucri2/client';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { again, openingOf, resourcesNamed, textAbout } from '#tools/testing/control-room/messages.js';
import {
  intercepting,
  newPeer,
  newRoom,
  rejection,
  sandbox,
  sentBy,
  unreachable,
  until,
} from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const offer = (room, to, answerWithin = 600) => room.open(Incident, openingOf(app), { to, answerWithin });
const deliveryOf = async (room, { id }) => (await room.conversation(id)).delivery;

describe('delivery', () => {
  it('goes from sent over unknown to delivered, with one event, and stays there on a resend', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const own = await offer(room, peer.oid);
    await room.settled();
    const deliveries = [await deliveryOf(room, own)];
    sandbox.faults.duplicate();
    const resend = async () => room.resend((await room.history(own.id))[0].messageId);
    for (const step of [sandbox.faults.expireMessages, peer.drain, resend, sandbox.faults.expireMessages]) {
      await step();
      await room.settled();
      deliveries.push(await deliveryOf(room, own));
    }
    expect(deliveries).toEqual(['sent', 'unknown', 'delivered', 'delivered', 'delivered']);
    expect(room.events).toMatchObject([
      {
        type: 'undelivered',
        delivery: 'unknown',
        code: 504,
        conversation: { id: own.id, delivery: 'unknown' },
      },
    ]);
  });

  it('takes a status that comes before the send returns', async () => {
    const peer = await newPeer();
    async function slowly(_, passOn) {
      const response = await passOn();
      await peer.drain();
      await until(async () => (await room.conversations())[0].delivery === 'delivered');
      return response;
    }
    const room = (await newRoom({ fetch: intercepting('/send', slowly) })).start();
    const own = await offer(room, peer.oid);
    await room.settled();
    await room.stop();
    expect([await deliveryOf(room, own), sentBy(room).length]).toEqual(['delivered', 1]);
  });

  it('fails with status 502, and the handler can send the message again under its id', async () => {
    const [room, peer] = [await newRoom(), await newPeer()];
    room.start(({ messageId }) => room.resend(messageId));
    sandbox.faults.failDelivery(2);
    const messageId = await room.send(TextNotification, textAbout(openingOf(app)), { to: peer.oid });
    await until(() => sandbox.waiting(peer.oid) > 0);
    expect(room.events).toMatchObject(Array(2).fill({ type: 'undelivered', delivery: 'failed', messageId }));
    expect(sentBy(room)).toMatchObject(Array(3).fill({ messageId }));
    expect(brief((await rejection(room.resend('1'))).issues)).toEqual(['foreign-id']);
  });

  it('is failed for good after a lost reply and a status 502, and nothing more is sent', async () => {
    const peer = await newPeer();
    async function losingReply(_, passOn) {
      await passOn();
      await room.event('undelivered');
      throw new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } });
    }
    const room = (await newRoom({ fetch: intercepting('/send', losingReply) })).start();
    sandbox.faults.failDelivery();
    const own = await offer(room, peer.oid);
    await until(() => room.errors.length > 0).then(room.settled);
    expect(await room.history(own.id)).toMatchObject([{ delivery: 'failed', code: 502 }]);
    expect([room.seen(), sentBy(room).length]).toEqual([['undelivered'], 1]);
  });

  it('is not undone by a report that comes again after a resend', async () => {
    const [reports, replays] = [[], []];
    async function recording(_, passOn) {
      if (replays.length > 0) return new Response(replays.pop());
      const response = await passOn();
      reports.push(await response.clone().text());
      return response;
    }
    const [room, peer] = [
      (await newRoom({ fetch: intercepting('/receive', recording) })).start(),
      await newPeer(),
    ];
    sandbox.faults.failDelivery();
    const own = await offer(room, peer.oid);
    await room.resend((await room.event('undelivered')).messageId).then(room.settled);
    await room.stop();
    replays.push(reports.find((text) => text.includes('statusCode')));
    await peer.tell(room.start(), Incident, openingOf(app));
    expect([replays, await deliveryOf(room, own), room.types()]).toEqual([
      [],
      'sent',
      ['undelivered', 'opened'],
    ]);
  });

  it.each([
    ['failed', []],
    ['unknown', [() => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } }))]],
  ])('is %s when the broker refuses the recipient', async (delivery, before) => {
    const room = (
      await newRoom({ fetch: intercepting('/send', (_, passOn) => (before.pop() ?? passOn)()) })
    ).start();
    await offer(room, '2.999.404');
    expect(await room.event('undelivered')).toMatchObject({ delivery, code: 470 });
  });

  it('of a message that the room does not know is a dead letter only if it has failed', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const aside = () =>
      createClient(room.options).send(Incident, openingOf(app), { to: peer.oid, ack: 'ALL' });
    await aside().then(peer.drain);
    sandbox.faults.failDelivery();
    await aside().then(room.settled);
    expect(room.events).toMatchObject([{ type: 'dead-letter', issues: [{ path: '/refMessageId' }] }]);
  });
});

describe('the outbox', () => {
  it('keeps the order of a conversation through failures and a restart, and holds up no other peer', async () => {
    const [peer, other] = [await newPeer(), await newPeer()];
    const fetch = intercepting('/send', ({ destinations, payload }, passOn) =>
      destinations[0] === peer.oid && payload.schemaId === 'acknowledgement'
        ? new Response('', { status: 503 })
        : passOn(),
    );
    const room = (await newRoom({ fetch })).start();
    await peer.tell(room, Incident, openingOf(app));
    const { id, state } = room.events[0].conversation;
    await room.reply(id, Handover.complete((await room.reply(id, Handover.accept(state))).state));
    await offer(room, other.oid);
    await until(() => sandbox.waiting(other.oid) > 0 && room.errors.length > 1);
    await room.stop();
    expect(sandbox.waiting(peer.oid)).toBe(0);

    await (await room.twin({ fetch: undefined })).start().settled();
    expect(sentBy(room).map(({ payload }) => payload.schemaId)).toEqual([
      'incident',
      'acknowledgement',
      'completion',
    ]);
  });

  it.each([
    ['rejected', ({ state }) => [Acknowledgement, Handover.reject(state).message]],
    ['handed back', ({ opening }) => [Incident, again(opening)]],
  ])('gives up a change that still waits when its conversation is %s', async (_, ending) => {
    const fetch = intercepting('/send', ({ payload }, passOn) =>
      payload.data.includes('Other') ? unreachable() : passOn(),
    );
    const [room, peer] = [(await newRoom({ fetch })).start(), await newPeer()];
    const own = await offer(room, peer.oid);
    await room.open(Incident, again(own.opening, { issue: 'Other' }), { to: peer.oid, answerWithin: 600 });
    await until(() => room.errors.length > 0);
    await peer.tell(room, ...ending(own));
    const { messageId } = await room.event('undelivered');
    expect(brief((await rejection(room.resend(messageId))).issues)).toEqual(['out-of-turn']);
  });

  it('keeps the order of one incident across its conversations', async () => {
    const failures = [unreachable];
    const room = await newRoom({ fetch: intercepting('/send', (_, passOn) => (failures.pop() ?? passOn)()) });
    const options = { to: (await newPeer()).oid, answerWithin: 600 };
    const request = openingOf(requests.app, { requestedResources: resourcesNamed('1') });
    const further = again(request, { issue: 'Corrected', requestedResources: resourcesNamed('1', '2') });
    for (const each of [request, further]) await room.open(requests.ResourceRequest, each, options);
    await room.start().settled();
    expect(sentBy(room).map(({ payload }) => JSON.parse(payload.data))).toEqual([request, further]);
  });

  it('goes on to other peers while many requests for one hang', async () => {
    const [peer, other] = [await newPeer(), await newPeer()];
    const fetch = intercepting('/send', ({ destinations }, passOn) =>
      destinations[0] === peer.oid ? new Promise(() => {}) : passOn(),
    );
    const room = await newRoom({ fetch, requestTimeoutMs: 600_000 });
    for (let count = 0; count < 30; count++) await offer(room, peer.oid);
    await offer(room, other.oid);
    room.start();
    await until(() => sandbox.waiting(other.oid) > 0);
    expect(room.errors).toEqual([]);
  });
});

describe('at answerBy', () => {
  const passDeadline = async (room) => {
    await room.sql("update ucri2.conversations set answer_by = now() where role = 'sender'");
    await room.sql('update ucri2.deadlines set due_at = now()');
  };

  it('overdue is raised once, after a restart too, and a late answer is applied', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const [own, answered] = [await offer(room, peer.oid), await offer(room, peer.oid)];
    await peer.tell(room, Acknowledgement, Handover.accept(answered.state).message);
    await room.stop();
    await passDeadline(room);
    await peer.send(room, Acknowledgement, Handover.accept(own.state).message);
    await room.start().event('replied', 1);
    await room.stop();
    await room.start().settled();
    expect(room.events.slice(1)).toMatchObject([
      { type: 'overdue', conversation: { id: own.id, state: { status: 'pending' } } },
      { type: 'replied', conversation: { id: own.id, state: { status: 'accepted' } } },
    ]);
  });

  it('a resource request is overdue unless each resource has a reply', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const ask = (...ids) =>
      room.open(
        requests.ResourceRequest,
        openingOf(requests.app, { requestedResources: resourcesNamed(...ids) }),
        { to: peer.oid, answerWithin: 600 },
      );
    const [half, whole] = [await ask('1', '2'), await ask('3')];
    await peer.tell(room, requests.Acknowledgement, requests.MutualAid.accept(half.state, '1').message);
    await peer.tell(room, requests.Acknowledgement, requests.MutualAid.reject(whole.state, '3').message);
    await passDeadline(room);
    await room.event('overdue').then(room.settled);
    expect(room.events.slice(2)).toMatchObject([{ type: 'overdue', conversation: { id: half.id } }]);
  });

  it('an opening that is still unsent never goes out, while a reply does', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    await peer.tell(room, Incident, openingOf(app));
    await room.stop();
    const { id, state } = room.events.pop().conversation;
    await offer(room, peer.oid, 0.001);
    await room.reply(id, Handover.accept(state));
    await room.start().event('overdue').then(room.settled);
    const undelivered = await room.event('undelivered');
    expect([undelivered.delivery, room.events.length]).toEqual(['failed', 2]);
    expect(brief((await rejection(room.resend(undelivered.messageId))).issues)).toEqual(['out-of-turn']);
    expect(sentBy(room)).toMatchObject([{ payload: { schemaId: 'acknowledgement' } }]);
  });

  it('resend gives an opening a new deadline, under its old id', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const own = await offer(room, peer.oid);
    await room.settled();
    await passDeadline(room);
    await sandbox.faults.expireMessages();
    const { messageId } = await room.event('undelivered');
    await room.event('overdue');
    await room.resend(messageId, { answerWithin: 900 }).then(room.settled);
    expect(sentBy(room)).toMatchObject([{ messageId }, { messageId, timeout: expect.closeTo(900, -2) }]);
    await passDeadline(room);
    expect((await room.event('overdue', 1)).conversation).toMatchObject({ id: own.id, delivery: 'sent' });
  });

  it('a request without any resource is overdue, and its repeats are repeats', async () => {
    const [room, other] = [(await newRoom()).start(), (await newRoom()).start()];
    const request = openingOf(requests.app, { requestedResources: undefined });
    await room.open(requests.ResourceRequest, request, { to: other.oid, answerWithin: 600 });
    await other.event('opened');
    await room.client.send(requests.ResourceRequest, again(request), { to: other.oid }).then(other.settled);
    await passDeadline(room);
    await room.event('overdue');
    expect(other.seen()).toEqual(['opened']);
  });

  it('of a change, the earlier form does not go out either', async () => {
    const [room, peer] = [await newRoom(), await newPeer()];
    const { opening } = await offer(room, peer.oid);
    await room.open(Incident, again(opening, { issue: 'Other' }), { to: peer.oid, answerWithin: 0.001 });
    await room.start().event('overdue').then(room.settled);
    expect([room.types().sort(), sentBy(room)]).toEqual([['overdue', 'undelivered', 'undelivered'], []]);
  });

  it('an attempt that still waits for its token makes no request', async () => {
    const peer = await newPeer();
    const fetch = intercepting('/token', (_, passOn) => room.event('overdue').then(passOn));
    const room = (await newRoom({ fetch, requestTimeoutMs: 600_000 })).start();
    await until(async () => (await room.status()).listening);
    await offer(room, peer.oid, 1);
    await room.event('undelivered');
    await offer(room, peer.oid);
    await room.settled();
    expect(sentBy(room)).toMatchObject([{ timeout: expect.closeTo(600, -2) }]);
  });

  it.each([
    ['unreachable', { fetch: unreachable }],
    ['refusing the password', { password: 'wrong' }],
  ])('the alarms fire while the broker is %s', async (_, options) => {
    const room = (await newRoom(options)).start();
    await offer(room, '2.999.9', 0.5);
    await Promise.all([
      room.event('overdue'),
      room.event('undelivered'),
      until(() => room.errors.length > 0),
    ]);
    expect(room.errors[0].name).toMatch(/ClientError|SendError/);
  });
});

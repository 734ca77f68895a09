import { apps } from '@ucri2/apps';
import { APPS } from '@ucri2/apps/internal';
import { Acknowledgement, app, Completion, Handover, Incident } from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { usersTransaction } from '#tools/testing/control-room/database.js';
import { again, obligingSteps, openingOf, resourcesNamed } from '#tools/testing/control-room/messages.js';
import {
  intercepting,
  newPeer,
  newRoom,
  overdueWith,
  rejection,
  roomWithFaultyBroker,
  sandbox,
  sentBy,
  until,
} from '#tools/testing/control-room/rooms.js';

const codesOf = async (call) => (await rejection(call)).issues.map(({ code }) => code);
const deliveriesOf = async (room, id) => (await room.history(id)).flatMap(({ delivery }) => delivery ?? []);
const deadlinesOf = (room) => room.sql('select conversation_id::text as id from ucri2.deadlines');

/** A running room, and its own incident that a peer has got. */
async function offered(options) {
  const [room, peer] = [(await roomWithFaultyBroker(options)).start(), await newPeer()];
  const offer = (opening, to = peer) => room.open(Incident, opening, { to: to.oid, answerWithin: 600 });
  const conversation = await offer(openingOf(app));
  await room.settled().then(peer.drain).then(room.settled);
  const accepted = Handover.accept(conversation.state);
  const replies = {
    accept: [Acknowledgement, accepted.message],
    reject: [Acknowledgement, Handover.reject(conversation.state).message],
    complete: [Completion, Handover.complete(accepted.state).message],
    abort: [Completion, Handover.abort(accepted.state).message],
  };
  const say = async (...steps) => {
    for (const step of steps) await peer.tell(room, ...replies[step]);
  };
  return { ...conversation, room, peer, offer, say };
}

describe('after settle', () => {
  it.each(['accepted', 'withdrawn'])('an opening that is %s in an outage is never sent', async (outcome) => {
    const [room, peer] = [await roomWithFaultyBroker(), await newPeer()];
    const opened = [];
    for (const each of apps.filter(({ conversation }) => conversation)) {
      const { id } = await room.open(each.conversation.opening, openingOf(each), {
        to: peer.oid,
        answerWithin: 600,
      });
      opened.push(await room.settle(id, outcome, { note: 'By phone \0' }));
    }
    for (const conversation of opened) {
      expect(conversation).toMatchObject({ delivery: 'failed', settled: { outcome, note: 'By phone \0' } });
      expect(await room.conversation(conversation.id)).toEqual(conversation);
    }
    await room.start().settled();
    expect([sentBy(room), room.events, await deadlinesOf(room), await room.alarms()]).toEqual([
      [],
      [],
      [],
      [],
    ]);
    expect(await room.conversations({ awaitingAnswer: true })).toEqual([]);
    expect(await room.conversations({ awaitingAnswer: false })).toHaveLength(opened.length);
    const { conversations } = await room.purge({ before: new Date(Date.now() + 60_000) });
    expect(conversations).toBe(opened.length);
  });

  it('a change raises no alarm, though a rejected hand-back has left two conversations running for it', async () => {
    const { room, peer, opening, offer, say } = await offered();
    await say('accept');
    await peer.tell(room, Incident, again(opening));
    const handBack = room.events.at(-1).conversation;
    const { id } = await offer(again(opening, { issue: 'Second' }));
    await room.answer(handBack.id, 'reject').then(room.settled);
    await room.transaction(async () => {
      await offer(again(opening, { issue: 'Third' }));
      await room.settle(id, 'accepted');
    });
    await room.settled();
    expect([(await deliveriesOf(room, id)).at(-1), await room.alarms()]).toEqual(['failed', []]);
  });

  it('an attempt that waits for its login sends nothing', async () => {
    const { promise: isBack, resolve: comeBack } = gate();
    let logins = 0;
    const fetch = intercepting('/token', async (_, passOn) => {
      logins++;
      await isBack;
      return passOn();
    });
    const [room, peer] = [(await newRoom({ fetch })).start(), await newPeer()];
    const { id } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
    await until(() => logins >= 2);
    expect((await room.settle(id, 'withdrawn')).delivery).toBe('unknown');
    await new Promise((resolve) => setTimeout(resolve, 110));
    comeBack();
    // The lane keeps its order, so the next offer shows that the first attempt is over.
    const { opening } = await room.conversation(id);
    await room.open(Incident, again(opening, { issue: 'Second' }), { to: peer.oid, answerWithin: 600 });
    await room.settled();
    expect(sentBy(room).map(({ payload }) => JSON.parse(payload.data).issue)).toEqual(['Second']);
  });

  it('its entry is resolved with the note, and bad news of the opening raises nothing', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { id, alarmId } = await overdueWith(room, peer);
    await room.settle(id, 'accepted', { note: 'They drive.' });
    expect(await room.alarm(alarmId)).toMatchObject({ status: 'resolved', note: 'They drive.' });
    await sandbox.faults.expireMessages();
    await room.settled();
    expect([await deliveriesOf(room, id), room.seen(), await room.alarms()]).toEqual([
      ['unknown'],
      ['overdue'],
      [],
    ]);
  });

  it('an entry with a dead letter stays open until that is dismissed too', async () => {
    const { room, id, say } = await offered();
    await room.sql('update ucri2.deadlines set due_at = now()');
    await room.event('overdue');
    await say('accept', 'reject');
    await room.settle(id, 'accepted');
    const [entry] = await room.alarms({ status: 'open' });
    await room.dismiss(entry.deadLetterId);
    expect(await room.alarms()).toEqual([]);
  });

  it.each([
    ['withdrawn', ['accept'], ['replied crossed']],
    ['withdrawn', ['accept', 'complete'], ['replied crossed', 'replied crossed']],
    ['withdrawn', ['accept', 'abort'], ['replied crossed', 'replied']],
    ['withdrawn', ['complete'], ['replied crossed']],
    ['withdrawn', ['abort'], []],
    ['withdrawn', ['reject'], ['replied']],
    ['accepted', ['reject'], ['replied crossed']],
    ['accepted', ['accept', 'complete'], ['replied', 'replied']],
    ['accepted', ['accept', 'abort'], ['replied', 'replied']],
    ['accepted', ['abort'], ['replied crossed']],
    ['accepted', ['complete'], []],
  ])('%s, the replies %j give %j', async (outcome, steps, seen) => {
    const { room, id, say } = await offered();
    await room.settle(id, outcome);
    await say(...steps);
    expect([room.seen(), (await room.conversation(id)).settled.outcome]).toEqual([seen, outcome]);
  });

  it('withdrawn, the first agreement in every app with something to agree to is crossed', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    for (const each of APPS.filter(({ app }) => app.conversation)) {
      const { opening } = each.app.conversation;
      const { id, state } = await room.open(opening, openingOf(each.app), {
        to: peer.oid,
        answerWithin: 600,
      });
      await room.settle(id, 'withdrawn');
      const { schemaId, message } = obligingSteps(each)[0](state);
      await peer.tell(room, each.app.messages[schemaId], message);
      expect(room.seen().at(-1), each.app.id).toBe(each.Lookup ? 'replied' : 'replied crossed');
    }
  });

  it('a second call replaces the first, and resolves the contradiction', async () => {
    const { room, id, say } = await offered();
    await room.settle(id, 'withdrawn', { note: 'First' });
    await say('accept');
    expect(await room.alarms()).toMatchObject([{ alarms: ['crossed'] }]);
    const { settled } = await room.settle(id, 'accepted');
    expect([settled, await room.alarms()]).toEqual([{ outcome: 'accepted', at: settled.at }, []]);
  });
});

describe('settle is refused, and changes nothing,', () => {
  it.each([
    ['withdrawn', ['accept']],
    ['withdrawn', ['complete']],
    ['accepted', ['reject']],
    ['accepted', ['accept', 'abort']],
  ])('for %s after %j, unless it overrules', async (outcome, steps) => {
    const { room, id, say } = await offered();
    await say(...steps);
    const before = await room.conversation(id);
    expect(await codesOf(room.settle(id, outcome))).toEqual(['contradiction']);
    expect(await room.conversation(id)).toEqual(before);
    expect(await room.settle(id, outcome, { overrule: true })).toMatchObject({
      ...before,
      settled: { outcome },
    });
  });

  it('for bad input', async () => {
    const { room, peer, id } = await offered();
    await peer.tell(room, Incident, openingOf(app));
    expect(await codesOf(room.settle(room.events[0].conversation.id, 'accepted'))).toEqual(['out-of-turn']);
    for (const unknown of ['999', 'x'])
      expect(await codesOf(room.settle(unknown, 'accepted'))).toEqual(['foreign-id']);
    for (const given of [
      ['rejected'],
      [],
      ['accepted', { note: 'x'.repeat(2001) }],
      ['accepted', { overrule: 1 }],
    ])
      expect(await rejection(room.settle(id, ...given))).toBeInstanceOf(TypeError);
    await rejection(
      usersTransaction((transaction) =>
        room.settle(id, 'accepted', { transaction }).then(() => Promise.reject()),
      ),
    );
    expect((await room.conversations()).map(({ settled }) => settled)).toEqual([undefined, undefined]);
    expect(await deadlinesOf(room)).toEqual([{ id }]);
  });
});

describe('sending again', () => {
  it.each(['accepted', 'withdrawn'])(
    'with resend lifts %s, and waits for an answer again',
    async (outcome) => {
      const [room, peer] = [await newRoom(), await newPeer()];
      const { id, state } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
      await room.settle(id, outcome);
      const [{ messageId }] = await room.history(id);
      await room.resend(messageId);
      expect([(await room.conversation(id)).settled, await deadlinesOf(room)]).toEqual([undefined, [{ id }]]);
      await room.start().settled().then(sandbox.faults.expireMessages).then(room.settled);
      await peer.tell(room, Acknowledgement, Handover.accept(state).message);
      expect(room.seen()).toEqual(['undelivered', 'replied']);
    },
  );

  it('with a change lifts accepted, while a repeat sends nothing and keeps it', async () => {
    const { room, id, opening, offer } = await offered();
    const { settled } = await room.settle(id, 'accepted');
    expect(await offer(again(opening))).toMatchObject({ id, settled });
    const changed = await offer(again(opening, { issue: 'Changed' }));
    expect([changed.id, changed.settled, await deadlinesOf(room)]).toEqual([id, undefined, [{ id }]]);
  });

  it('a repeat keeps accepted and sends nothing, even if the peer has the opening only by phone', async () => {
    const [room, peer] = [await roomWithFaultyBroker(), await newPeer()];
    for (const each of apps.filter(({ conversation }) => conversation)) {
      const opening = openingOf(each);
      const offer = (form) => room.open(each.conversation.opening, form, { to: peer.oid, answerWithin: 600 });
      const settled = await room.settle((await offer(opening)).id, 'accepted');
      expect(await offer(opening)).toEqual(settled);
      if (opening.sentByDispatcherAt) expect(await offer(again(opening))).toEqual(settled);
    }
    await room.start().settled();
    expect([sentBy(room), await deadlinesOf(room)]).toEqual([[], []]);
  });

  it('what the peer had when it was withdrawn makes its acceptance an alarm, since that may be from before the call', async () => {
    const { room, id, say } = await offered();
    await room.settle(id, 'withdrawn');
    await room.resend((await room.history(id))[0].messageId);
    await say('accept', 'complete');
    expect(room.seen()).toEqual(['replied crossed', 'replied']);
  });

  it('after a withdrawn acceptance takes a new offer, which the old replies do not answer', async () => {
    const { room, id, opening, offer, say } = await offered();
    await say('accept');
    await room.settle(id, 'withdrawn', { overrule: true });
    expect(await codesOf(room.resend((await room.history(id))[0].messageId))).toEqual(['out-of-turn']);
    const next = await offer(again(opening));
    await say('accept', 'abort');
    const statuses = (await room.conversations()).map(({ id, state }) => [id, state.status]);
    expect(statuses).toEqual([
      [next.id, 'pending'],
      [id, 'aborted'],
    ]);
    expect([sentBy(room).length, await deadlinesOf(room)]).toEqual([2, [{ id: next.id }]]);
  });

  it('a withdrawn booking makes a late pickup time an alarm', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const book = (opening) => room.open(transports.Incident, opening, { to: peer.oid, answerWithin: 600 });
    const { id, opening, state } = await book(openingOf(transports.app));
    const accepted = transports.Booking.accept(state);
    await room.settled().then(() => peer.tell(room, transports.Acknowledgement, accepted.message));
    await room.settle(id, 'withdrawn', { overrule: true });
    await book(again(opening)).then(room.settled);
    const { message } = transports.Booking.schedule(accepted.state, { plannedPickupTime: new Date() });
    await peer.tell(room, transports.Acknowledgement, message);
    expect(room.seen()).toEqual(['replied', 'replied crossed']);
  });
});

describe('what the peer has accepted by phone counts as its acceptance', () => {
  it('when a second peer accepts, and withdrawing from that one resolves the alarm', async () => {
    const { room, id, opening, offer } = await offered();
    const other = await newPeer();
    await room.settle(id, 'accepted');
    const second = await offer(opening, other);
    await other.tell(room, Acknowledgement, Handover.accept(second.state).message);
    expect(room.seen()).toEqual(['replied accepted-twice']);
    await room.settle(second.id, 'accepted');
    expect(await room.alarms()).toHaveLength(1);
    await room.settle(second.id, 'withdrawn', { overrule: true });
    expect(await room.alarms()).toEqual([]);
  });

  it('when it is the second one itself', async () => {
    const { room, opening, offer, say } = await offered();
    await say('accept');
    const { id } = await offer(opening, await newPeer());
    await room.settle(id, 'accepted');
    expect(await room.alarms()).toMatchObject([{ alarms: ['accepted-twice'], conversation: { id } }]);
  });

  it('when it hands the incident back, which has crossed nothing', async () => {
    const { room, peer, id, opening } = await offered();
    await room.settle(id, 'accepted');
    await peer.tell(room, Incident, again(opening));
    expect(room.seen()).toEqual(['opened']);
  });

  it.each([
    ['accepted', 'opened crossed'],
    ['withdrawn', 'changed'],
  ])('for an unsent hand-back that is %s, also after a purge', async (outcome, seen) => {
    const [room, peer] = [(await roomWithFaultyBroker()).start(), await newPeer()];
    const opening = openingOf(app);
    await peer.tell(room, Incident, opening);
    await room.answer(room.events[0].conversation.id, 'accept').then(room.settled);
    await room.stop();
    const { id } = await room.open(Incident, again(opening), { to: peer.oid, answerWithin: 600 });
    await room.settle(id, outcome);
    await peer.tell(room.start(), Incident, again(opening, { issue: 'Changed' }));
    expect(room.seen()).toEqual(['opened', seen]);

    await room.sql("update ucri2.messages set at = '2020-01-01' where conversation_id = $1", [id]);
    await room.sql("update ucri2.conversations set opened_at = '2020-01-01' where id = $1", [id]);
    expect((await room.purge({ before: new Date('2021-01-01') })).conversations).toBe(1);
    const [first] = await room.sql('select handed_back_by::text from ucri2.conversations order by id');
    expect(first.handed_back_by).toBe(outcome === 'accepted' ? id : null);
  });
});

it('a waiting request that repeats a settled resource is stopped, with an alarm for its new one', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const ask = (opening) => room.open(requests.ResourceRequest, opening, { to: peer.oid, answerWithin: 600 });
  const opening = openingOf(requests.app, { requestedResources: resourcesNamed('1') });
  const first = await ask(opening);
  const second = await ask(again(opening, { requestedResources: resourcesNamed('1', '2') }));
  await room.settle(first.id, 'accepted');
  await room.start().settled();
  expect(sentBy(room)).toEqual([]);
  expect(await room.alarms()).toMatchObject([{ alarms: ['undelivered'], conversation: { id: second.id } }]);
});

function gate() {
  let resolve = () => {};
  const promise = new Promise((given) => {
    resolve = given;
  });
  return { promise, resolve };
}

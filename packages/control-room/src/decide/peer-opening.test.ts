import { app, Handover, Incident } from '@ucri2/incident-transfer';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { again, openingOf, resourcesNamed } from '#tools/testing/control-room/messages.js';
import { newPeer, roomWithEditedEnvelopes, sentAgo, sentBy } from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const NIL = '00000000-0000-0000-0000-000000000000';

async function roomAndPeer(options) {
  const [room, peer] = [(await roomWithEditedEnvelopes(options)).start(), await newPeer()];
  /** Sends a form in an envelope with these fields. */
  function tell(message, envelope, kind = Incident, sendOptions = {}) {
    room.editNext(envelope);
    return peer.tell(room, kind, message, sendOptions);
  }
  const newest = async () => (await room.conversations())[0];
  return { room, peer, tell, newest };
}

function forms(base = openingOf(app)) {
  return ['Old', 'New', 'Newest'].map((issue) => again(base, { issue }));
}

describe('an older form', () => {
  it.each([
    ['by its sentDate', sentAgo(20), sentAgo(30), (form) => again(form)],
    ['by its timestamp where the dates are equal', ...Array(2).fill(sentAgo(20)), (form) => form],
    ['by its timestamp where a date is missing', sentAgo(20), { sentDate: undefined }, (form) => form],
  ])('%s is a dead letter that shows it, and stays one on a redrive', async (_, first, second, restamp) => {
    const { room, peer, tell, newest } = await roomAndPeer();
    const [old, corrected] = forms();
    const message = restamp(old);
    await tell(corrected, first);
    await tell(message, second);
    const { id } = await newest();
    expect(room.events[1]).toMatchObject({
      ...{ alarm: 'dead-letter', issues: [{ code: 'out-of-turn' }], conversation: { id } },
      ...{ peer: peer.oid, appId: app.id, schemaId: 'incident', message },
    });
    await room.answer(id, 'accept');
    await room.answer(id, 'complete');
    expect(brief((await room.redrive(room.events[1].deadLetterId)).issues)).toEqual(['out-of-turn']);
    expect(await room.conversations()).toMatchObject([{ opening: corrected }]);
  });

  it('that was sent later is a change with an alarm, and after the end a dead letter', async () => {
    const { room, tell, newest } = await roomAndPeer();
    const [oldest, old, corrected] = forms();
    await tell(corrected, sentAgo(30));
    await tell(old, sentAgo(20));
    expect(brief((await newest()).warnings)).toEqual(['outdated']);
    await room.answer((await newest()).id, 'reject').then(room.settled);
    await tell(oldest);
    expect(room.seen()).toEqual(['opened', 'changed outdated', 'dead-letter']);
  });

  it('is measured against the latest repeat, since the sender has gone back to that', async () => {
    const { room, tell, newest } = await roomAndPeer();
    const [first, between] = forms();
    await tell(first, sentAgo(30));
    await tell(again(first), sentAgo(10));
    await tell(between, sentAgo(20));
    expect([room.seen(), (await newest()).opening]).toEqual([['opened', 'dead-letter'], first]);
  });

  it('that comes again under a new id is a dead letter, since it may be a change back', async () => {
    const { room, tell } = await roomAndPeer();
    const first = openingOf(app);
    const { messageId } = await tell(first, sentAgo(30));
    await tell({ ...first, issue: 'Other' }, sentAgo(20));
    await tell(first, sentAgo(25));
    await tell(first, {}, Incident, { messageId });
    expect(room.seen()).toEqual(['opened', 'changed']);
    await tell(first);
    expect(room.seen()).toEqual(['opened', 'changed', 'dead-letter']);
  });

  it('is a dead letter if its resend has overtaken it, and was taken for a change', async () => {
    const { room, tell } = await roomAndPeer();
    const first = openingOf(app);
    await tell({ ...first, issue: 'Other' }, sentAgo(20));
    await tell({ ...first, issue: 'Other' }, sentAgo(25));
    await tell(first, sentAgo(10));
    expect(room.seen()).toEqual(['opened', 'changed']);
    await tell(first, sentAgo(30));
    expect(room.seen()).toEqual(['opened', 'changed', 'dead-letter']);
  });

  it('is a dead letter if its resend has overtaken it, and was taken for a new offer', async () => {
    const { room, tell, newest } = await roomAndPeer();
    const first = openingOf(app);
    await tell({ ...first, issue: 'Other' }, sentAgo(20));
    await room.answer((await newest()).id, 'reject').then(room.settled);
    await tell(first);
    await tell(first, sentAgo(10));
    expect(room.seen()).toEqual(['opened', 'opened']);
    await tell(first, sentAgo(30));
    expect(room.seen()).toEqual(['opened', 'opened', 'dead-letter']);
  });

  it('is never held back if it asks for a new resource or has an all-zero id', async () => {
    const { room, tell } = await roomAndPeer();
    const [old, corrected] = forms(openingOf(requests.app, { requestedResources: resourcesNamed('1') }));
    await tell(corrected, sentAgo(10), requests.ResourceRequest);
    await tell(
      { ...old, requestedResources: resourcesNamed('1', '2') },
      sentAgo(20),
      requests.ResourceRequest,
    );
    const [fire, fall] = forms(openingOf(app, { sharedIncidentId: NIL }));
    await tell(fall, sentAgo(10));
    await tell(fire, sentAgo(20));
    expect(room.seen()).toEqual(Array(4).fill('opened'));
    expect((await room.conversations()).at(-1).opening).toEqual(corrected);
  });
});

describe('an opening whose sender has given up', () => {
  it('is marked, until a resend gives it a new deadline', async () => {
    const { room, tell, newest } = await roomAndPeer();
    const [incident, envelope] = [openingOf(app), { ...sentAgo(70), timeout: 60 }];
    const { messageId } = await tell(incident, envelope);
    expect(room.seen()).toEqual(['opened expired']);
    expect(await newest()).toMatchObject({
      expiresAt: new Date(Date.parse(envelope.sentDate) + 60_000).toISOString(),
      warnings: [{ code: 'expired' }],
    });
    await tell(incident, {}, Incident, { messageId });
    expect([room.events.length, (await newest()).warnings]).toEqual([1, []]);
  });

  it('is marked if that happens while its event waits', async () => {
    const [room, peer] = [await roomWithEditedEnvelopes(), await newPeer()];
    room.start(({ alarm }) => alarm ?? Promise.reject(new Error('Not yet')));
    room.editNext({ ...sentAgo(13), timeout: 10 });
    await peer.tell(room, Incident, openingOf(app));
    expect(brief(room.events[0].conversation.warnings)).toEqual(['expired']);
    expect(brief((await room.conversations())[0].warnings)).toEqual(['expired']);
  });

  it.each([
    { sentDate: '0001-01-01T00:00:00Z' },
    { sentDate: '9999-12-31T23:59:59-23:59' },
    { sentDate: '2016-12-31t23:59:60z' },
    { sentDate: 'soon' },
    { sentDate: undefined },
    { timeout: -1 },
    { timeout: 1e300 },
    { timeout: undefined },
  ])('is not assumed from %j, which hides no change either', async (envelope) => {
    const { room, tell } = await roomAndPeer();
    const [first, second, third] = forms();
    await tell(first, envelope);
    await tell(second);
    await tell(third, envelope);
    expect([room.seen(), room.events[0].conversation.expiresAt]).toEqual([
      ['opened', 'changed', 'changed'],
      undefined,
    ]);
  });
});

it('a resend under the same id brings the replies again that have not been delivered', async () => {
  const { room, peer, tell, newest } = await roomAndPeer();
  const incident = openingOf(app);
  const { messageId } = await tell(incident);
  const { id } = await room.answer((await newest()).id, 'accept');
  await room.settled().then(peer.drain).then(room.settled);
  await room.answer(id, 'complete').then(room.settled);
  await tell(incident, {}, Incident, { messageId });
  expect(sentBy(room).map(({ payload }) => payload.schemaId)).toEqual([
    'acknowledgement',
    'completion',
    'completion',
  ]);
});

it('after a rejected hand-back, a correction changes the first conversation, and that can be completed', async () => {
  const { room, peer, tell, newest } = await roomAndPeer();
  const [incident, corrected] = forms();
  await tell(incident);
  const { id } = await room.answer((await newest()).id, 'accept');
  const back = await room.open(Incident, again(incident), { to: peer.oid, answerWithin: 600 });
  await room.settled();
  await tell(Handover.reject(back.state).message, {}, app.messages.acknowledgement);
  await tell(corrected);
  expect(room.seen()).toEqual(['opened', 'replied', 'changed']);
  expect(await room.answer(id, 'complete')).toMatchObject({
    opening: corrected,
    state: { status: 'completed' },
  });
});

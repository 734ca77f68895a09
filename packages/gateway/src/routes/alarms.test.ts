import { findApp } from '@ucri2/apps';
import { describe, expect, it } from 'vitest';
import { problem } from '#tools/testing/gateway/contract.js';
import { incident, newGateway, newPeer, textAbout } from '#tools/testing/gateway/gateways.js';

const { incident: Incident, acknowledgement: Acknowledgement } = findApp('incident_transfer').messages;

/** A gateway whose offer has just become overdue. */
async function withOverdueOffer() {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  const message = incident();
  const { id } = (await gateway.open(peer, message)).body;
  // A short time to answer could run out before the offer is sent, which is another alarm.
  await gateway.sent();
  await gateway.sql('update ucri2.conversations set answer_by = now()');
  await gateway.sql('update ucri2.deadlines set due_at = now()');
  const event = await gateway.nextEvent();
  const { sharedIncidentId } = message;
  return {
    ...{ gateway, peer, id, event },
    list: async (query = '') => (await gateway.get(`/v1/alarms?${query}`)).body.alarms,
    settle: (body, key) => gateway.post(`/v1/conversations/${id}/settle`, body, key),
    async accept() {
      await peer.send(
        gateway,
        Acknowledgement,
        Acknowledgement.build({ sharedIncidentId, status: 'accepted' }),
      );
      return gateway.nextEvent();
    },
  };
}

describe('the list of alarms', () => {
  it('keeps an alarm, also when its cause has gone, until it is resolved', async () => {
    const { gateway, peer, id, event, list, accept } = await withOverdueOffer();
    const { participants } = (await gateway.get('/v1/participants')).body;
    const peerName = participants.find((each) => each.id === peer.oid).operatorName;
    const [alarm] = await list();
    expect(alarm).toMatchObject({
      ...{ id: event.alarmId, alarms: ['overdue'], status: 'open', peer: peer.oid, peerName },
      conversation: { id, peerName },
      sheet: { title: expect.stringMatching(/^Bitte anrufen/) },
    });
    expect((await gateway.get(`/v1/alarms/${event.alarmId}`)).body).toEqual(alarm);
    expect(JSON.stringify(alarm.sheet)).toContain(`${peerName} (${peer.oid})`);

    expect(await accept()).toMatchObject({ type: 'replied', alarmId: alarm.id });
    expect([await list(), await list('status=open')]).toMatchObject([[{ status: 'cleared' }], []]);
    expect((await gateway.get('/v1/status')).body).toMatchObject({ alarms: { count: 1 }, problems: [] });

    // The limit counts characters, and each of these takes two units of UTF-16.
    const note = '🚑'.repeat(2000);
    for (const body of [{ note }, { note: 'Zu spät' }, undefined]) {
      const reply = await gateway.post(`/v1/alarms/${alarm.id}/resolve`, body);
      expect(reply.body).toMatchObject({ id: alarm.id, status: 'resolved', note });
    }
    expect([await list(), await list('status=resolved')]).toMatchObject([[], [{ id: alarm.id }]]);
  });

  it('has pages, and gives ids that can be used in a request', async () => {
    const [gateway, forger] = await Promise.all([newGateway(), newPeer({}, { privateKey: undefined })]);
    const [nobody, message] = [{ oid: '2.999.404' }, incident()];
    const { id } = (await gateway.open(nobody, message)).body;
    const ofOpening = await gateway.nextEvent();
    const text = textAbout(message);
    const { messageId } = (await gateway.post('/v1/texts', { to: nobody.oid, message: text })).body;
    const ofText = await gateway.nextEvent();
    const aboutText = { messageId, peer: nobody.oid, schemaId: 'notification', message: text };
    expect(ofText).toMatchObject({ type: 'undelivered', ...aboutText, conversationIds: [id] });
    await forger.send(gateway, Incident, incident());
    const { alarmId, deadLetterId, issues } = await gateway.nextEvent();

    const read = async (query) => (await gateway.get(`/v1/alarms?${query}`)).body;
    const { alarms, next } = await read('limit=2');
    expect(alarms).toMatchObject([
      { id: alarmId, deadLetterId, issues },
      { id: ofText.alarmId, ...aboutText, code: 470 },
    ]);
    const last = { alarms: [expect.objectContaining({ id: ofOpening.alarmId })] };
    expect([await read(`before=${next}`), await read(`conversationId=${id}`)]).toEqual([last, last]);

    await gateway.delete(`/v1/dead-letters/${deadLetterId}`);
    const [dismissed] = (await read('status=resolved')).alarms;
    expect([dismissed.id, dismissed.deadLetterId]).toEqual([alarmId, undefined]);
  });
});

describe('settling', () => {
  it('resolves the alarm, and a late repeat does not undo a resend', async () => {
    const { gateway, id, list, settle } = await withOverdueOffer();
    const call = { outcome: 'withdrawn', note: 'Wir fahren selbst.' };
    expect((await settle(call, 'call')).body).toMatchObject({
      id,
      settled: call,
      state: { status: 'pending' },
    });
    expect([await list(), await list('status=resolved')]).toMatchObject([[], [{ note: call.note }]]);

    const [{ messageId }] = await gateway.sent();
    expect((await gateway.post(`/v1/messages/${messageId}/resend`, { answerWithin: 600 })).status).toBe(204);
    const { status, headers, body } = await settle(call, 'call');
    expect([status, headers.get('idempotent-replayed'), body.settled]).toEqual([200, 'true', undefined]);
  });

  it('against the answer needs overrule', async () => {
    const { settle, accept } = await withOverdueOffer();
    await settle({ outcome: 'withdrawn' });
    expect(await accept()).toMatchObject({
      alarm: 'crossed',
      conversation: { settled: { outcome: 'withdrawn' } },
    });
    expect(await settle({ outcome: 'withdrawn' }, 'call')).toMatchObject(
      problem(409, 'conflict', {
        issues: [{ code: 'contradiction' }],
        detail: expect.stringMatching(/overrule/),
      }),
    );
    expect((await settle({ outcome: 'withdrawn', overrule: true }, 'call')).status).toBe(200);
  });
});

it('an erasure takes the notes and an undelivered text, also from the events', async () => {
  const { gateway, id, event, settle, accept } = await withOverdueOffer();
  const [NAME, { opening }] = ['Quastenflosser', event.conversation];
  await gateway.post(`/v1/alarms/${event.alarmId}/resolve`, { note: NAME });
  await settle({ outcome: 'withdrawn', note: NAME });
  expect((await accept()).conversation).toMatchObject({ id, settled: { note: NAME } });
  await gateway.post('/v1/texts', { to: '2.999.404', message: textAbout(opening, NAME) });
  await gateway.acknowledge(await gateway.nextEvent());
  expect(await gateway.everything()).toContain(NAME);
  expect((await gateway.delete(`/v1/incidents/${opening.sharedIncidentId}`)).status).toBe(200);
  expect(await gateway.everything()).not.toContain(NAME);
});

it('bad input gets a problem that names its cause, and changes nothing', async () => {
  const { gateway, peer, id, event, list } = await withOverdueOffer();
  await peer.send(gateway, Incident, incident());
  const theirs = (await gateway.nextEvent()).conversation.id;
  const before = await list();
  const settle = (which, body, headers) => ['POST', `/v1/conversations/${which}/settle`, body, headers];
  const resolve = (which, body) => ['POST', `/v1/alarms/${which}/resolve`, body];
  // After a restore, the room's own number names another row.
  const stale = (publicId) => publicId.replace(/-.*/, '-abc');
  const [outcome, note] = ['accepted', 'x'.repeat(2001)];
  const cases = [
    [settle(stale(id), { outcome }), 404, 'not-found', /no such conversation/],
    [settle(theirs, { outcome }), 409, 'conflict', /peer's opening/],
    [settle(id, { outcome: 'rejected' }), 422, 'invalid-request', /\/outcome .*accepted.*withdrawn/],
    [settle(id, { outcome: null }), 422, 'invalid-request', /\/outcome is required/],
    [settle(id, { outcome, note }), 422, 'invalid-request', /\/note .*2,?000/],
    [settle(id, { outcome }, { 'idempotency-key': undefined }), 400, 'idempotency-key-missing', /header/],
    [['GET', `/v1/alarms/${stale(event.alarmId)}`], 404, 'not-found', /no such alarm/],
    [resolve(stale(event.alarmId)), 404, 'not-found', /no such alarm/],
    [resolve(event.alarmId, { note }), 422, 'invalid-request', /\/note .*2,?000/],
    [['GET', '/v1/alarms?status=closed'], 400, 'invalid-parameter', /\/status .*open.*cleared/],
    [['GET', `/v1/alarms?conversationId=${stale(id)}`], 404, 'not-found', /no such conversation/],
    [['GET', '/v1/alarms?before=7'], 400, 'invalid-parameter', /before/],
  ];
  for (const [call, status, code, detail] of cases)
    expect(await gateway.call(...call)).toMatchObject(
      problem(status, code, { detail: expect.stringMatching(detail) }),
    );
  const withoutApp = await gateway.twin({ apps: [findApp('notification_text')] });
  expect(await withoutApp.call(...settle(id, { outcome }))).toMatchObject(problem(422, 'unknown-app'));
  expect(await list()).toEqual(before);
});

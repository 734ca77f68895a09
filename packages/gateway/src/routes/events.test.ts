import { findApp } from '@ucri2/apps';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { problem } from '#tools/testing/gateway/contract.js';
import { incident, newGateway, newPeer, sandbox, textAbout, until } from '#tools/testing/gateway/gateways.js';

const { incident: Incident, acknowledgement: Acknowledgement } = findApp('incident_transfer').messages;
const { notification: Text } = findApp('notification_text').messages;

/** A gateway with one `opened` for each incident. */
async function withEvents(...incidents) {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  const events = [];
  for (const each of incidents) {
    await peer.send(gateway, Incident, each);
    events.push(await gateway.nextEvent());
  }
  const read = async (query = '') => (await gateway.get(`/v1/events?${query}`)).body.events;
  return { gateway, peer, events, read };
}

/** Waits until it has sent and taken in all that there is. */
async function idle(gateway) {
  await gateway.sent();
  await until(
    async () => sandbox.waiting(gateway.oid) + (await gateway.get('/v1/status')).body.events.count === 0,
  );
}

it('the list begins behind the cursor, or else behind the last acknowledged event', async () => {
  const { gateway, events, read } = await withEvents(incident(), incident(), incident());
  const [first, second, third] = events;
  expect(first.sheet.title).toContain('Einsatzübergabe');
  expect([await read(), await read('limit=1'), await read(`after=${first.cursor}`)]).toEqual([
    events,
    [first],
    [second, third],
  ]);
  for (const event of [second, first]) expect((await gateway.acknowledge(event)).status).toBe(204);
  expect([await read(), await read(`after=${first.cursor}`)]).toEqual([[third], [second, third]]);
  expect(await read(`after=${third.cursor}&wait=1`)).toEqual([]);
});

it('a page of large events ends early, and the next one goes on from there', async () => {
  const large = () => incident({ issue: 'x'.repeat(2_200_000) });
  const { events, read } = await withEvents(large(), large(), incident());
  const cursors = async (query) => (await read(query)).map(({ cursor }) => cursor);
  expect(await cursors()).toEqual([events[0].cursor, events[1].cursor]);
  expect(await cursors(`after=${events[1].cursor}`)).toEqual([events[2].cursor]);
});

it('an event holds nothing at which a JSON library would stop', async () => {
  const { gateway, peer, events } = await withEvents(incident({ issue: 'Sturz 🚑 \ud83d' }));
  expect(events[0].conversation.opening.issue).toBe('Sturz 🚑 \ufffd');
  expect(JSON.stringify(events)).not.toContain('\\ud');

  const nested = (levels, core) => (levels === 0 ? core : [nested(levels - 1, core)]);
  const extended = { ...EXAMPLES.resource_request.acknowledgement, extension: nested(63, 1) };
  await peer.send(gateway, findApp('resource_request').messages.acknowledgement, extended);
  expect((await gateway.nextEvent()).message.extension).toEqual(nested(56, JSON.stringify(nested(7, 1))));
});

it('every id in an event can be used in a request', async () => {
  const message = incident();
  const { gateway, peer, events } = await withEvents(message);
  await peer.send(gateway, Text, textAbout(message));
  expect(await gateway.nextEvent()).toMatchObject({
    type: 'notified',
    conversationIds: [events[0].conversation.id],
  });

  const forger = await newPeer({}, { privateKey: (await generateTestKeys()).privateKey });
  await forger.send(gateway, Incident, incident());
  const { alarm, deadLetterId, issues } = await gateway.nextEvent();
  expect([alarm, issues[0].german]).toEqual(['dead-letter', expect.stringContaining('Signatur')]);
  expect((await gateway.get('/v1/dead-letters')).body).toMatchObject({
    deadLetters: [{ id: deadLetterId, issues }],
  });
  const letter = `/v1/dead-letters/${deadLetterId}`;
  expect(await gateway.post(`${letter}/redrive`)).toMatchObject(problem(422, 'invalid-message', { issues }));
  expect((await gateway.delete(letter)).status).toBe(204);
  expect(await gateway.delete(letter)).toMatchObject(problem(404, 'not-found'));
});

it('a dead letter is taken in once its cause is mended, by one of two dispatchers', async () => {
  const [gateway, peer] = await Promise.all([
    newGateway({ apps: [findApp('notification_text')] }),
    newPeer(),
  ]);
  await peer.send(gateway, Incident, incident());
  const { deadLetterId } = await gateway.nextEvent();
  await gateway.close();
  const mended = await gateway.twin({ apps: undefined });
  const replies = await Promise.all(
    [1, 2].map(() => mended.post(`/v1/dead-letters/${deadLetterId}/redrive`)),
  );
  expect(replies.sort((a, b) => a.status - b.status)).toMatchObject([
    { status: 200, body: { conversation: { steps: [{ step: 'accept' }, { step: 'reject' }] } } },
    problem(404, 'not-found'),
  ]);
});

describe('a reader that has stopped', () => {
  it('is the problem events-stuck after a minute, on every instance and in the metrics', async () => {
    const { gateway, events } = await withEvents(incident());
    const twin = await gateway.twin();
    const isStuck = async () => [
      (await twin.get('/v1/status')).body.problems.some(({ code }) => code === 'events-stuck'),
      (await twin.get('/metrics')).body.includes('ucri2_problem{code="events-stuck"} 1'),
    ];
    const age = (seconds) =>
      gateway.sql(`update ucri2.gateway_events set at = now() - interval '${seconds} s'`);
    await age(30);
    expect(await isStuck()).toEqual([false, false]);
    await age(61);
    expect(await isStuck()).toEqual([true, true]);
    expect((await twin.get('/v1/status')).body.unacknowledged.count).toBe(1);
    await gateway.acknowledge(events[0]);
    expect(await isStuck()).toEqual([false, false]);
  });

  /** Its sender has given up six seconds ago. */
  function runOut(gateway, { cursor, conversation }) {
    return gateway.sql(
      'update ucri2.gateway_events set body = replace(body, $1, $2), check_at = check_at - $4::interval where cursor = $3',
      [conversation.expiresAt, new Date(Date.now() - 6000).toISOString(), cursor, '1 day'],
    );
  }

  it('finds the alarm expired on each opening that has run out unacknowledged and unanswered', async () => {
    const { gateway, events, read } = await withEvents(...Array.from({ length: 5 }, incident));
    const [start, acknowledged, answered, expired, fresh] = events;
    const twin = await gateway.twin();
    await gateway.acknowledge(acknowledged);
    await gateway.step(answered.conversation.id, 'accept');
    // A migration asks for such a look, which comes too early.
    await gateway.sql('update ucri2.gateway_events set check_at = now() where cursor = $1', [fresh.cursor]);
    for (const each of [acknowledged, answered, expired]) await runOut(gateway, each);
    const query = `after=${start.cursor}`;
    const [again, { body }] = await Promise.all([read(query), twin.get(`/v1/events?${query}`)]);
    expect(again.map(({ alarm }) => alarm)).toEqual([undefined, undefined, 'expired', undefined]);
    expect(again[2].conversation.warnings).toMatchObject([{ code: 'expired' }]);
    expect([again[2].sheet.title, again[3]]).toEqual([expect.stringMatching(/anrufen/i), fresh]);
    expect((await gateway.get('/v1/alarms')).body.alarms).toMatchObject([{ id: again[2].alarmId }]);

    // It reads the same for everybody, also after an answer and the acknowledgement.
    await gateway.step(expired.conversation.id, 'accept');
    await gateway.acknowledge(expired);
    expect([body.events, await read(query)]).toEqual([again, again]);
    await runOut(gateway, fresh);
    expect(await read()).toMatchObject([{ alarm: 'expired' }]);
  });

  it('does not keep that alarm off the list, nor bring it back once it is resolved', async () => {
    const { gateway, events, read } = await withEvents(incident());
    const list = async () => (await gateway.get('/v1/alarms')).body.alarms;
    await runOut(gateway, events[0]);
    const alarm = await until(async () => (await list())[0]);
    expect(alarm).toMatchObject({ alarms: ['expired'], conversation: { id: events[0].conversation.id } });
    await gateway.post(`/v1/alarms/${alarm.id}/resolve`);
    expect([await read(), await list()]).toMatchObject([[{ alarm: 'expired', alarmId: alarm.id }], []]);
    expect((await gateway.get('/metrics')).body).toContain('ucri2_alarms_total{cause="expired"} 1');
  });
});

describe('patient data', () => {
  const NAME = 'Wilhelmine Quastenflosser';

  it('is erased from every table, once no event waits; cursors stay good, and repeats get 410', async () => {
    const [message, other] = [incident({ issue: NAME }), incident()];
    const { gateway, peer, events, read } = await withEvents(message, other);
    const text = { to: peer.oid, message: textAbout(message, NAME) };
    const { id } = events[0].conversation;
    const third = await newPeer();
    const requests = [
      () => gateway.step(id, 'accept', {}, `step ${NAME}`),
      () => gateway.post('/v1/texts', text, `text ${NAME}`),
      () => gateway.open(third, message, `open ${NAME}`),
    ];
    for (const request of requests) await request();
    await peer.send(gateway, Text, textAbout(message, NAME));
    const { sharedIncidentId } = message;
    const stray = { ...EXAMPLES.incident_transfer.acknowledgement, sharedIncidentId, cause: NAME };
    await peer.send(gateway, Acknowledgement, stray);
    const later = [await gateway.nextEvent(), await gateway.nextEvent()];
    await idle(gateway);

    const erase = () => gateway.delete(`/v1/incidents/${sharedIncidentId.toUpperCase()}`);
    await gateway.acknowledge(later[0]);
    expect(await erase()).toMatchObject(problem(409, 'conflict'));
    expect([(await gateway.get(`/v1/conversations/${id}`)).status, await read()]).toEqual([200, [later[1]]]);

    await gateway.acknowledge(later[1]);
    expect((await erase()).body).toEqual({ conversations: 2, messages: 5, deadLetters: 1 });
    expect((await gateway.everything()) + JSON.stringify(gateway.lines)).not.toContain('Quastenflosser');
    expect(await gateway.everything()).not.toContain(sharedIncidentId);
    expect(await read(`after=${events[0].cursor}`)).toEqual([events[1]]);
    for (const request of requests) expect(await request()).toMatchObject(problem(410, 'gone'));
    expect(await gateway.sent()).toHaveLength(3);
  });

  it.each([
    ['with', '-'],
    ['without', ''],
  ])('is not erased while an unreadable dead letter waits that has its id %s hyphens', async (_, hyphen) => {
    const message = incident();
    const id = message.sharedIncidentId;
    // The sandbox takes no id without hyphens, so they get lost on the way from there.
    async function respelling(url, init) {
      const response = await fetch(url, init);
      const text = (await response.text()).replace(id, id.replaceAll('-', hyphen));
      return new Response(text || null, { status: response.status });
    }
    const gateway = await newGateway({ fetch: respelling });
    const forger = await newPeer({}, { privateKey: (await generateTestKeys()).privateKey });
    await forger.send(gateway, Incident, message);
    const event = await gateway.nextEvent();
    const erase = () => gateway.delete(`/v1/incidents/${id}`);
    expect(await erase()).toMatchObject(problem(409, 'conflict'));
    await gateway.acknowledge(event);
    expect((await erase()).body.deadLetters).toBe(1);
  });

  it('is purged after keepDays, but never from an event that is not acknowledged', async () => {
    const { gateway, events } = await withEvents(incident({ issue: NAME }), incident());
    await gateway.acknowledge(events[0]);
    await gateway.close();
    expect(gateway.lines).toContainEqual({
      message: expect.stringContaining('no patient data is ever deleted'),
    });
    const columns = { gateway_events: 'at', messages: 'at', conversations: 'opened_at' };
    for (const [table, column] of Object.entries(columns))
      await gateway.sql(`update ucri2.${table} set ${column} = ${column} - interval '49 hours'`);

    async function purgedWith(keepDays) {
      const purging = await gateway.twin({ keepDays });
      return {
        ...purging,
        counts: await until(() => purging.lines.find(({ message }) => message === 'Purged.')),
      };
    }
    expect((await purgedWith(3)).counts).toMatchObject({ conversations: 0, events: 0 });
    const { counts, get } = await purgedWith(2);
    expect(counts).toMatchObject({ conversations: 2, events: 1 });
    expect(await gateway.everything()).not.toContain('Quastenflosser');
    expect((await get(`/v1/events?after=${events[0].cursor}`)).body.events).toEqual([events[1]]);
  });
});

import { generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { APPS } from '@ucri2/apps/internal';
import { ValidationError } from '@ucri2/common';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { Incident as Transfer } from '@ucri2/patient-transfer';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { obligingSteps, openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import { newRoom, rejection, sentBy, unreachable, until } from '#tools/testing/control-room/rooms.js';

it('two rooms play every app and version to its end, and agree on all of it', async () => {
  const [north, south] = [(await newRoom()).start(), (await newRoom()).start()];
  for (const module of APPS.filter((each) => each.app.conversation)) {
    const { id: appId, version: appVersion, conversation: rules } = module.app;
    const opening = openingOf(module.app);
    const steps = obligingSteps(module);
    const own = await north.open(rules.opening, opening, { to: south.oid, answerWithin: 600 });
    expect(own).toMatchObject({
      role: 'sender',
      peer: south.oid,
      appId,
      appVersion,
      opening,
      delivery: 'queued',
    });
    expect(Date.parse(own.answerBy) - Date.parse(own.openedAt)).toBeCloseTo(600_000, -3);

    let theirs = (await south.event('opened')).conversation;
    expect(theirs).toStrictEqual({
      ...{ id: theirs.id, openedAt: theirs.openedAt, role: 'receiver', peer: north.oid, appId, appVersion },
      ...{ expiresAt: theirs.expiresAt, peerName: 'UCRI2 sandbox, not for production' },
      ...{ opening, warnings: [], state: rules.flow.start(opening, { peer: north.oid }) },
    });
    for (const [index, takeStep] of steps.entries()) {
      const step = takeStep(theirs.state);
      theirs = await south.reply(theirs.id, step);
      expect(await north.event('replied', index)).toMatchObject({
        schemaId: step.schemaId,
        message: step.message,
        conversation: { id: own.id, state: { ...theirs.state, peer: south.oid } },
      });
    }

    const histories = () => Promise.all([north.history(own.id), south.history(theirs.id)]);
    await until(async () =>
      (await histories()).flat().every(({ delivery = 'delivered' }) => delivery === 'delivered'),
    );
    const [here, there] = await histories();
    expect(here.map(({ direction }) => direction)).toEqual(['out', ...steps.map(() => 'in')]);
    expect(there).toMatchObject(
      here.map(({ messageId, schemaId, message }) => ({ messageId, schemaId, message })),
    );
    expect([south.events.splice(0).length, north.events.splice(0).length]).toEqual([1, steps.length]);
    expect(JSON.parse(JSON.stringify([own, here]))).toStrictEqual([own, here]);
  }
  expect([north.errors, south.errors]).toEqual([[], []]);
  expect(new Set([...sentBy(north), ...sentBy(south)].map(({ ack }) => ack))).toEqual(new Set(['ALL']));
});

it('lists conversations by incident, role and answer, newest first and in pages', async () => {
  const [north, south] = [(await newRoom()).start(), (await newRoom()).start()];
  const incidents = [1, 2, 3].map(() => openingOf(app));
  const ids = [];
  for (const incident of incidents)
    ids.unshift((await north.open(Incident, incident, { to: south.oid, answerWithin: 600 })).id);
  await south.event('opened', 2);
  const [first] = await south.conversations({
    sharedIncidentId: incidents[0].sharedIncidentId.toUpperCase(),
  });
  await south.reply(first.id, Handover.accept(first.state));
  await north.event('replied');

  const listed = async (filter) => (await north.conversations(filter)).map(({ id }) => id);
  expect(await listed()).toEqual(ids);
  expect([await listed({ limit: 2 }), await listed({ limit: 2, before: ids[1] })]).toEqual([
    ids.slice(0, 2),
    [ids[2]],
  ]);
  expect([await listed({ awaitingAnswer: true }), await listed({ awaitingAnswer: false })]).toEqual([
    ids.slice(0, 2),
    [ids[2]],
  ]);
  expect([await listed({ role: 'sender' }), await listed({ role: 'receiver' })]).toEqual([ids, []]);
  for (const id of ['99', "1' or true --", '9'.repeat(30), '\0']) {
    expect([await north.conversation(id), await north.history(id), await north.dismiss(id)]).toEqual([
      undefined,
      [],
      false,
    ]);
  }
});

it('opens without a broker, and says what waits', async () => {
  const room = await newRoom({ fetch: unreachable });
  const { openedAt } = await room.open(Incident, openingOf(app), { to: '2.999.9', answerWithin: 600 });
  const status = await room.status();
  expect(status).toEqual({
    listening: false,
    client: { listening: false, connected: false },
    outbox: { count: 1, oldestAt: expect.any(String) },
    events: { count: 0 },
    deadLetters: { count: 0 },
    alarms: { count: 0 },
    problems: expect.any(Array),
  });
  expect(status.outbox.oldestAt >= openedAt).toBe(true);
});

describe('bad input', async () => {
  const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ format: 'jwk' });

  it.each([
    [{ database: undefined }, /^database must be/],
    [
      { database: 'postgres://north:Geheim@db.invalid' },
      /^database must be a Pool of the package pg, or a PGlite$/,
    ],
    [{ database: new pg.Client() }, /^database must be/],
    [{ schema: 'ucri2"; drop table patients; --' }, /^schema must be/],
    [{ privateKey: short }, /2048/],
    [{ apps: [{ ...app, conversation: undefined }] }, /Upgrade @ucri2\/incident-transfer/],
    [{ oid: 'north' }, /OID/],
    [{ confirmWithin: 9 }, /^confirmWithin/],
    [{ confirmWithin: '120' }, /^confirmWithin/],
    [{ remindAfter: 0 }, /^remindAfter/],
  ])('to openControlRoom is refused, and makes no tables (%#)', async (options, message) => {
    const error = await rejection(newRoom({ schema: 'never_made', ...options }));
    expect(error).toMatchObject({ name: 'TypeError', message: expect.stringMatching(message) });
    expect((await database.query("select from pg_namespace where nspname = 'never_made'")).rows).toEqual([]);
  });

  it('names a database that cannot be reached, and no password', async () => {
    const pool = new pg.Pool({ host: '127.0.0.1', port: 1, password: 'Geheim' });
    const error = await rejection(newRoom({ database: pool }));
    expect(error).toMatchObject({ name: 'DatabaseError', code: 'ECONNREFUSED' });
    expect(inspect(error, { depth: null })).not.toContain('Geheim');
  });

  const room = await newRoom({
    apps: APPS.map((each) => each.app).filter(({ id }) => id !== 'patient_transfer'),
  });
  const incident = openingOf(app);
  const to = { to: '2.999.9' };
  const options = { ...to, answerWithin: 60 };
  const { signal } = new AbortController();

  it.each([
    [() => room.open(Incident, incident, to), /^answerWithin/],
    [() => room.open(Incident, incident, { ...to, answerWithin: '60' }), /^answerWithin/],
    [() => room.open(Incident, incident, { ...to, answerWithin: 0 }), /^answerWithin/],
    [() => room.open(Incident, incident, { ...options, to: 'south' }), /^to must be an OID/],
    [() => room.open(Incident, incident, { ...options, to: room.oid }), /another room/],
    [() => room.open(Incident, incident, { ...options, transcation: {} }), /no option "transcation"/],
    [() => room.open(Incident, incident, { ...options, transaction: database }), /^transaction must be/],
    [() => room.open(Incident, incident, { ...options, transaction: null }), /^transaction must be/],
    [() => room.open(Incident, incident), /options must be an object/],
    [() => room.open(app, incident, options), /^kind must be/],
    [() => room.open(Transfer, incident, options), /not among the room's apps/],
    [() => room.open(Acknowledgement, incident, options), /Use reply/],
    [() => room.open(TextNotification, textAbout(incident), options), /Use send/],
    [() => room.send(Incident, incident, to), /Use open or reply/],
    [() => room.send(MessageDeliveryStatus, {}, to), /Only a broker/],
    [() => room.reply(1, Handover.accept(Handover.start(incident))), /^id must be text/],
    [() => room.reply('1', Handover.start(incident)), /^step must be/],
    [() => room.answer('1', Handover.accept), /^step must be/],
    [() => room.answer('1', 'accept', 'yes'), /^fields must be/],
    [() => room.answer('1', 'accept', {}, { form: 'pending' }), /no option "form"/],
    [() => room.answer('1', 'accept', {}, { from: 1 }), /^from must be/],
    [() => room.resend('1', { answerWithin: -1 }), /^answerWithin/],
    [() => room.erase({ sharedIncidentId: '1' }), /^sharedIncidentId/],
    [() => room.purge({ before: new Date(), unanswered: 'yes' }), /^unanswered/],
    [() => room.conversations({ limit: 0 }), /^limit/],
    [() => room.conversations({ role: 'north' }), /^role/],
    [() => room.conversations({ sharedIncidentId: '1' }), /^sharedIncidentId/],
    [() => room.deadLetters({ before: 'x' }), /^before/],
    [() => room.purge({ before: '2026-01-01' }), /^before must be a valid Date/],
    [() => room.purge({ before: new Date(Number.NaN) }), /^before must be a valid Date/],
    [() => room.run({ signal }), /onEvent/],
    [() => room.run({ signal, onEvent() {}, handlerTimeoutMs: '1; drop' }), /^handlerTimeoutMs/],
  ])('to a call is a TypeError, and stores nothing (%#)', async (call, message) => {
    expect(await rejection(call())).toMatchObject({
      name: 'TypeError',
      message: expect.stringMatching(message),
    });
    expect(await room.sql('select from ucri2.messages')).toEqual([]);
  });

  it('in a message is a ValidationError, and stores nothing', async () => {
    for (const call of [
      room.open(Incident, { ...incident, issue: 1 }, options),
      room.send(TextNotification, {}, to),
    ].map(rejection))
      expect(await call).toBeInstanceOf(ValidationError);
    expect(await room.sql('select from ucri2.messages')).toEqual([]);
  });

  it('such as a second run of one instance is refused', async () => {
    room.start();
    await expect(room.run({ signal, onEvent() {} })).rejects.toThrow('running already');
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@ucri2/client';
import { Acknowledgement, Handover, Incident } from '@ucri2/incident-transfer';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { database, restoreDump } from '#tools/testing/control-room/database.js';
import { again } from '#tools/testing/control-room/messages.js';
import { newAccount, newRoom, sandbox, sentBy } from '#tools/testing/control-room/rooms.js';
import { ROOT } from '#tools/workspace.js';
import { laneOf } from '../decide/model.js';
import { MIGRATIONS } from './tables.js';

// Users hold tables like these. For a new version, add a dump; never change one.
const fixture = (name) => readFileSync(join(ROOT, 'tools', 'fixtures', name), 'utf8');

it('the newest version of the tables has a dump', () => {
  expect(fixture(`tables-version-${MIGRATIONS.length}.sql`)).toContain(`released_${MIGRATIONS.length}.room`);
});

async function layoutOf({ options: { schema } }) {
  const { rows } = await database.query(
    `select concat_ws(' ', table_name, column_name, data_type, is_nullable) as line from information_schema.columns where table_schema = $1
    union all select replace(indexdef, $1, '') from pg_indexes where schemaname = $1 order by line`,
    [schema],
  );
  return rows;
}

/** Restores a dump, opens a room on it, and adds the tests that every version must pass. */
async function released(version, oid) {
  await restoreDump(fixture(`tables-version-${version}.sql`));
  const stored = JSON.parse(fixture(`tables-version-${version}.json`));
  const room = await newRoom({ ...(await newAccount({ oid })), schema: `released_${version}` });

  it('open whole', async () => {
    const { outbox, events, deadLetters } = await room.status();
    expect({
      conversations: await room.conversations(),
      histories: await Promise.all(stored.conversations.map(({ id }) => room.history(id))),
      deadLetters: await room.deadLetters(),
      status: { outbox, events, deadLetters },
      alarms: await room.alarms(),
      resolved: await room.alarms({ status: 'resolved' }),
    }).toMatchObject({ alarms: [], resolved: [], ...stored });
  });

  it('have the columns and indexes of new ones', async () => {
    expect(await layoutOf(room)).toEqual(await layoutOf(await newRoom()));
  });
  return { room, stored };
}

describe('the tables of version 1', async () => {
  const { room, stored } = await released(1, '2.999.7.1');

  it('get the lanes of new rows, and no deadline for what has been sent', async () => {
    const lanes = await room.sql(`
      select lane, peer, subject from ucri2.conversations
      union all select lane, peer, incident_id from ucri2.messages where direction = 'out' and conversation_id is null`);
    expect(lanes.map(({ lane }) => lane)).toEqual(lanes.map(({ peer, subject }) => laneOf(peer, subject)));
    expect(
      await room.sql('select distinct delivery from ucri2.messages where confirm_by is not null'),
    ).toEqual([{ delivery: 'queued' }]);
  });

  it('go on where they stopped: events, outbox, inbox, deadlines, repeats, replies and dead letters', async () => {
    const peer = createClient({
      ...(await sandbox.addParticipant({ oid: '2.999.7.2', key: false })),
      apps: [],
    });
    const tell = (kind, message, messageId) =>
      peer.send(kind, message, { to: room.oid, messageId }).then(room.settled);
    const [, rejected, request, early] = stored.conversations;
    await room.start().event('changed').then(room.settled);
    expect(room.types().sort()).toEqual(['changed', 'notified', 'overdue', 'overdue']);
    expect(sentBy(room).map(({ payload }) => payload.schemaId)).toEqual(['notification', 'acknowledgement']);

    room.events.length = 0;
    await tell(Incident, rejected.opening, stored.histories[1][0].messageId);
    await tell(Acknowledgement, Handover.accept(early.state).message);
    await tell(requests.Acknowledgement, requests.MutualAid.reject(request.state, '2\0').message);
    await room.redrive(stored.deadLetters[0].id).then(room.settled);
    expect(room.events.map(({ type, schemaId }) => schemaId ?? type)).toEqual([
      'acknowledgement',
      'completion',
      'acknowledgement',
      'opened',
    ]);
  });
});

describe('the tables of version 2', async () => {
  const { room, stored } = await released(2, '2.999.8.1');

  it('go on where they stopped: alarms, time limits, the outbox and the age of an opening', async () => {
    const account = await sandbox.addParticipant({ oid: '2.999.8.2', key: false });
    await room.sql('update ucri2.deadlines set due_at = now()');
    await room.sql("update ucri2.messages set confirm_by = now() where delivery = 'sent'");
    await room.sql(
      "update ucri2.messages set confirm_by = now() + interval '1 hour' where delivery = 'queued'",
    );
    await room.start().event('undelivered').then(room.settled);
    expect(room.events.map(({ type, alarm }) => `${type} ${alarm}`).sort()).toEqual([
      'opened crossed',
      'overdue overdue',
      'overdue unanswered',
      'undelivered undelivered',
    ]);
    expect(
      sentBy(room)
        .map(({ payload }) => payload.schemaId)
        .sort(),
    ).toEqual(['acknowledgement', 'notification']);

    const { opening } = stored.conversations.find(({ state }) => state.status === 'rejected');
    const older = { ...opening, issue: 'Older', sentByDispatcherAt: '2026-01-01T00:00:00Z' };
    await createClient({ ...account, apps: [] }).send(Incident, older, { to: room.oid });
    expect(await room.event('dead-letter')).toMatchObject({ message: older });
  });
});

it('an incident that has come back through a third room before version 3 no longer runs with its first peer', async () => {
  await restoreDump(`${fixture('tables-version-2.sql').replaceAll('released_2', 'ring')}
    update ring.room set oid = '2.999.8.9';
    update ring.conversations set handed_back_by = null where id = 5;
    update ring.conversations set peer = '2.999.8.3', is_answered = true where id = 7`);
  const room = await newRoom({ ...(await newAccount({ oid: '2.999.8.9' })), schema: 'ring' });
  const { sharedIncidentId } = (await room.conversation('5')).opening;
  expect(await room.conversations({ sharedIncidentId, running: true })).toMatchObject([{ id: '7' }]);
});

describe('the tables of version 3', async () => {
  const { room, stored } = await released(3, '2.999.9.1');

  it('go on where they stopped: the entries, what was settled, and who holds an incident', async () => {
    const peer = createClient({
      ...(await sandbox.addParticipant({ oid: '2.999.9.2', key: false })),
      apps: [],
    });
    const withdrawn = stored.conversations.find(({ settled }) => settled?.outcome === 'withdrawn');
    const overdue = stored.alarms.find(({ status, alarms }) => status === 'open' && alarms[0] === 'overdue');
    room.start();
    for (const { state } of [withdrawn, overdue.conversation])
      await peer.send(Acknowledgement, Handover.accept(state).message, { to: room.oid }).then(room.settled);
    expect([room.seen(), room.events[1].alarmId]).toEqual([['replied crossed', 'replied'], overdue.id]);

    const { id, opening } = stored.conversations.at(-1);
    const anew = await room.open(Incident, again(opening), { to: '2.999.9.2', answerWithin: 600 });
    await room.settled();
    expect([anew.id === id, sentBy(room).length]).toEqual([false, 1]);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@ucri2/client';
import { Acknowledgement, Handover, Incident } from '@ucri2/incident-transfer';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { ROOT } from '#tools/workspace.js';
import { database } from '../testing/database.js';
import { newAccount, newRoom, sandbox, sentBy } from '../testing/rooms.js';
import { MIGRATIONS } from './tables.js';

// Users hold tables like these. For a new version, add a dump; never change one.
const fixture = (name) => readFileSync(join(ROOT, 'tools', 'fixtures', name), 'utf8');

it('the newest version of the tables has a dump', () => {
  expect(fixture(`tables-version-${MIGRATIONS.length}.sql`)).toContain(`released_${MIGRATIONS.length}.room`);
});

describe('the tables of version 1', async () => {
  const dump = fixture('tables-version-1.sql');
  await (database.exec ? database.exec(dump) : database.query(dump));
  const stored = JSON.parse(fixture('tables-version-1.json'));
  const room = await newRoom({ ...(await newAccount({ oid: '2.999.7.1' })), schema: 'released_1' });

  it('open whole', async () => {
    const { outbox, events, deadLetters } = await room.status();
    expect({
      conversations: await room.conversations(),
      histories: await Promise.all(stored.conversations.map(({ id }) => room.history(id))),
      deadLetters: await room.deadLetters(),
      status: { outbox, events, deadLetters },
    }).toMatchObject(stored);
  });

  it('have the columns and indexes of new ones', async () => {
    async function layoutOf({ options: { schema } }) {
      const { rows } = await database.query(
        `select concat_ws(' ', table_name, column_name, data_type, is_nullable) as line from information_schema.columns where table_schema = $1
        union all select replace(indexdef, $1, '') from pg_indexes where schemaname = $1 order by line`,
        [schema],
      );
      return rows;
    }
    expect(await layoutOf(room)).toEqual(await layoutOf(await newRoom()));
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

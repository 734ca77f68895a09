import { app, Incident } from '@ucri2/incident-transfer';
import { sql as drizzleSql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import knex from 'knex';
import { CamelCasePlugin, Kysely, sql as kyselySql, ParseJSONResultsPlugin, PostgresDialect } from 'kysely';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { postgresUrl } from '#tools/testing/control-room/database.js';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newPool } from '#tools/testing/control-room/pools.js';
import { newPeer, newRoom, rejection, sentBy, until } from '#tools/testing/control-room/rooms.js';
import { fromDrizzle, fromKnex, fromKysely, fromTypeOrm } from './index.js';

const types = {
  getTypeParser: (oid) => (oid === 25 ? (text) => text.toUpperCase() : pg.types.getTypeParser(oid)),
};

function kyselyOn(pool) {
  const plugins = [new CamelCasePlugin(), new ParseJSONResultsPlugin()];
  return new Kysely({ dialect: new PostgresDialect({ pool }), plugins });
}

async function typeOrm() {
  const source = new DataSource({ type: 'postgres', url: postgresUrl, driver: pg, extra: { types } });
  onTestFinished(() => source.destroy());
  return source.initialize();
}

/** Each is set up to change the results of its own queries. `transact` commits unless its work throws. */
const ORMS = {
  Drizzle() {
    const root = drizzle({ client: newPool({ types }) });
    const execute = (tx, text) => tx.execute(drizzleSql.raw(text));
    return { root, adapter: fromDrizzle, execute, transact: (work) => root.transaction(work) };
  },
  Knex() {
    const connection = { connectionString: postgresUrl, types };
    const root = knex({ client: 'pg', version: '15', connection, postProcessResponse: () => 'changed' });
    onTestFinished(() => root.destroy());
    return {
      root,
      adapter: fromKnex,
      execute: (trx, text) => trx.raw(text),
      transact: (work) => root.transaction(work),
    };
  },
  Kysely() {
    const root = kyselyOn(newPool());
    const execute = (trx, text) => kyselySql.raw(text).execute(trx);
    return { root, adapter: fromKysely, execute, transact: (work) => root.transaction().execute(work) };
  },
  async "TypeORM's manager"() {
    const root = await typeOrm();
    const execute = (manager, text) => manager.query(text);
    return { root, adapter: fromTypeOrm, execute, transact: (work) => root.transaction(work) };
  },
  async "TypeORM's query runner"() {
    const orm = await ORMS["TypeORM's manager"]();
    return { ...orm, transact: (work) => orm.transact(({ queryRunner }) => work(queryRunner)) };
  },
};

async function setUp() {
  const [room, peer] = [await newRoom(), await newPeer()];
  const incident = openingOf(app, { issue: "Wer ruft? $1 'Tür' \\ zu" });
  const open = (transaction) =>
    room.open(Incident, incident, { to: peer.oid, answerWithin: 600, transaction });
  await room.sql('create table ucri2.handovers (conversation text)');
  const insert = (id) => `insert into ${room.options.schema}.handovers values ('${id}')`;
  const stored = async () => [await room.conversations(), await room.sql('select * from ucri2.handovers')];
  return { room, incident, open, insert, stored };
}

describe.each(Object.keys(ORMS))('%s', (name) => {
  it("commits the user's row together with the message, which is then sent", async () => {
    const [{ adapter, execute, transact }, { room, incident, open, insert, stored }] = [
      await ORMS[name](),
      await setUp(),
    ];
    const conversation = await transact(async (tx) => {
      // The second is a repeat, which it can only see if it waits for the first.
      const [first, second] = await Promise.all([open(adapter(tx)), open(adapter(tx))]);
      expect(second).toEqual(first);
      await execute(tx, insert(first.id));
      expect(await stored()).toEqual([[], []]);
      return first;
    });
    expect(conversation.opening).toEqual(incident);
    expect(await stored()).toEqual([[conversation], [{ conversation: conversation.id }]]);
    room.start();
    await until(() => sentBy(room).length === 1);
  });

  it('rolls both back', async () => {
    const [{ adapter, execute, transact }, { room, open, insert, stored }] = [
      await ORMS[name](),
      await setUp(),
    ];
    const failing = transact(async (tx) => {
      await execute(tx, insert((await open(adapter(tx))).id));
      throw new Error('The dispatcher has changed her mind');
    });
    await expect(failing).rejects.toThrow('changed her mind');
    expect([await stored(), (await room.status()).outbox.count]).toEqual([[[], []], 0]);
  });

  it('gets a TypeError without its adapter, outside a transaction, and after its end', async () => {
    const [{ root, adapter, transact }, { open, stored }] = [await ORMS[name](), await setUp()];
    const naming = { name: 'TypeError', message: expect.stringContaining(adapter.name) };
    const ended = await transact(async (tx) => {
      expect(await rejection(open(tx))).toMatchObject(naming);
      return adapter(tx);
    });
    expect(await rejection(open(root))).toMatchObject(naming);
    for (const wrong of [root, undefined, {}])
      expect(() => adapter(wrong)).toThrow(expect.objectContaining(naming));
    expect(await rejection(open(ended))).toBeInstanceOf(TypeError);
    expect(await stored()).toEqual([[], []]);
  });
});

it('Kysely on a pool whose parser changes text is refused before anything is written', async () => {
  const { open, stored } = await setUp();
  const error = await kyselyOn(newPool({ types }))
    .transaction()
    .execute((trx) => rejection(open(fromKysely(trx))));
  expect(error).toMatchObject({ name: 'TypeError', message: expect.stringContaining('parser for text') });
  expect(await stored()).toEqual([[], []]);
});

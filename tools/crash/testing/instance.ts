// One process of a control room. It opens the conversations that the table `orders` lists, answers those of
// its peer, and writes one row for each event. It keeps telling its parent whether it listens.
import { setTimeout as sleep } from 'node:timers/promises';
import { openControlRoom } from '@ucri2/control-room';
import pg from 'pg';
import { PLAYS } from './plays.js';

const { url, schema, account, peer, answerWithin, confirmWithin } = JSON.parse(process.env.INSTANCE);
const pool = new pg.Pool({ connectionString: url }).on('error', () => {});
pool.on('connect', (client) => client.on('error', () => {}));
process.on('disconnect', () => process.exit());
process.on('warning', () => process.exit(1));

/** The database may be restarting. */
async function persistently(work) {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (['TypeError', 'ValidationError'].includes(error.name)) throw error;
      await sleep(100);
    }
  }
}

const apps = [...new Set(PLAYS.map(({ app }) => app))];
const room = await persistently(() =>
  openControlRoom({ ...account, apps, database: pool, schema, confirmWithin }),
);

async function onEvent({ id, type, conversation, messageId, alarm }, transaction) {
  await transaction.query(`insert into ${schema}.worklist values ($1, $2, $3, $4, $5)`, [
    id,
    type,
    conversation?.id,
    messageId,
    alarm,
  ]);
  if (type !== 'opened') return;
  const { steps } = PLAYS.find(
    (play) => play.app.id === conversation.appId && play.name === conversation.opening.internalId,
  );
  let { state } = conversation;
  for (const step of steps) ({ state } = await room.reply(conversation.id, step(state)));
}

async function openNext() {
  const transaction = await pool.connect();
  try {
    await transaction.query('begin');
    const { rows } = await transaction.query(
      `delete from ${schema}.orders where id = (select id from ${schema}.orders order by id limit 1 for update skip locked) returning *`,
    );
    for (const { play, opening } of rows) {
      await room.open(PLAYS[play].app.conversation.opening, opening, {
        to: peer,
        answerWithin,
        transaction,
      });
    }
    await transaction.query('commit');
    transaction.release();
    return rows.length > 0;
  } catch (error) {
    transaction.release(true);
    throw error;
  }
}

room.run({ onEvent, onError() {}, handlerTimeoutMs: 5000, signal: new AbortController().signal });
setInterval(() => process.send({ listening: room.client.status().listening }), 100);
for (;;) if (!(await persistently(openNext))) await sleep(100);

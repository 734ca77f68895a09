// One process of a control room, which makes the calls that its parent asks for.
import { openControlRoom } from '@ucri2/control-room';
import { app } from '@ucri2/incident-transfer';
import pg from 'pg';

const { url, schema, account } = JSON.parse(process.env.INSTANCE);
const pool = new pg.Pool({ connectionString: url });
process.on('disconnect', () => process.exit());
process.on('warning', () => process.exit(1));

const opening = openControlRoom({ ...account, apps: [app], database: pool, schema, retryDelayMs: 5 });
let transaction: pg.PoolClient | undefined;

const commands = {
  /** With `hangs`, the handler does its work, tells the parent, and never ends. */
  run(room, { hangs } = {}) {
    async function onEvent({ type, conversation, alarmId }, own) {
      await own.query(`insert into ${schema}.worklist values ($1, $2, $3)`, [type, conversation.id, alarmId]);
      if (hangs) await new Promise(() => process.send({ isHanging: true }));
    }
    room.run({ onEvent, onError() {}, signal: new AbortController().signal });
  },
  /** The calls up to `commit` join one transaction. It gives the server's id of that connection. */
  async begin() {
    transaction = await pool.connect();
    await transaction.query('begin');
    return transaction.processID;
  },
  async commit() {
    await transaction.query('commit');
    transaction.release();
    transaction = undefined;
  },
  query: async (_, text, values) => (await transaction.query(text, values)).rows,
  resolve: (room, id, note) => room.resolve(id, { note, transaction }),
  settle: (room, id, outcome) => room.settle(id, outcome, { transaction }),
};

process.on('message', async ({ id, name, args }) => {
  try {
    process.send({ reply: { id, value: await commands[name](await opening, ...args) } });
  } catch (error) {
    process.send({ reply: { id, error: String(error) } });
  }
});
await opening;
process.send({ isReady: true });

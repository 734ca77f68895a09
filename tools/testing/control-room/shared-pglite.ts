// To start a PGlite, and to make a room's tables, each takes longer than most tests. So a process has one PGlite
// for all its files, and a test gets the emptied tables of an earlier one. On PostgreSQL each test migrates its own.
import { randomUUID } from 'node:crypto';
import { onTestFinished, TestRunner } from 'vitest';
import { PreparedStatements } from '../../postgres/prepared-pglite.js';
import { emptyPglite } from '../pglite.js';

// The modules of a test file do not outlast it.
globalThis.sharedPglite ??= { spareSchemas: { room: [], gateway: [] }, alteredSchemas: new Set() };
const shared = globalThis.sharedPglite;

const ALTERS_SCHEMA = /^\s*(?:create|alter|drop) .*?((?:room|gateway)_[\da-f]{8})/s;

/** Notes each schema that is altered, which no later test may get, and prepares the room's own statements. */
function watched(target, statements) {
  const asItIs = target.query.bind(target);
  target.query = (text, params, options) => {
    shared.alteredSchemas.add(ALTERS_SCHEMA.exec(text)?.[1]);
    // Only the room passes options. A test's and a handler's statements run as they are.
    return options ? statements.query(target, text, params, options) : asItIs(text, params);
  };
  return target;
}

async function startPglite() {
  const [pglite, statements] = [await emptyPglite(), new PreparedStatements()];
  const transaction = pglite.transaction.bind(pglite);
  pglite.transaction = (work) => transaction((connection) => work(watched(connection, statements)));
  return watched(pglite, statements);
}

export async function sharedPglite() {
  shared.pglite ??= await startPglite();
  return shared.pglite;
}

/** Leaves nothing for the next file but the spare schemas. */
export async function tidyUp() {
  const { rows } = await shared.pglite.query(
    `select format('drop schema %I cascade;', nspname) as dropping from pg_namespace
    where nspname !~ '^pg_|^information_schema$' and nspname <> all($1)`,
    [Object.values(shared.spareSchemas).flat()],
  );
  await shared.pglite.exec(
    `${rows.map(({ dropping }) => dropping).join('')} create schema public; reset all`,
  );
}

/** Makes a schema what the migration leaves for a new room or gateway with this OID. */
async function empty(schema, oid) {
  const emptying = ({ tablename }) =>
    tablename === 'gateway'
      ? `update ${schema}.gateway set acknowledged = 0;`
      : `delete from ${schema}.${tablename};`;
  await shared.pglite.transaction(async (transaction) => {
    const [{ version }] = (await transaction.query(`select version from ${schema}.room`)).rows;
    const { rows } = await transaction.query('select tablename from pg_tables where schemaname = $1', [
      schema,
    ]);
    await transaction.exec(`
      set local session_replication_role = replica;
      ${rows.map(emptying).join('')}
      select setval(oid, 1, false) from pg_class where relkind = 'S' and relnamespace = '${schema}'::regnamespace`);
    await transaction.query(`insert into ${schema}.room (oid, version) values ($1, $2)`, [oid, version]);
  });
}

/** Calls `open` with a room's or a gateway's options, which get a schema unless they name one. */
export async function inFreshSchema(kind, options, open) {
  if ('schema' in options) return open(options);
  const isShared = options.database === shared.pglite && TestRunner.getCurrentTest() !== undefined;
  const spare = isShared ? shared.spareSchemas[kind].pop() : undefined;
  if (spare) await empty(spare, options.oid);
  const schema = spare ?? `${kind}_${randomUUID().slice(0, 8)}`;
  let hasTables = false;
  // These hooks run in reverse, so the room has stopped by then.
  if (isShared)
    onTestFinished(
      () => hasTables && !shared.alteredSchemas.has(schema) && shared.spareSchemas[kind].push(schema),
    );
  const opened = await open({ ...options, schema });
  hasTables = true;
  // Its first migration does not count.
  shared.alteredSchemas.delete(schema);
  return opened;
}

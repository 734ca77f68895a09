import type { Sql } from './store.js';
import { MIGRATIONS } from './tables.js';

async function storedVersion(sql: Sql, schema: string): Promise<number> {
  const tables = await sql("select from pg_tables where schemaname = $1 and tablename = 'gateway'", schema);
  const [row] = tables.length > 0 ? await sql<'version'>('select version::text from ucri2.gateway') : [];
  return Number(row?.version ?? 0);
}

/** Brings the tables to this release's version. Run it in a transaction, after the room has made the schema. */
export async function migrate(sql: Sql, schema: string, migrations: string[][] = MIGRATIONS): Promise<void> {
  await sql('select pg_advisory_xact_lock(hashtextextended($1, 0))', `${schema}/gateway migration`);
  const version = await storedVersion(sql, schema);
  if (version === migrations.length) return;
  if (version > migrations.length) {
    throw new TypeError(
      `The gateway's tables in ${schema} have version ${version}, and this release knows ${migrations.length}. Upgrade @ucri2/gateway.`,
    );
  }
  for (const statement of migrations.slice(version).flat()) await sql(statement);
  await sql('update ucri2.gateway set version = $1', migrations.length);
}

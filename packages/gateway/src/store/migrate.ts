import type { Sql } from '@ucri2/control-room/internal';
import { MIGRATIONS } from './tables.js';

async function storedVersion(sql: Sql): Promise<number> {
  const tables =
    await sql`select tablename from pg_tables where schemaname = ${sql.schema} and tablename = 'gateway'`;
  const [row] = tables.length > 0 ? await sql<{ version: number }>`select version from ucri2.gateway` : [];
  return row?.version ?? 0;
}

/** Brings the tables to this release's version. Run it in a transaction, after the room has made the schema. */
export async function migrate(sql: Sql, migrations: string[][] = MIGRATIONS): Promise<void> {
  await sql.execute`select from pg_advisory_xact_lock(hashtextextended(${`${sql.schema}/gateway migration`}, 0))`;
  const version = await storedVersion(sql);
  if (version === migrations.length) return;
  if (version > migrations.length) {
    throw new TypeError(
      `The gateway's tables in ${sql.schema} have version ${version}, and this release knows ${migrations.length}. Upgrade @ucri2/gateway.`,
    );
  }
  for (const statement of migrations.slice(version).flat()) await sql.executeOnce(statement);
  await sql.execute`update ucri2.gateway set version = ${migrations.length}`;
}

import { lock } from './locks.js';
import type { Sql } from './sql.js';
import { MIGRATIONS } from './tables.js';

interface Server {
  version: number;
  encoding: string;
  has_schema: boolean;
  has_tables: boolean;
}

async function checkedServer(sql: Sql): Promise<Server> {
  const [server] = (await sql`
    select current_setting('server_version_num')::integer as version,
      current_setting('server_encoding') as encoding,
      exists (select from pg_namespace where nspname = ${sql.schema}) as has_schema,
      exists (select from pg_tables where schemaname = ${sql.schema} and tablename = 'room') as has_tables`) as [
    Server,
  ];
  if (server.version < 150_000) throw new TypeError('database must be PostgreSQL 15 or later');
  // Any other encoding refuses some names, and a peer may send any.
  if (server.encoding !== 'UTF8' && server.encoding !== 'SQL_ASCII') {
    throw new TypeError(`database must have the encoding UTF8, not ${server.encoding}`);
  }
  return server;
}

async function storedVersion(sql: Sql, oid: string, latest: number): Promise<number> {
  const [room] = await sql<{ oid: string; version: number }>`select oid, version from ucri2.room`;
  if (room?.oid !== oid) {
    throw new TypeError(
      `The schema ${sql.schema} belongs to the OID ${room?.oid}. Give each room its own schema.`,
    );
  }
  if (room.version > latest) {
    throw new TypeError(
      `The tables in ${sql.schema} have version ${room.version}, and this release knows ${latest}. Upgrade @ucri2/control-room.`,
    );
  }
  return room.version;
}

/** Brings the tables to this release's version. Run it in a transaction: it does all of that or nothing. */
export async function migrate(sql: Sql, oid: string, migrations: string[][] = MIGRATIONS): Promise<void> {
  await lock(sql, ['migration']);
  const { has_schema, has_tables } = await checkedServer(sql);
  const version = has_tables ? await storedVersion(sql, oid, migrations.length) : 0;
  if (version === migrations.length) return;

  // `if not exists` would need the right to create schemas even where an administrator has made this one.
  if (!has_schema) await sql.executeOnce(`create schema "${sql.schema}"`);
  for (const statement of migrations.slice(version).flat()) await sql.executeOnce(statement);
  await sql.execute`
    insert into ucri2.room (oid, version) values (${oid}, ${migrations.length})
    on conflict (oid) do update set version = excluded.version`;
}

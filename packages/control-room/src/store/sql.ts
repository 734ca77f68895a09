import { createHash } from 'node:crypto';
import { sortedJson } from '@ucri2/common/internal';
import type { Preparing } from '../database/database.js';
import { DatabaseError, EndedTransactionError } from '../errors.js';

type Query = <Row>(parts: readonly string[], ...values: unknown[]) => Promise<Row[]>;

/**
 * Runs a query. Each `${value}` becomes a parameter, so no text from outside can become SQL.
 * Queries name their tables `ucri2.…`, which stands for the room's schema.
 */
export interface Sql extends Query {
  readonly schema: string;
  /** For a query whose best plan depends on its parameters, or on how long a queue is at the moment. */
  readonly plannedAnew: Query;
}

export function sqlOn(connection: Preparing, schema: string): Sql {
  function queryBy(run: Preparing['query']): Query {
    return async <Row>(parts: readonly string[], ...values: unknown[]) => {
      const text = parts
        .reduce((before, part, index) => `${before}$${index}${part}`)
        .replaceAll('ucri2.', `"${schema}".`);
      const params = values.map((value) => value ?? null);
      try {
        return (await run.call(connection, text, params)).rows as Row[];
      } catch (error) {
        const isOwn = error instanceof DatabaseError || error instanceof EndedTransactionError;
        throw isOwn ? error : new DatabaseError(error);
      }
    };
  }
  const { query, queryPrepared = query } = connection;
  return Object.assign(queryBy(queryPrepared), { schema, plannedAnew: queryBy(query) });
}

/** A `bigint` column. Drivers and their settings differ in how they give one. */
export type IdColumn = string | number | bigint;

/** A `timestamptz` column. */
export type TimeColumn = Date | string;

export function timeOf(column: TimeColumn): string {
  return new Date(column).toISOString();
}

/** Stands for any JSON values in a key, however long they are and whatever characters they hold. */
export function hashOf(...values: unknown[]): string {
  return createHash('sha256').update(sortedJson(values)).digest('base64url');
}

export function lockKey({ schema }: Sql, name: string): string {
  return `${schema}/${name}`;
}

/** Holds these names until the transaction ends. One order for all keeps two callers from blocking each other. */
export async function lock(sql: Sql, names: string[]): Promise<void> {
  const keys = [...new Set(names)].sort().map((name) => lockKey(sql, name));
  await sql`select pg_advisory_xact_lock(hashtextextended(key, 0)) from unnest(${keys}::text[]) as key`;
}

/** Fails with SQLSTATE 25P01 outside a transaction. The lock is the one that any `select` takes. */
export async function requireTransaction(sql: Sql): Promise<void> {
  await sql`lock table ucri2.messages in access share mode`;
}

/** The channel on which a room's instances tell each other of new work. A name has at most 63 bytes. */
export function channelOf(schema: string): string {
  return `ucri2_${createHash('sha256').update(schema).digest('hex').slice(0, 16)}`;
}

import { createHash } from 'node:crypto';
import type { RoomConnection } from '../database/database.js';
import { DatabaseError, EndedTransactionError } from '../errors.js';

// Only text crosses to the driver and back, and each row is one JSON text. So no result depends on the pool's type
// parsers, on an ORM's treatment of arrays, or on the server's DateStyle and time zone.

type Query = <Row>(parts: readonly string[], ...values: unknown[]) => Promise<Row[]>;

/**
 * Runs a statement that gives rows. Each `${value}` becomes a parameter, so no text from outside can become SQL.
 * Statements name their tables `ucri2.…`, which stands for the room's schema. A column that is null is left out.
 */
export interface Sql extends Query {
  readonly schema: string;
  /** For a query whose best plan depends on its parameters, or on how long a queue is at the moment. */
  readonly plannedAnew: Query;
  /** For a statement that gives no column. */
  execute(parts: readonly string[], ...values: unknown[]): Promise<void>;
  /** The same without parameters, and without keeping its plan. */
  executeOnce(text: string): Promise<void>;
}

/** A piece of a statement, with its own parameters. */
export class Fragment {
  readonly parts: readonly string[];
  readonly values: unknown[];

  constructor(parts: readonly string[], values: unknown[]) {
    this.parts = parts;
    this.values = values;
  }
}

export function fragment(parts: readonly string[], ...values: unknown[]): Fragment {
  return new Fragment(parts, values);
}

export function withCommas(fragments: Fragment[]): Fragment {
  return new Fragment(['', ...fragments.slice(1).map(() => ', '), ''], fragments);
}

/** Rows for `json_to_recordset`. A message must be JSON text within them, since PostgreSQL's text holds no NUL. */
export function json(rows: object[]): Fragment {
  return fragment`${JSON.stringify(rows)}::text::json`;
}

/** A time as milliseconds since 1970. */
export function millisecondsOf(time: Fragment): Fragment {
  return fragment`floor(extract(epoch from ${time}) * 1000)`;
}

export const NOW = millisecondsOf(fragment`clock_timestamp()`);

/** A list holds ids, hashes or OIDs, which JSON quotes just as PostgreSQL does. The statement casts it to an array. */
function render({ parts, values }: Fragment, params: unknown[]): string {
  return parts.reduce((before, part, index) => {
    const value = values[index - 1];
    if (value instanceof Fragment) return before + render(value, params) + part;
    const isList = Array.isArray(value);
    params.push(isList ? `{${JSON.stringify(value).slice(1, -1)}}` : (value ?? null));
    return `${before}$${params.length}${isList ? '::text' : ''}${part}`;
  });
}

export function sqlOn(connection: RoomConnection, schema: string): Sql {
  const { query, queryPrepared = query } = connection;

  async function run(method: RoomConnection['query'], statement: Fragment): Promise<unknown[]> {
    const params: unknown[] = [];
    const text = render(statement, params).replaceAll('ucri2.', `"${schema}".`);
    try {
      return (await method.call(connection, text, params)).rows;
    } catch (error) {
      const isOwn = error instanceof DatabaseError || error instanceof EndedTransactionError;
      throw isOwn ? error : new DatabaseError(error);
    }
  }

  function queryBy(method: RoomConnection['query']): Query {
    return async (parts, ...values) => {
      const statement = fragment`with result as (${new Fragment(parts, values)})
        select json_strip_nulls(to_json(result))::text as json from result`;
      return (await run(method, statement)).map((row) => JSON.parse((row as { json: string }).json));
    };
  }

  return Object.assign(queryBy(queryPrepared), {
    schema,
    plannedAnew: queryBy(query),
    async execute(parts: readonly string[], ...values: unknown[]) {
      await run(queryPrepared, new Fragment(parts, values));
    },
    async executeOnce(text: string) {
      await run(query, fragment([text]));
    },
  });
}

/** Fails with SQLSTATE 25P01 outside a transaction. The lock is the one that any `select` takes. */
export function requireTransaction(sql: Sql): Promise<void> {
  return sql.execute`lock table ucri2.messages in access share mode`;
}

/** The channel on which a room's instances tell each other of new work. A name has at most 63 bytes. */
export function channelOf(schema: string): string {
  return `ucri2_${createHash('sha256').update(schema).digest('hex').slice(0, 16)}`;
}

/** The pattern of what `isPlaceholderId` takes, for a stored subject. */
export const PLACEHOLDER_ID = fragment`'^(0[0-]{31,35}|f[f-]{31,35})$'`;

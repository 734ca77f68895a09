// What the room uses of the package `pg`, which it does not import: the user brings it.
import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';

export interface PgResult {
  rows: unknown[];
  command?: string;
}

export interface PgStatement {
  text: string;
  name?: string | undefined;
  types?: { getTypeParser(): (value: unknown) => unknown };
  query_timeout?: number;
}

/** The protocol on one socket. The client of `pg-native` has none. */
interface PgWire extends EventEmitter {
  stream: Duplex;
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: unknown, secretKey: unknown): void;
}

export interface PgClient extends EventEmitter {
  host: string;
  port: number;
  /** The server process, as the login has named it. A pooler names one that does not exist. */
  processID?: number;
  secretKey?: unknown;
  connection?: PgWire;
  connect(): Promise<unknown>;
  query(statement: string | PgStatement, params?: unknown[]): Promise<PgResult>;
  end(): Promise<void>;
}

export interface PgPoolClient extends PgClient {
  release(destroy?: boolean): void;
}

/** A user's wrapper around a pool may lack the optional members. */
export interface Pool extends EventEmitter {
  options?: { max?: number };
  idleCount?: number;
  Client?: new (options: unknown) => PgClient;
  /** Not public, but the only way to a client that has not logged in yet. Such a client has no `release`. */
  _clients?: (PgClient & Partial<PgPoolClient>)[];
  connect(): Promise<PgPoolClient>;
}

// With `binary: true` a value is a `Buffer`. The room asks only for text, whose binary form is that text.
const AS_SENT = { getTypeParser: () => String };

/** A statement whose results come as the server has sent them, whatever parsers the user has set. */
export function unparsed(text: string): PgStatement {
  return { text, types: AS_SENT };
}

/** The JSON in the only column of each row. */
export function jsonRows<Row>({ rows }: PgResult): Row[] {
  return rows.map((row) => JSON.parse(Object.values(row as object)[0]));
}

export function ignore(): void {}

/** Anything that runs a query, such as a `pg` client or a PGlite transaction. */
export interface Queryable {
  query(sql: string, params?: unknown[]): Promise<{ rows: unknown[] }>;
}

/** A connection for the room's own statements. Text comes back as it is, whatever parsers the user has set. */
export interface RoomConnection extends Queryable {
  /** Keeps the statement's plan for the next time. */
  queryPrepared?: Queryable['query'];
  /** For a handler's statements, which keep the user's parsers. */
  queryAsUser?: Queryable['query'];
}

/** The part of a `pg` pool that the room uses. */
export interface PgPool extends Queryable {
  readonly totalCount: number;
  connect(): Promise<unknown>;
}

/** The part of a PGlite that the room uses. */
export interface Pglite extends Queryable {
  transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T>;
  listen(channel: string, callback: (payload: string) => void): Promise<() => Promise<void>>;
}

/** What the server allows one transaction, in milliseconds. These free the locks of a frozen process. */
export interface Limits {
  /** For the wait on one lock. */
  lockMs: number;
  /** For one statement. */
  stepMs: number;
  /** For the pause between two statements. */
  idleMs: number;
}

/** One way to use both kinds of database. Its own failures are `DatabaseError`s; those of `work` pass through. */
export interface Database extends RoomConnection {
  /** How many transactions can run at once. */
  readonly connections: number;
  transaction<T>(limits: Limits, work: (connection: RoomConnection) => Promise<T>): Promise<T>;
  /** Passes on a channel's notifications until `signal` aborts. If it ends earlier, call it again. */
  listen(channel: string, onPayload: (payload: string) => void, signal: AbortSignal): Promise<void>;
  /** Reports the failures of idle connections. Returns how to stop. */
  watch(onError: (error: Error) => void): () => void;
}

export const USUAL_LIMITS: Limits = { lockMs: 15_000, stepMs: 20_000, idleMs: 5000 };

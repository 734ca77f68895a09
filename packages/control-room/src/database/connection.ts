import { asDatabaseError, DatabaseError, isRefusedByServer, timedOut } from '../errors.js';
import { closeIdleConnections, destroy } from './checkout.js';
import type { Limits, RoomConnection } from './database.js';
import { jsonRows, type PgPoolClient, type PgResult, type PgStatement, type Pool, unparsed } from './pg.js';
import type { PreparedStatements } from './prepared.js';
import { beginWith, READ_SESSION, type Session, SINGLE_STATEMENT_MS, sessionOf } from './session.js';
import { cancelStatement } from './side-connection.js';
import type { Backend, Watchdog } from './watchdog.js';

/** What the connections of one pool share. */
export interface PoolContext {
  pool: Pool;
  prepared: PreparedStatements;
  watchdog: Watchdog;
}

// On top of the server's own limit, for when the watchdog cannot reach the server either.
const SILENCE_MS = 10_000;
const ROLLBACK_MS = 1000;
// The room has its own limits. A shorter `query_timeout` of the pool would leave the statement running.
const NO_QUERY_TIMEOUT = 2 ** 31 - 1;
// The server has ended the session, or is a standby now. A new connection may lead to the new primary.
const WRONG_SERVER = /^(57P0.|25006)$/;

const sessions = new WeakMap<PgPoolClient, Session>();

/** A connection from the pool. One on which anything is in doubt is closed, not handed to the next user. */
export class PooledConnection implements RoomConnection {
  readonly client: PgPoolClient;
  /** Whether a statement has failed only because it was prepared. */
  hasLostStatement = false;
  /** Whether the network or the server has ended this connection. */
  isLost = false;
  private readonly context: PoolContext;
  private backend: Backend | undefined;
  private limitMs = SINGLE_STATEMENT_MS;
  private isReusable = true;
  /** Why no more can be sent. */
  private failure: DatabaseError | undefined;
  private cancelling: Promise<void> | undefined;
  private isInTransaction = false;
  private isCommitting = false;

  constructor(client: PgPoolClient, context: PoolContext) {
    // Without a listener, an error between two queries would end the process. The next query reports it.
    this.client = client.on('error', this.lose);
    this.context = context;
  }

  /** Call this first. */
  async readSession(): Promise<Session> {
    const session = sessions.get(this.client) ?? sessionOf(await this.control(READ_SESSION));
    sessions.set(this.client, session);
    // Otherwise there is a pooler, which may take another process for each transaction.
    if (session.pid === this.client.processID) this.backend = { pid: session.pid };
    return session;
  }

  async begin(limits: Limits): Promise<void> {
    this.isInTransaction = true;
    const results = (await this.control(beginWith(limits))) as unknown as PgResult[];
    [this.backend] = jsonRows<Backend>(results.at(-1) as PgResult);
    this.limitMs = limits.stepMs + SILENCE_MS;
  }

  query(text: string, params?: unknown[]): Promise<PgResult> {
    return this.send(this.own(text), params);
  }

  queryPrepared(text: string, params?: unknown[]): Promise<PgResult> {
    const { prepared } = this.context;
    const name = prepared.nameOf(text);
    return this.send({ ...this.own(text), name }, params).catch((error: unknown) => {
      if (name !== undefined) this.hasLostStatement ||= prepared.noteFailure(error);
      throw error;
    });
  }

  queryAsUser(statement: string, params?: unknown[]): Promise<PgResult> {
    return this.send(statement, params);
  }

  /** For a statement that no `Sql` runs, and whose failure nobody else turns into a `DatabaseError`. */
  control(text: string): Promise<PgResult> {
    return this.query(text).catch((error: unknown) => Promise.reject(asDatabaseError(error)));
  }

  async commit(): Promise<void> {
    if (this.failure) throw this.failure;
    this.isCommitting = true;
    const { command } = await this.query('commit').catch((error: unknown) => {
      throw new DatabaseError(error, { mayHaveCommitted: !isRefusedByServer(error) });
    });
    if (command === 'ROLLBACK')
      throw new DatabaseError({ code: '25P02', message: 'a statement of the transaction has failed' });
  }

  async rollBack(): Promise<void> {
    if (!this.isInTransaction) return;
    await this.send(this.own('rollback'), undefined, ROLLBACK_MS).catch(() => this.discard());
  }

  discard(): void {
    this.isReusable = false;
  }

  release(): void {
    const { client, context } = this;
    if (this.isLost) {
      context.watchdog.noteLoss();
      closeIdleConnections(context.pool);
    }
    // The place in the pool stays taken until then, so the server never has more processes than the pool allows.
    if (this.cancelling) this.cancelling.then(() => destroy(client));
    else if (this.isLost) destroy(client);
    else if (this.isReusable) client.off('error', this.lose).release();
    else client.release(true);
  }

  private readonly lose = (error: unknown): void => {
    this.isLost = true;
    this.failure ??= asDatabaseError(error);
  };

  private own(text: string): PgStatement {
    return { ...unparsed(text), query_timeout: NO_QUERY_TIMEOUT };
  }

  private giveUp(limitMs: number): void {
    // A rollback is late when a handler's query is still running, which says nothing about the network.
    this.isLost ||= limitMs !== ROLLBACK_MS || this.isCommitting;
    this.failure ??= timedOut(`a statement got no answer within ${limitMs} ms`);
    // A commit that waits for a synchronous replica would, if cancelled, count without that replica.
    if (!this.isCommitting) this.cancelling ??= cancelStatement(this.context.pool, this.client);
  }

  private send(
    statement: string | PgStatement,
    params?: unknown[],
    limitMs = this.limitMs,
  ): Promise<PgResult> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      const answer = this.client.query(statement, params);
      const timer = setTimeout(() => {
        this.giveUp(limitMs);
        fail(this.failure);
      }, limitMs);
      const stopWatching = this.context.watchdog.watch({
        sentAt: performance.now(),
        backend: this.backend,
        onLost: () => {
          this.lose(timedOut('the connection has stopped answering'));
          fail(this.failure);
        },
      });
      function stopWaiting(): void {
        clearTimeout(timer);
        stopWatching();
      }
      function fail(error: unknown): void {
        stopWaiting();
        reject(error);
      }
      answer.then(
        (result) => {
          stopWaiting();
          resolve(result);
        },
        (error: unknown) => {
          if (WRONG_SERVER.test(Object(error).code)) this.isLost = true;
          fail(error);
        },
      );
    });
  }
}

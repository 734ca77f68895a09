import type { EventEmitter } from 'node:events';
import { DatabaseError } from '../errors.js';
import { withinLimit } from '../waiting.js';
import type { PgPool, Preparing } from './database.js';
import type { PreparedStatements } from './prepared.js';

type Statement = string | { name: string; text: string };
type Rows = Promise<{ rows: unknown[] }>;

interface PgClient extends EventEmitter {
  query(statement: Statement, params?: unknown[]): Rows;
  release(destroy?: boolean): void;
}

// On top of the server's own limit. A connection that the network has swallowed never answers.
const SILENCE_MS = 10_000;
const ROLLBACK_MS = 1000;

const silence = (): DatabaseError => new DatabaseError({ code: 'ETIMEDOUT' });
const ignore = (): void => {};

export function wrapped(error: unknown): never {
  throw error instanceof DatabaseError ? error : new DatabaseError(error);
}

export function connect(pool: PgPool): Promise<PgClient> {
  const connecting = pool.connect() as Promise<PgClient>;
  return withinLimit(connecting, SILENCE_MS, () => {
    connecting.then((late) => late.release(), ignore);
    return silence();
  }).catch(wrapped);
}

/** A connection from the pool. One on which anything is in doubt is closed, not handed to the next user. */
export class Connection implements Preparing {
  readonly client: PgClient;
  /** Whether a statement has failed only because it was prepared. */
  hasLostStatement = false;
  private readonly limitMs: number;
  private readonly prepared: PreparedStatements;
  private isInDoubt = false;

  constructor(client: PgClient, stepMs: number, prepared: PreparedStatements) {
    // Without a listener, an error between two queries would end the process. The next query reports it.
    this.client = client.on('error', ignore);
    this.limitMs = stepMs + SILENCE_MS;
    this.prepared = prepared;
  }

  query(statement: Statement, params?: unknown[], limitMs: number = this.limitMs): Rows {
    return withinLimit(this.client.query(statement, params), limitMs, () => {
      this.isInDoubt = true;
      return silence();
    });
  }

  queryPrepared(text: string, params?: unknown[]): Rows {
    const name = this.prepared.nameOf(text);
    if (name === undefined) return this.query(text, params);
    return this.query({ name, text }, params).catch((error: unknown) => {
      this.hasLostStatement ||= this.prepared.noteFailure(error);
      throw error;
    });
  }

  async rollBack(): Promise<void> {
    await this.query('rollback', undefined, ROLLBACK_MS).catch(() => this.discard());
  }

  discard(): void {
    this.isInDoubt = true;
  }

  release(): void {
    if (!this.isInDoubt) this.client.off('error', ignore);
    this.client.release(this.isInDoubt);
  }
}

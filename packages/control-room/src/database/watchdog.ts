import { setTimeout as sleep } from 'node:timers/promises';
import { jsonRows, type PgClient, type Pool, unparsed } from './pg.js';
import { onSideConnection } from './side-connection.js';

const PATIENCE_MS = 2000;

/** The server process behind a connection. */
export interface Backend {
  pid: number;
  /** When its transaction began, in seconds. With it, no other process of this `pid` can be mistaken for it. */
  transactionStart?: string;
}

export interface PendingStatement {
  sentAt: number;
  /** Unknown on a new connection, and behind a pooler outside a transaction. */
  backend: Backend | undefined;
  onLost(): void;
}

// A process whose state this user may not see counts as busy.
const BUSY_PIDS = `
  select pid::text from pg_stat_activity
  where (state like 'idle%' and state_change < now() - interval '${PATIENCE_MS} milliseconds') is not true`;

const TERMINATE = `
  select pg_terminate_backend(pid)::text from pg_stat_activity
  where pid = $1 and extract(epoch from xact_start) = $2`;

/**
 * A statement that waits for a lock and one on a half-open connection look the same: there is no answer. So when one
 * takes long, the watchdog asks the server whether it is working on it. A slow statement keeps its whole time limit,
 * and a dead connection is found within seconds.
 */
export class Watchdog {
  private readonly pool: Pool;
  private readonly pending = new Set<PendingStatement>();
  private isPatrolling = false;
  private lastLossAt = 0;

  constructor(pool: Pool) {
    this.pool = pool;
  }

  /** Returns what to call when the statement has ended. */
  watch(statement: PendingStatement): () => void {
    this.pending.add(statement);
    if (!this.isPatrolling) this.patrol();
    return () => this.pending.delete(statement);
  }

  /** A connection of this pool has been lost. */
  noteLoss(): void {
    this.lastLossAt = performance.now();
  }

  private async patrol(): Promise<void> {
    this.isPatrolling = true;
    while (this.pending.size > 0) {
      await sleep(PATIENCE_MS, undefined, { ref: false });
      const slow = [...this.pending].filter(({ sentAt }) => performance.now() - sentAt >= PATIENCE_MS);
      // The server cannot be asked about these, so they share the fate of the other connections.
      for (const { backend, sentAt, onLost } of slow) if (!backend && sentAt < this.lastLossAt) onLost();
      const known = slow.filter(({ backend }) => backend);
      if (known.length > 0) await onSideConnection(this.pool, (client) => this.endLost(client, known));
    }
    this.isPatrolling = false;
  }

  private async endLost(client: PgClient, slow: PendingStatement[]): Promise<void> {
    const busy = new Set<unknown>(jsonRows(await client.query(unparsed(BUSY_PIDS))));
    const lost = slow.filter((statement) => this.pending.has(statement) && !busy.has(statement.backend?.pid));
    for (const { onLost } of lost) onLost();
    // The server does not know that the connection is dead, and would keep its locks until a time limit ends them.
    for (const { backend } of lost) {
      if (backend?.transactionStart)
        await client.query(unparsed(TERMINATE), [backend.pid, backend.transactionStart]);
    }
  }
}

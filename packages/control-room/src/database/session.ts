import { DatabaseError } from '../errors.js';
import type { Limits } from './database.js';
import { jsonRows, type PgResult } from './pg.js';

/** What the room learns of a connection when it first uses it. */
export interface Session {
  pid: number;
  /** Whether a statement on its own behaves as it would after `begin`. If not, each gets a transaction. */
  hasUsualSettings: boolean;
}

/** The time that a statement outside a transaction may take. */
export const SINGLE_STATEMENT_MS = 10_000;

export const READ_SESSION = `
  select json_build_object(
    'pid', pg_backend_pid(),
    'encoding', current_setting('client_encoding'),
    'hasUsualSettings',
      current_setting('default_transaction_isolation') = 'read committed'
      and current_setting('synchronous_commit') <> 'off'
      and extract(epoch from current_setting('statement_timeout')::interval) * 1000
        not between 1 and ${SINGLE_STATEMENT_MS - 1}
      and extract(epoch from current_setting('lock_timeout')::interval) * 1000
        not between 1 and ${SINGLE_STATEMENT_MS - 1}
  )::text`;

export function sessionOf(result: PgResult): Session {
  const [{ encoding, ...session }] = jsonRows(result) as [Session & { encoding: string }];
  // `pg` always writes UTF-8. Only a `SET` of the user's can make the server read it as something else.
  if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return session;
  throw new DatabaseError(undefined, { reason: `client_encoding must be UTF8, not ${encoding}` });
}

/**
 * Begins a transaction that does not depend on the user's settings, and gives its `Backend` last.
 * The locks rely on each statement seeing what was committed before it. And a message is deleted at the broker once
 * its commit is confirmed, so that commit must be on disk.
 */
export function beginWith({ lockMs, stepMs, idleMs }: Limits): string {
  return `begin isolation level read committed;
    set local statement_timeout = ${stepMs};
    set local lock_timeout = ${lockMs};
    set local idle_in_transaction_session_timeout = ${idleMs};
    select format('{"pid":%s,"transactionStart":"%s"}', pg_backend_pid(), extract(epoch from now())),
      case current_setting('synchronous_commit') when 'off' then set_config('synchronous_commit', 'on', true) end`;
}

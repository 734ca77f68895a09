import { ClientError } from '@ucri2/client';

// In these classes of SQLSTATE, PostgreSQL's message names at most a table, a role or a setting.
const QUOTES_NO_DATA = /^(08|25|28|3D|3F|40|42|53|55|57)...$/;

// The driver gives most of its own errors no code. Their text is only matched, since it may quote a setting's value.
const REASONS: [codeOrMessage: RegExp, reason: string][] = [
  [/password must be a/i, 'the server asks for a password, and the pool has none'],
  [/^SASL: /, 'the server and the pool do not agree on how to log in'],
  [/does not support SSL/, 'the pool asks for TLS, and the server has none'],
  [/establishing an SSL|^ERR_SSL_|^EPROTO$/, 'the TLS handshake has failed'],
  [/^[A-Z_]*(CERT|UNABLE_TO_VERIFY)[A-Z_]*$/, "the pool does not trust the server's certificate"],
  [/^ECONNREFUSED$/, 'nothing listens at its address'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'its host name cannot be resolved'],
  [
    /when trying to connect|connection timeout/,
    "there was no connection within the pool's connectionTimeoutMillis",
  ],
  [/^Query read timeout/, "a statement got no answer within the pool's query_timeout"],
  [/after calling end on the pool|^PGlite is clos/, 'it has been closed'],
  [/^Connection terminated|is not queryable|^(ECONNRESET|EPIPE)$/, 'the connection was lost'],
];

const reasons = new WeakMap<object, string | undefined>();

function reasonOf(fault: unknown, code: string | undefined): string | undefined {
  if (fault instanceof DatabaseError) return reasons.get(fault);
  const { message } = Object(fault);
  if (code && QUOTES_NO_DATA.test(code)) return message;
  return REASONS.find(([pattern]) => pattern.test(code ?? String(message)))?.[1];
}

/** The database has failed. It holds none of the driver's details, which can quote a row or a password. */
export class DatabaseError extends Error {
  override readonly name: string = 'DatabaseError';
  /** The SQLSTATE, or the system's code such as ECONNREFUSED. */
  readonly code: string | undefined;
  /** True if the reply to COMMIT was lost, so that the call may have taken effect. Otherwise it has stored nothing. */
  readonly mayHaveCommitted: boolean;

  constructor(fault: unknown, details: { reason?: string; mayHaveCommitted?: boolean } = {}) {
    const given = Object(fault).code;
    const code = typeof given === 'string' && /^[A-Z0-9_]{1,64}$/.test(given) ? given : undefined;
    const { reason = reasonOf(fault, code), mayHaveCommitted = false } = details;
    const doubt = mayHaveCommitted ? ' The transaction may have been committed.' : '';
    super(`The database has failed${code ? ` (${code})` : ''}${reason ? `: ${reason}` : ''}.${doubt}`);
    this.code = code;
    this.mayHaveCommitted = mayHaveCommitted;
    reasons.set(this, reason);
  }
}

export function asDatabaseError(error: unknown): DatabaseError {
  return error instanceof DatabaseError ? error : new DatabaseError(error);
}

export function timedOut(reason: string): DatabaseError {
  return new DatabaseError({ code: 'ETIMEDOUT' }, { reason });
}

/**
 * Whether the server itself has said no to a statement, as for a deferred constraint. With a lost connection, a
 * shutdown or a fault of the server (the classes 08, 53, 57, 58 and XX), the statement may have been carried out.
 */
export function isRefusedByServer(error: unknown): boolean {
  const { code, severity } = Object(error);
  return severity !== undefined && !/^(08|53|57|58|XX)/.test(code);
}

/** An event could not be handled, and will be offered again. `cause` is what `onEvent` has thrown. */
export class EventError extends Error {
  override readonly name: string = 'EventError';
  readonly eventId: string;

  constructor(eventId: string, attempt: number, cause: unknown) {
    const outcome =
      cause instanceof DatabaseError && cause.mayHaveCommitted
        ? `lost the reply to its commit in attempt ${attempt}, and will be offered again unless that took effect`
        : `was rolled back in attempt ${attempt}, and will be offered again`;
    super(`Event ${eventId} ${outcome}.`, { cause });
    this.eventId = eventId;
  }
}

/** A transaction is used after its end, or cannot serve the room at all. */
export class EndedTransactionError extends TypeError {}

/** The lease has passed to another instance, or has run out. */
export class LeaseError extends Error {
  override readonly name: string = 'LeaseError';
}

/** Whether an error's message may go into a log. That of any other error may hold patient data. */
export function isOwnError(error: unknown): error is Error {
  return [ClientError, DatabaseError, EventError, LeaseError].some((kind) => error instanceof kind);
}

/** Whether waiting can help. It cannot where the database objects to the data itself. */
export function isOutage(error: unknown): boolean {
  return error instanceof DatabaseError && !/^(22|54)...$/.test(error.code ?? '');
}

/** Whether another transaction holds a lock that was needed. */
export function isLockedOut(error: unknown): boolean {
  return error instanceof DatabaseError && (error.code === '55P03' || error.code === '40P01');
}

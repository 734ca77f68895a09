// In these classes of SQLSTATE, PostgreSQL's message names at most a table, a role or a setting.
const QUOTES_NO_DATA = /^(08|25|28|3D|3F|40|42|53|55|57)...$/;

/** The database has failed. It holds none of the driver's details, which can quote a row or a password. */
export class DatabaseError extends Error {
  override readonly name: string = 'DatabaseError';
  /** The SQLSTATE, or the system's code such as ECONNREFUSED. */
  readonly code: string | undefined;

  constructor(fault: unknown) {
    const { code, message } = Object(fault);
    const known = typeof code === 'string' && /^[A-Z0-9_]{1,64}$/.test(code) ? code : undefined;
    const words = known && QUOTES_NO_DATA.test(known) ? `: ${message}` : '';
    super(`The database has failed${known ? ` (${known})` : ''}${words}.`);
    this.code = known;
  }
}

/** An event could not be handled, and will be offered again. `cause` is what `onEvent` has thrown. */
export class EventError extends Error {
  override readonly name: string = 'EventError';
  readonly eventId: string;

  constructor(eventId: string, attempt: number, cause: unknown) {
    super(`Event ${eventId} was rolled back in attempt ${attempt}, and will be offered again.`, { cause });
    this.eventId = eventId;
  }
}

/** A handler's transaction is used after its end. */
export class EndedTransactionError extends TypeError {}

/** The lease has passed to another instance, or has run out. */
export class LeaseError extends Error {
  override readonly name: string = 'LeaseError';
}

/** Whether waiting can help. It cannot where the database objects to the data itself. */
export function isOutage(error: unknown): boolean {
  return error instanceof DatabaseError && !/^(22|54)...$/.test(error.code ?? '');
}

/** Whether another transaction holds a lock that was needed. */
export function isLockedOut(error: unknown): boolean {
  return error instanceof DatabaseError && (error.code === '55P03' || error.code === '40P01');
}

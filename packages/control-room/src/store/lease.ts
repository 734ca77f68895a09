import type { Sql } from './sql.js';

// Each of these is one statement outside any transaction, so a frozen instance holds no lock on the lease.

export const BROKER_PROBLEMS = ['broker-unreachable', 'broker-refuses'] as const;
export type BrokerProblem = (typeof BROKER_PROBLEMS)[number];

/** Takes the lease if it is free, or prolongs it. Gives whether this holder has it now. */
export async function takeLease(sql: Sql, holder: string, milliseconds: number): Promise<boolean> {
  const rows = await sql`
    update ucri2.room
    set listener = ${holder}, listened_at = clock_timestamp(),
      listens_until = clock_timestamp() + ${milliseconds} * interval '1 millisecond'
    where listener = ${holder} or listens_until <= clock_timestamp()
    returning oid`;
  return rows.length > 0;
}

export async function holdsLease(sql: Sql, holder: string): Promise<boolean> {
  const rows =
    await sql`select oid from ucri2.room where listener = ${holder} and listens_until > clock_timestamp()`;
  return rows.length > 0;
}

export function releaseLease(sql: Sql, holder: string): Promise<void> {
  return sql.execute`update ucri2.room set listener = null, listens_until = '-infinity' where listener = ${holder}`;
}

/** A problem dates from the last time that the broker worked, also if its kind has changed since. */
export function noteBrokerProblem(
  sql: Sql,
  holder: string,
  problem: BrokerProblem | undefined,
): Promise<void> {
  return sql.execute`
    update ucri2.room set broker_problem = ${problem},
      broker_problem_at = case when ${problem !== undefined} then coalesce(broker_problem_at, clock_timestamp()) end
    where listener = ${holder}`;
}

export function noteWrongKey(sql: Sql, holder: string, isWrong: boolean): Promise<void> {
  return sql.execute`
    update ucri2.room set wrong_key_at = case when ${isWrong} then clock_timestamp() end
    where listener = ${holder} and (wrong_key_at is not null) <> ${isWrong}`;
}

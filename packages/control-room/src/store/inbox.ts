import { lockKey, type Sql } from './sql.js';

export async function park(sql: Sql, lane: string, received: object): Promise<void> {
  await sql`insert into ucri2.inbox (lane, received) values (${lane}, ${JSON.stringify(received)})`;
}

/**
 * Locks a lane as `lock` does, and gives whether messages were parked in it just before.
 * If the last of them has left since, the next one merely waits in the inbox for a moment.
 */
export async function lockLane(sql: Sql, lane: string): Promise<{ hasParked: boolean }> {
  const [row] = await sql<{ has_parked: boolean }>`
    select pg_advisory_xact_lock(hashtextextended(${lockKey(sql, lane)}, 0)),
      exists (select from ucri2.inbox where lane = ${lane}) as has_parked`;
  return { hasParked: row?.has_parked === true };
}

/** The lanes in which messages wait, the oldest first. */
export async function parkedLanes(sql: Sql): Promise<string[]> {
  const rows = await sql<{ lane: string }>`select lane from ucri2.inbox group by lane order by min(id)`;
  return rows.map(({ lane }) => lane);
}

/** Removes and gives the oldest message of a lane. Lock the lane first. */
export async function unpark<Received>(sql: Sql, lane: string): Promise<Received | undefined> {
  const [row] = await sql<{ received: string }>`
    delete from ucri2.inbox where id = (select min(id) from ucri2.inbox where lane = ${lane})
    returning received`;
  return row && JSON.parse(row.received);
}

import type { Sql } from './sql.js';

export async function park(sql: Sql, lane: string, received: object): Promise<void> {
  await sql`insert into ucri2.inbox (lane, received) values (${lane}, ${JSON.stringify(received)})`;
}

export async function hasParked(sql: Sql, lane: string): Promise<boolean> {
  return (await sql`select id from ucri2.inbox where lane = ${lane} limit 1`).length > 0;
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

import type { Arrival } from '../decide/model.js';
import { waking } from './due-work.js';
import { json, type Sql } from './sql.js';

/** Keeps messages whose lanes are locked, so that they can be committed at the broker. */
export function park(sql: Sql, parked: { lane: string; arrival: Arrival }[]): Promise<void> {
  const rows = parked.map(({ lane, arrival }) => ({ lane, received: JSON.stringify(arrival) }));
  return sql.execute`
    with added as (
      insert into ucri2.inbox (lane, received)
      select * from json_to_recordset(${json(rows)}) as given (lane text, received text))
    ${waking(sql, ['inbox'])}`;
}

/** The lanes in which messages wait, the oldest first. */
export async function parkedLanes(sql: Sql): Promise<string[]> {
  const rows = await sql<{ lane: string }>`select lane from ucri2.inbox group by lane order by min(id)`;
  return rows.map(({ lane }) => lane);
}

/** Removes and gives the oldest message of a lane. Lock the lane first. */
export async function unpark(sql: Sql, lane: string): Promise<Arrival | undefined> {
  const [row] = await sql<{ received: string }>`
    delete from ucri2.inbox where id = (select min(id) from ucri2.inbox where lane = ${lane})
    returning received`;
  return row && JSON.parse(row.received);
}

import type { Sql } from './store.js';

/** An idempotency key and its request, both as hashes. */
export interface Claim {
  key: string;
  request: string;
}

/** The id of what a request has made. A text also names its incident, so that an erasure finds its key. */
export interface Made {
  id: string;
  incident?: string;
}

/** Gives false if the key is taken. It waits for a transaction that is about to take it. */
export async function takeKey(sql: Sql, { key, request }: Claim, { id, incident }: Made): Promise<boolean> {
  const rows = await sql(
    `insert into ucri2.gateway_keys (key, request, made, incident) values ($1, $2, $3, $4)
    on conflict do nothing returning true`,
    key,
    request,
    id,
    incident,
  );
  return rows.length > 0;
}

export async function useOfKey(
  sql: Sql,
  { key }: Claim,
): Promise<Record<'request' | 'made', string | null> | undefined> {
  const [row] = await sql<'request' | 'made'>(
    'select request, made from ucri2.gateway_keys where key = $1',
    key,
  );
  return row;
}

/** The keys stay, so that a late repeat sends nothing. */
export async function eraseOutcomes(sql: Sql, incident: string): Promise<void> {
  await sql('update ucri2.gateway_keys set made = null, incident = null where incident = $1', incident);
}

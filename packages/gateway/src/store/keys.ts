import type { Sql } from '@ucri2/control-room/internal';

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

/** Gives false if the key is taken, in any of its spellings. It waits for a transaction that is about to take it. */
export async function takeKey(sql: Sql, claim: Claim, spellings: Claim[], made: Made): Promise<boolean> {
  const rows = await sql.plannedAnew`
    insert into ucri2.gateway_keys (key, request, made, incident)
    select ${claim.key}, ${claim.request}, ${made.id}, ${made.incident}::uuid
    where not exists (select from ucri2.gateway_keys where key = any(${spellings.map(({ key }) => key)}::text[]))
    on conflict do nothing returning key`;
  return rows.length > 0;
}

/** `made` is missing once it has been erased. */
export function usesOfKeys(sql: Sql, claims: Claim[]): Promise<{ request: string; made?: string }[]> {
  return sql.plannedAnew`
    select request, made from ucri2.gateway_keys where key = any(${claims.map(({ key }) => key)}::text[])`;
}

/** The keys stay, so that a late repeat sends nothing. */
export function eraseOutcomes(sql: Sql, incident: string): Promise<void> {
  return sql.execute`update ucri2.gateway_keys set made = null, incident = null where incident = ${incident}`;
}

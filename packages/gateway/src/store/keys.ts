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

/** A hash has no comma. */
function keysOf(claims: Claim[]): string {
  return claims.map(({ key }) => key).join();
}

/** Gives false if the key is taken, in any of its spellings. It waits for a transaction that is about to take it. */
export async function takeKey(sql: Sql, claim: Claim, spellings: Claim[], made: Made): Promise<boolean> {
  const rows = await sql(
    `insert into ucri2.gateway_keys (key, request, made, incident) select $1, $2, $3, $4::uuid
    where not exists (select from ucri2.gateway_keys where key = any(string_to_array($5, ',')))
    on conflict do nothing returning true`,
    claim.key,
    claim.request,
    made.id,
    made.incident,
    keysOf(spellings),
  );
  return rows.length > 0;
}

export function usesOfKeys(sql: Sql, claims: Claim[]): Promise<Record<'request' | 'made', string | null>[]> {
  return sql(
    "select request, made from ucri2.gateway_keys where key = any(string_to_array($1, ','))",
    keysOf(claims),
  );
}

/** The keys stay, so that a late repeat sends nothing. */
export async function eraseOutcomes(sql: Sql, incident: string): Promise<void> {
  await sql('update ucri2.gateway_keys set made = null, incident = null where incident = $1', incident);
}

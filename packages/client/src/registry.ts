import { ClientError } from './errors.js';
import { Participant } from './generated.js';
import type { Api } from './http/api.js';
import { invalidReply, membersOf } from './http/exchange.js';
import { UCRI_CODES } from './ucri-codes.js';

/** The registry's entries, unchecked: one bad entry must spoil no other. */
export async function fetchEntries(api: Api, signal?: AbortSignal): Promise<Record<string, unknown>[]> {
  const { commParticipants } = membersOf((await api.call({ path: '/registry', signal })).text);
  if (!Array.isArray(commParticipants)) throw invalidReply('a registry');
  return commParticipants.map((entry) => Object(entry));
}

function readEntry(entry: Record<string, unknown>): Participant | undefined {
  const whole = Participant.read(entry);
  // An entry with an unusable key still says who the participant is.
  const result = whole.ok ? whole : Participant.read({ ...entry, key: undefined });
  return result.ok ? result.value : undefined;
}

export async function fetchParticipants(api: Api): Promise<Participant[]> {
  return (await fetchEntries(api)).flatMap((entry) => readEntry(entry) ?? []);
}

export async function fetchParticipant(api: Api, oid: string): Promise<Participant | undefined> {
  if (!/^\d[\d.]*$/.test(oid)) throw new TypeError('oid must be an OID: numbers joined by dots');
  try {
    const participant = readEntry(membersOf((await api.call({ path: `/registry/${oid}` })).text));
    if (!participant) throw invalidReply('a registry entry');
    return participant;
  } catch (error) {
    if (
      error instanceof ClientError &&
      error.kind === 'http' &&
      error.code === UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID
    )
      return undefined;
    throw error;
  }
}

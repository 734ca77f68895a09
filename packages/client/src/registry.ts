import type { Message } from '@ucri2/common';
import { ClientError } from './errors.js';
import { Participant } from './generated.js';
import type { Api } from './http/api.js';
import { membersOf } from './http/exchange.js';
import { invalidReply } from './http/failures.js';
import { UCRI_CODES } from './ucri-codes.js';

/** A registry entry as it came. It is unchecked, since a fault in one field must not spoil the others. */
export type Entry = Record<string, unknown>;

export async function fetchEntries(api: Api, signal?: AbortSignal): Promise<Entry[]> {
  const { commParticipants } = membersOf((await api.call({ path: '/registry', signal })).text);
  if (!Array.isArray(commParticipants)) throw invalidReply('a registry');
  return commParticipants.map((entry) => Object(entry));
}

/** Gives `undefined` for an unknown OID. A UCRM that is still starting makes it throw instead. */
export async function fetchEntry(api: Api, oid: string, signal?: AbortSignal): Promise<Entry | undefined> {
  if (!/^\d[\d.]*$/.test(oid)) throw new TypeError('oid must be an OID: numbers joined by dots');
  try {
    const entry = membersOf((await api.call({ path: `/registry/${oid}`, signal })).text);
    if (entry.id !== oid) throw invalidReply('a registry entry');
    return entry;
  } catch (error) {
    const isHttp = error instanceof ClientError && error.kind === 'http';
    if (isHttp && error.code === UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID) return undefined;
    throw error;
  }
}

/** What an entry is left with if that field is faulty, or has a value from a later version of the API. */
const WITHOUT: Entry = {
  type: undefined,
  key: undefined,
  status: 'unknown',
  transmitsUnsignedMessages: undefined,
};

/** No fault in an optional field hides a room. */
function readEntry(entry: Entry): Participant | undefined {
  const whole = Participant.read(entry);
  if (whole.ok) return whole.value;
  const faulty = whole.issues.map(({ path }) => path.split('/')[1]?.toLowerCase());
  const isFaulty = (name: string): boolean => faulty.includes(name.toLowerCase());
  const fallbacks = Object.entries(WITHOUT).filter(([name]) => isFaulty(name));
  // `read` takes a key in any letter case, so the faulty one may be spelt otherwise.
  const isReplaced = (key: string): boolean =>
    fallbacks.some(([name]) => name.toLowerCase() === key.toLowerCase());
  const kept = Object.entries(entry).filter(([key]) => !isReplaced(key));
  const rest = Participant.read(Object.fromEntries([...kept, ...fallbacks]));
  return rest.ok ? rest.value : undefined;
}

export async function fetchParticipants(api: Api): Promise<Participant[]> {
  return (await fetchEntries(api)).flatMap((entry) => readEntry(entry) ?? []);
}

export async function fetchParticipant(api: Api, oid: string): Promise<Participant | undefined> {
  const entry = await fetchEntry(api, oid);
  const participant = entry && readEntry(entry);
  if (entry && !participant) throw invalidReply('a registry entry');
  return participant;
}

/** Whether a UCRM lets this kind of message through to the participant. */
export function receives(
  { supportedApps }: Participant,
  { appId, appVersion, schemaId }: Pick<Message, 'appId' | 'appVersion' | 'schemaId'>,
): boolean {
  const app = supportedApps.find((each) => each.appId === appId && each.appVersion === appVersion);
  return app !== undefined && !app.unsupportedMessages?.includes(schemaId);
}

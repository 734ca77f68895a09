import { isPlaceholderId } from '@ucri2/common/internal';
import { type AnyConversation, conversationsAbout } from '../store/conversations.js';
import { laneOfConversation } from '../store/events.js';
import type { Letter } from '../store/messages.js';
import { hashOf, type Sql } from '../store/sql.js';

/** The incident that a message of an app without a flow is about, if it names one. */
export function incidentIdOf({ message }: Letter): string | undefined {
  const { sharedIncidentId } = message as { sharedIncidentId?: string };
  return sharedIncidentId?.toLowerCase();
}

/** The lane of all that passes between this room and a peer under one id, before any conversation is known. */
export function laneOfId(peer: string, id: string | undefined): string {
  return hashOf(peer, id);
}

/**
 * The conversations that a message of an app without a flow belongs to, newest first. It joins the lane of
 * the newest, so that a text never overtakes the incident that it is about.
 */
export async function relate(
  sql: Sql,
  letter: Letter,
): Promise<{ conversations: AnyConversation[]; lane: string }> {
  const id = incidentIdOf(letter);
  const conversations = id && !isPlaceholderId(id) ? await conversationsAbout(sql, letter.peer, id) : [];
  const [newest] = conversations;
  return { conversations, lane: newest ? laneOfConversation(newest.id) : laneOfId(letter.peer, id) };
}

import type { FlowState, Role } from '@ucri2/common';
import { isPlaceholderId, wholeSecondOf } from '@ucri2/common/internal';
import { decideOpening, type OpeningDecision, type Rules } from '../decide/opening.js';
import {
  type AnyConversation,
  handBack,
  insertConversation,
  lockBySubject,
  type OpeningColumns,
  type Parties,
  type StateColumns,
  type Stored,
  updateOpening,
} from '../store/conversations.js';
import type { Letter } from '../store/messages.js';
import type { Sql } from '../store/sql.js';
import { withdrawChanges } from './delivery.js';

// An own opening and a peer's are stored in the same way.

export function stateColumns(rules: Rules, state: FlowState): StateColumns {
  return { state, isAnswered: rules.isAnswered(state), hasEnded: rules.hasEnded(state) };
}

export function partiesOf({ peer, appId, appVersion }: Letter, role: Role): Parties {
  return { role, peer, appId, appVersion };
}

function openedBy(opening: Letter): Parties {
  return partiesOf(opening, opening.direction === 'out' ? 'sender' : 'receiver');
}

function openingColumns(
  rules: Rules,
  { message, warnings }: Letter,
  answerWithin: number | undefined,
): OpeningColumns {
  const until = rules.neededUntil?.(message);
  return {
    opening: message,
    warnings,
    answerWithin,
    neededUntil: until ? wholeSecondOf(until) / 1000 : undefined,
  };
}

/** Decides by the stored conversations, and locks them. */
export async function placeOpening(
  sql: Sql,
  rules: Rules,
  opening: Letter,
): Promise<OpeningDecision<Stored>> {
  const subject = rules.subjectOf(opening.message);
  // Thousands of conversations can have a placeholder, and none of them bears on this one.
  const earlier = isPlaceholderId(subject) ? [] : await lockBySubject(sql, openedBy(opening), subject);
  return decideOpening(rules, opening.message, earlier);
}

export async function beginConversation(
  sql: Sql,
  rules: Rules,
  opening: Letter,
  { ids, answerWithin }: { ids: string[]; answerWithin?: number },
): Promise<AnyConversation> {
  const { message, peer } = opening;
  const parties = openedBy(opening);
  const about = {
    subject: rules.subjectOf(message),
    isIncident: 'sharedIncidentId' in message,
    handsOver: rules.handsOver,
    ids,
  };
  const state = rules.flow.start(rules.restrict?.(message, ids) ?? message, { peer });
  const conversation = await insertConversation(sql, {
    ...parties,
    ...about,
    ...openingColumns(rules, opening, answerWithin),
    ...stateColumns(rules, state),
  });
  if (about.handsOver && !isPlaceholderId(about.subject)) {
    for (const id of await handBack(sql, conversation, about)) await withdrawChanges(sql, id);
  }
  return conversation;
}

export function changeConversation(
  sql: Sql,
  rules: Rules,
  opening: Letter,
  { id, answerWithin }: { id: string; answerWithin?: number },
): Promise<AnyConversation> {
  return updateOpening(sql, id, openingColumns(rules, opening, answerWithin));
}

import { isPlaceholderId } from '@ucri2/common/internal';
import { appNamed, type KnownApp } from '../apps.js';
import type { Ledger } from '../decide/ledger.js';
import { type Arrival, incidentIdOf, laneOf } from '../decide/model.js';
import { isConfirmation, isStatus } from '../decide/status.js';
import { newestNamedBy, type ReplyName } from '../store/conversations.js';
import { load } from '../store/load.js';
import { intakeLockOf } from '../store/locks.js';
import type { Sql } from '../store/sql.js';

/** An arrival, with where it belongs. Arrivals with the same lane keep their order. */
export interface Routed {
  arrival: Arrival;
  lane: string;
  subject?: string | undefined;
  /** For a reply whose id does not lead to it by way of the subject. */
  conversationId?: string | undefined;
  isOpening?: boolean;
}

function routeOf(apps: KnownApp[], arrival: Arrival): Routed & { lookUp?: ReplyName } {
  const { peer, appId, appVersion, schemaId, message } = arrival;
  const about = (subject: string | undefined): Routed => ({ arrival, subject, lane: laneOf(peer, subject) });
  if (isStatus(arrival)) return { arrival, lane: arrival.message.refMessageId.toLowerCase() };
  const rules = appNamed(apps, arrival)?.conversation;
  if (!rules) return about(incidentIdOf(arrival));
  if (schemaId === rules.opening.schemaId) return { ...about(rules.subjectOf(message)), isOpening: true };
  const replyId = rules.idOfReply(message);
  if (!rules.restrict && !isPlaceholderId(replyId)) return about(replyId);
  return { ...about(undefined), lookUp: { role: 'sender', peer, appId, appVersion, replyId } };
}

/** Most arrivals name their subject. A reply to a resource request names only its resource, so that is looked up. */
export async function route(sql: Sql, apps: KnownApp[], arrivals: Arrival[]): Promise<Routed[]> {
  const routes = arrivals.map((arrival) => routeOf(apps, arrival));
  const names = routes.flatMap(({ lookUp }) => lookUp ?? []);
  const found = names.length > 0 ? await newestNamedBy(sql, names) : [];
  return routes.map(({ lookUp, ...routed }) => {
    if (!lookUp) return routed;
    const { id, subject } = found.shift() ?? {};
    return { ...routed, subject, conversationId: id, lane: laneOf(lookUp.peer, subject) };
  });
}

export function locksOf({ lane, subject }: Routed): string[] {
  return subject === undefined ? [lane] : [lane, intakeLockOf(subject)];
}

/** Loads all that these arrivals can bear on. Take their locks first. */
export function loadFor(sql: Sql, routes: Routed[], owners: string[] = []): Promise<Ledger> {
  const arrivals = routes.map(({ arrival }) => arrival);
  const statuses = arrivals.filter(isStatus);
  const failures = statuses.filter((status) => !isConfirmation(status));
  const others = arrivals.filter((arrival) => !isStatus(arrival));
  return load(sql, {
    subjects: routes.map(({ subject }) => subject),
    conversationIds: routes.map(({ conversationId }) => conversationId),
    letters: [...others, ...failures],
    lanes: routes.map(({ lane }) => lane),
    messageIds: statuses.map(({ message }) => message.refMessageId),
    troubledIds: failures.map(({ message }) => message.refMessageId),
    owners,
    adds: { conversations: routes.filter(({ isOpening }) => isOpening).length, messages: others.length },
  });
}

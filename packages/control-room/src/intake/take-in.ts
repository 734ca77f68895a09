import { phrase } from '@ucri2/common/internal';
import { appNamed, type KnownApp } from '../apps.js';
import { incidentIdOf, laneOfId, relate } from '../record/incident.js';
import { conversationById } from '../store/conversations.js';
import { addEvent } from '../store/events.js';
import { insertMessage, noteRepeat, type Sighting, sightingOf } from '../store/messages.js';
import type { Sql } from '../store/sql.js';
import type { Arrival, Outcome } from './arrival.js';
import { answerAgain, takeInOpening } from './opening.js';
import { takeInReply } from './reply.js';
import { isStatus, takeInStatus } from './status.js';

/** What must be locked while an arrival is taken in. Arrivals with the same lane keep their order. */
export function laneOfArrival(apps: KnownApp[], arrival: Arrival): string {
  const { peer, schemaId, message } = arrival;
  if (isStatus(arrival)) return arrival.message.refMessageId.toLowerCase();
  const rules = appNamed(apps, arrival)?.conversation;
  if (!rules) return laneOfId(peer, incidentIdOf(arrival));
  return laneOfId(
    peer,
    schemaId === rules.opening.schemaId ? rules.subjectOf(message) : rules.idOfReply(message),
  );
}

async function takeInRepeat(
  sql: Sql,
  arrival: Arrival,
  sighting: Sighting,
  isOpening: boolean,
): Promise<Outcome> {
  const { hasSameId, messageRef, conversationId } = sighting;
  if (!hasSameId) await noteRepeat(sql, arrival, messageRef);
  if (conversationId === undefined) return {};
  if (isOpening && !hasSameId) await answerAgain(sql, conversationId);
  return { conversation: await conversationById(sql, conversationId) };
}

async function takeInNotice(sql: Sql, arrival: Arrival): Promise<Outcome> {
  const { peer, appId, appVersion, schemaId, message, warnings } = arrival;
  const { conversations, lane } = await relate(sql, arrival);
  const [conversation] = conversations;
  const conversationIds = conversations.map(({ id }) => id);
  const ref = await insertMessage(sql, arrival, {});
  await addEvent(
    sql,
    {
      type: 'notified',
      ...(conversation && { conversation }),
      peer,
      appId,
      appVersion,
      schemaId,
      message,
      warnings,
      conversationIds,
    },
    { ref, lane },
  );
  return { conversation };
}

/** Stores what an arrival means, with its event. Lock its lane first. */
export async function takeIn(sql: Sql, apps: KnownApp[], arrival: Arrival): Promise<Outcome> {
  if (isStatus(arrival)) return takeInStatus(sql, arrival);
  const rules = appNamed(apps, arrival)?.conversation;
  // The instance that has parked it may have other apps than this one.
  if (rules === undefined) {
    return {
      issues: [
        {
          code: 'unknown-app',
          path: '/payload/appId',
          ...phrase('room-lacks-app', "is not among the room's apps"),
        },
      ],
    };
  }
  const isOpening = arrival.schemaId === rules?.opening.schemaId;
  const sighting = await sightingOf(sql, arrival);
  if (sighting) return takeInRepeat(sql, arrival, sighting, isOpening);
  if (!rules) return takeInNotice(sql, arrival);
  return isOpening
    ? takeInOpening(sql, rules, arrival)
    : takeInReply(sql, apps, rules.idOfReply(arrival.message), arrival);
}

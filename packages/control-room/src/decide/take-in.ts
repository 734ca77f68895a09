import type { Issue } from '@ucri2/common';
import { isPlaceholderId, phrase } from '@ucri2/common/internal';
import { appNamed, type KnownApp } from '../apps.js';
import type { Ledger } from './ledger.js';
import { type Arrival, incidentIdOf, laneOf, type Outcome } from './model.js';
import { type TimeLimits, takeInOpening } from './peer-opening.js';
import { takeInReply } from './peer-reply.js';
import { isStatus, takeInStatus } from './status.js';

const UNKNOWN_APP: Issue = {
  code: 'unknown-app',
  path: '/payload/appId',
  ...phrase('room-lacks-app', "is not among the room's apps"),
};

/** Its event joins the newest conversation about its incident, so that a text never overtakes that. */
function takeInNotice(ledger: Ledger, arrival: Arrival): Outcome {
  const { peer, appId, appVersion, schemaId, message, warnings } = arrival;
  const incidentId = incidentIdOf(arrival);
  const related = ledger.conversations
    .filter(
      (each) =>
        each.isIncident && each.subject === incidentId && each.peer === peer && !isPlaceholderId(incidentId),
    )
    .reverse();
  const [newest] = related;
  const ref = ledger.addMessage(arrival, { incidentId });
  ledger.raise(
    {
      type: 'notified',
      ...(newest && { conversation: ledger.snapshot(newest) }),
      ...{ ...ledger.named(peer), appId, appVersion, schemaId, message, warnings },
      conversationIds: related.map(({ id }) => id),
    },
    { ref, lane: laneOf(peer, incidentId), peer },
  );
  return { conversation: newest };
}

/** Decides what an arrival means, with its events. */
export function takeIn(ledger: Ledger, room: TimeLimits & { apps: KnownApp[] }, arrival: Arrival): Outcome {
  if (isStatus(arrival)) return takeInStatus(ledger, arrival);
  const rules = appNamed(room.apps, arrival)?.conversation;
  // The instance that has parked it may have other apps than this one.
  if (rules === undefined) return { issues: [UNKNOWN_APP] };
  if (arrival.schemaId === rules?.opening.schemaId) return takeInOpening(ledger, rules, arrival, room);

  const sighting = ledger.sightingOf(arrival);
  if (sighting) {
    ledger.noteSighting(arrival, sighting);
    return { conversation: ledger.conversation(sighting.conversationId) };
  }
  return rules
    ? takeInReply(ledger, room.apps, rules.idOfReply(arrival.message), arrival)
    : takeInNotice(ledger, arrival);
}

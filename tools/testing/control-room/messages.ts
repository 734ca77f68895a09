import { randomUUID } from 'node:crypto';
import { EXAMPLES } from '../../fixtures/examples.js';

let sent = Date.parse('2026-05-12T14:03:20Z');

/** A timestamp that no other message of the test has. */
function nextTimestamp() {
  return new Date(++sent).toISOString();
}

/** The example that opens the app's conversation, with ids of its own. */
export function openingOf(app, fields) {
  const example = Object.values(EXAMPLES[app.id])[0];
  if (example.requestId) return { requestId: randomUUID(), ...fields };
  const resources = example.requestedResources && { requestedResources: resourcesNamed(randomUUID()) };
  return { ...example, sharedIncidentId: randomUUID(), ...resources, ...fields };
}

export function resourcesNamed(...ids) {
  return ids.map((resourceRequestId) => ({
    resourceRequestId,
    resourceType: 'Rettungswagen',
    resourceName: 'RTW',
  }));
}

/** The same opening, sent a moment later. */
export function again(opening, fields) {
  return { ...opening, sentByDispatcherAt: nextTimestamp(), ...fields };
}

export function textAbout({ sharedIncidentId }, message = 'Come from the north.') {
  return { sharedIncidentId, notifications: [{ timestamp: nextTimestamp(), message }] };
}

export const VEHICLE = {
  resourceId: '40-83-2',
  resourceName: 'Rettung Heide 40-83-2',
  resourceType: 'Rettungswagen',
};

/** The steps by which a receiver plays an app's flow to its end. Each takes the state before it. */
export function obligingSteps({ app, Handover, Booking, MutualAid, Lookup }) {
  if (Handover) return [Handover.accept, Handover.complete];
  if (Booking) return [Booking.accept, (state) => Booking.schedule(state, { plannedPickupTime: new Date() })];
  if (Lookup)
    return [(state) => Lookup.respond(state, { ...EXAMPLES[app.id].response, requestId: undefined })];
  return [
    (state) => MutualAid.accept(state, state.requests[0].resourceRequestId),
    (state) => MutualAid.deploy(state, state.requests[0].resourceRequestId, VEHICLE),
  ];
}

// The messages of the small system, written without the SDK.
import { randomUUID } from 'node:crypto';

function timestampFor(fault) {
  const twoHoursAhead = new Date(Date.now() + 7_200_000).toISOString();
  const now = new Date().toISOString();
  const wrong = {
    'no-zone': now.slice(0, -1),
    'local-offset': twoHoursAhead.replace('Z', '+02:00'),
    'local-time-as-utc': twoHoursAhead,
  };
  return wrong[fault] ?? now;
}

function resourceReplies({ resourceRequestId, resourceType }, at, { rejects, completes = true }) {
  const vehicle = { resourceId: '1', resourceName: 'Florian 1', resourceType };
  const acknowledgementStatus = rejects ? 'rejected' : 'accepted';
  const replies = [
    ['acknowledgement', { resourceRequestId, acknowledgementStatus, acknowledgedAt: at }],
    ['resource_acknowledgement', { resourceRequestId, acknowledgedResources: [vehicle], acknowledgedAt: at }],
    ['resource_deployed', { resourceRequestId, ...vehicle, deployedAt: at }],
  ];
  return rejects || !completes ? replies.slice(0, 1) : replies;
}

/** The replies as pairs of a schemaId and a message. */
export function repliesTo(appId, opening, habits) {
  const { fault, rejects, completes = true } = habits;
  const at = timestampFor(fault);
  if (appId.endsWith('_catalogue')) {
    const group = appId === 'classification_catalogue' && { classificationGroup: 'Brand' };
    const catalogue = [{ abbreviation: 'B1', description: 'Kleinbrand', ...group }];
    return [['response', { requestId: opening.requestId, catalogueVersion: '1', catalogue }]];
  }
  if (appId === 'resource_request') {
    const resources = opening.requestedResources.slice(0, fault === 'first-resource-only' ? 1 : undefined);
    return resources.flatMap((resource) => resourceReplies(resource, at, habits));
  }

  const sharedIncidentId = fault === 'own-incident-id' ? randomUUID() : opening.sharedIncidentId;
  const decision = (status, fields) => [
    'acknowledgement',
    { sharedIncidentId, acknowledgedByDispatcherAt: at, status, ...fields },
  ];
  if (rejects) return [decision('rejected')];
  if (!completes) return [decision('accepted')];
  if (appId === 'patient_transport') {
    // It confirms first, and then names the time, as the standard's flow has it.
    const time = { plannedPickupTime: opening.pickupTime };
    return [decision('accepted', time), decision('accepted', time)];
  }
  const note = fault === 'damaged-text' ? { additionalInformation: 'MÃ¼hle' } : {};
  const completion = [
    'completion',
    { sharedIncidentId, completedAt: at, status: 'completed_sucessfully', ...note },
  ];
  const wrong = {
    'completes-first': [completion, decision('accepted')],
    contradicts: [decision('accepted'), decision('rejected')],
  };
  return wrong[fault] ?? [decision('accepted'), completion];
}

/** The schemaId, the message, and the id by which a reply names it. */
export function openingFor(appId, words, id) {
  const now = new Date().toISOString();
  if (appId.endsWith('_catalogue')) return ['request', { requestId: id }, id];
  if (appId === 'notification_text')
    return ['notification', { sharedIncidentId: id, notifications: [{ timestamp: now, message: words }] }];

  const place = { address: { street: 'Am Markt', city: 'Uelzen' } };
  const patient = { name: 'Oldekop', phone: '0171 3920047' };
  const tomorrow = new Date(Date.now() + 86_400_000).toISOString();
  const resourceRequestId = randomUUID();
  const requestedResources = [{ resourceRequestId, resourceType: 'RTW', resourceName: 'RTW' }];
  const fields = {
    incident_transfer_with_patient: { missionLocation: place, patients: [patient] },
    patient_transfer: { patient },
    patient_transport: {
      patient,
      pickupLocation: place,
      destinationLocation: { coordinate: { lat: 52.6, lon: 10.1 } },
      pickupTime: now,
      arrivalTime: tomorrow,
    },
    resource_request: { missionLocation: place, patients: [patient], requestedResources },
  }[appId] ?? { missionLocation: place };
  const message = { sharedIncidentId: id, sentByDispatcherAt: now, additionalInformation: words, ...fields };
  return appId === 'resource_request' ? [appId, message, resourceRequestId] : ['incident', message, id];
}

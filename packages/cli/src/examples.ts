// Invented people and places. The first message of each app is the one that opens it.
const sharedIncidentId = '6c1f0a52-93be-4d17-8e40-5b7a2d9c3f18';
const opening = { sharedIncidentId, sentByDispatcherAt: '2026-05-12T14:03:20Z', internalId: '2026-051247' };
const answeredAt = '2026-05-12T14:03:55Z';

const home = { street: 'Amselstieg', houseNumber: '14b', postalCode: '29525', city: 'Uelzen', country: 'DE' };
const scene = {
  ...opening,
  classifications: ['RD1'],
  issue: 'Cyclist has fallen and is conscious',
  flashingLights: true,
  missionLocation: { coordinate: { lat: 52.9651, lon: 10.5672 }, address: home },
  informers: [{ name: 'Wendtland', surname: 'Ilka', phone: '+49 171 3920012' }],
};
const patient = { name: 'Oldekop', surname: 'Harm', gender: 'Male', dateOfBirth: '1951-10-27', age: 74 };

const decision = { sharedIncidentId, acknowledgedByDispatcherAt: answeredAt, status: 'accepted' };

function handover(incident: object): Record<string, object> {
  const completion = {
    sharedIncidentId,
    completedAt: '2026-05-12T15:21:00Z',
    status: 'completed_sucessfully',
  };
  return { incident, acknowledgement: decision, completion };
}

const resourceRequestId = '2026-051247-1';
const vehicle = {
  resourceId: '40-83-2',
  resourceName: 'Rettung Heide 40-83-2',
  resourceType: 'Rettungswagen',
};
const request = { requestId: 'b84e7d10-2a6c-4f93-a1d5-07c9e3f6b2a4' };

/** By appId and schemaId. They use only what a draft and 1.0 have in common, and so serve both. */
export const EXAMPLES: Record<string, Record<string, object>> = {
  incident_transfer: handover(scene),
  incident_transfer_with_patient: handover({ ...scene, patients: [patient] }),
  incident_transfer_police: handover({
    ...scene,
    classifications: ['VU'],
    victimPersons: [{ name: 'Oldekop', surname: 'Harm', dateOfBirth: '1951-10-27' }],
    eCallData: { timestamp: '2026-05-12T14:01:48Z', automaticActivation: true, numberOfPassengers: 1 },
  }),
  patient_transfer: handover({
    ...opening,
    issue: 'consultation_needed',
    patient: { ...patient, phone: '+49 171 3920047', address: home },
  }),
  patient_transport: {
    incident: {
      ...opening,
      patient,
      pickupLocation: { address: home },
      destinationLocation: {
        address: { street: 'Kranichallee', city: 'Celle' },
        object: { name: 'Dialysezentrum' },
      },
      pickupTime: '2026-05-13T07:30:00+02:00',
      arrivalTime: '2026-05-13T08:30:00+02:00',
    },
    acknowledgement: { ...decision, plannedPickupTime: '2026-05-13T07:20:00+02:00' },
  },
  resource_request: {
    resource_request: {
      ...scene,
      patients: [patient],
      requestedResources: [{ resourceRequestId, resourceType: 'Rettungswagen', resourceName: 'RTW' }],
    },
    acknowledgement: { resourceRequestId, acknowledgementStatus: 'accepted', acknowledgedAt: answeredAt },
    resource_acknowledgement: {
      resourceRequestId,
      acknowledgedResources: [vehicle],
      acknowledgedAt: answeredAt,
    },
    resource_deployed: { resourceRequestId, ...vehicle, deployedAt: '2026-05-12T14:05:10Z' },
  },
  notification_text: {
    notification: {
      sharedIncidentId,
      notifications: [
        { timestamp: answeredAt, message: 'The road is closed. Come from the north.', silent: true },
      ],
    },
  },
  classification_catalogue: {
    request,
    response: {
      ...request,
      catalogueVersion: '2026-04',
      catalogue: [
        { abbreviation: 'RD1', description: 'Emergency without a doctor', classificationGroup: 'Medical' },
      ],
    },
  },
  resource_type_catalogue: {
    request,
    response: {
      ...request,
      catalogueVersion: '2026-04',
      catalogue: [{ abbreviation: 'RTW', description: 'Rettungswagen' }],
    },
  },
  transport_layer_messages: {
    message_delivery_status: {
      refMessageId: '1d9a4c77-5e02-4b68-bf31-c2a8e6d05f94',
      destination: '2.999.1.2',
      statusCode: 200,
    },
    participant_availability_update: { id: '2.999.1.2', status: 'online' },
  },
};

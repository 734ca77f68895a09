// The invented people and places that the apps' examples share. Their free text is German, with characters
// that JSON libraries like to escape. A signer that escapes them then fails on an example, and not on a real incident.

/**
 * An app's example messages by schemaId, with its opening message first. They use only what a draft and 1.0
 * have in common, and so serve both.
 */
export type Examples = Record<string, object>;

export const sharedIncidentId = '6c1f0a52-93be-4d17-8e40-5b7a2d9c3f18';
export const opening = {
  sharedIncidentId,
  sentByDispatcherAt: '2026-05-12T14:03:20Z',
  internalId: '2026-051247',
};
export const answeredAt = '2026-05-12T14:03:55Z';

export const home = {
  street: 'Amselstieg',
  houseNumber: '14b',
  postalCode: '29525',
  city: 'Uelzen',
  country: 'DE',
};
export const scene = {
  ...opening,
  classifications: ['RD1'],
  issue:
    'Radfahrer gestürzt, ansprechbar, Puls < 50, Kopf + Schulter verletzt, vor der Gaststätte "Zur Linde"',
  flashingLights: true,
  missionLocation: { coordinate: { lat: 52.9651, lon: 10.5672 }, address: home },
  informers: [{ name: 'Wendtland', surname: 'Ilka', phone: '+49 171 3920012' }],
};
export const patient = {
  name: 'Oldekop',
  surname: 'Harm',
  gender: 'Male',
  dateOfBirth: '1951-10-27',
  age: 74,
};

export const decision = { sharedIncidentId, acknowledgedByDispatcherAt: answeredAt, status: 'accepted' };

export function handover(incident: object): Examples {
  const completion = {
    sharedIncidentId,
    completedAt: '2026-05-12T15:21:00Z',
    status: 'completed_sucessfully',
  };
  return { incident, acknowledgement: decision, completion };
}

export const request = { requestId: 'b84e7d10-2a6c-4f93-a1d5-07c9e3f6b2a4' };

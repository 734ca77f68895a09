// Invented people and places. Each sample differs with `serial`, so that no contender meets one object twice in a row.
import type { CatalogueResponse } from '@ucri2/classification-catalogue';
import type { Acknowledgement, Incident } from '@ucri2/incident-transfer-with-patient';

function uuid(serial: number): string {
  return `${serial.toString(16).padStart(8, 'a')}-41c7-4e2b-9d58-70f3b6a1c9e4`;
}

/** About 1.6 KB as JSON, with every block in use. */
export function incident(serial: number): Incident {
  const address = { street: 'Reiherdamm', houseNumber: `${serial + 1}`, postalCode: '26382', country: 'DE' };
  return {
    sharedIncidentId: uuid(serial),
    internalId: `2026-${serial}`,
    sentByDispatcherAt: '2026-08-19T17:42:09+02:00',
    startTimestamp: '2026-08-19T17:40:31+02:00',
    classifications: ['RD2', 'HERZ'],
    issue: 'Chest pain for twenty minutes, short of breath, pale and sweating',
    flashingLights: true,
    missionLocation: {
      coordinate: { lat: 53.5231 + serial / 1e4, lon: 8.1127 },
      address: { ...address, city: 'Wilhelmshaven', cityDistrict: 'Südstadt', state: 'Niedersachsen' },
      object: { name: 'Seniorenwohnanlage Möwenblick', additionalInformation: 'House B' },
      floor: '3',
      room: '312',
      additionalInformation: 'The lift is out of order. Use the stairs in the yard.',
    },
    informers: [{ name: 'Tjarks', surname: 'Gesa', phone: '+49 171 3920031', email: 'g.tjarks@example.org' }],
    patients: [
      {
        name: 'Rövekamp',
        surname: 'Enno',
        phone: '+49 171 3920064',
        address: { ...address, city: 'Wilhelmshaven' },
        gender: 'Male',
        dateOfBirth: '1944-02-17',
        age: 82,
        healthInsuranceInformation: {
          healthInsuranceCompany: 'Küstenkasse',
          healthInsuranceCompanyNumber: '109900019',
          insuranceNumber: 'R123456786',
        },
        initialAssessment: { rmi: '332', rmc: '121311', pzc: '332821' },
        infectionStatus: false,
        transportNumber: `T-${serial}`,
      },
    ],
    protocolRemarks: [
      { timestamp: '2026-08-19T17:41:02+02:00', message: 'Takes blood thinners.', silent: true },
      { timestamp: '2026-08-19T17:41:48+02:00', message: 'A carer waits at the gate.', category: 'Access' },
    ],
    additionalInformation: 'All of our own ambulances are busy.',
  };
}

export function acknowledgement(serial: number): Acknowledgement {
  return {
    sharedIncidentId: uuid(serial),
    acknowledgedByDispatcherAt: '2026-08-19T17:42:40+02:00',
    status: serial % 2 ? 'accepted' : 'rejected',
  };
}

export function catalogue(serial: number, size = 5000): CatalogueResponse {
  const entries = Array.from({ length: size }, (_, index) => ({
    abbreviation: `K${index}`,
    description: `Keyword ${index} of edition ${serial}`,
    classificationGroup: `Group ${index % 12}`,
  }));
  return {
    requestId: uuid(serial),
    catalogueVersion: `${serial}`,
    catalogue: entries as CatalogueResponse['catalogue'],
  };
}

/** Distinct samples as JSON text, decoded from bytes as if they had come over the wire. */
export function textsOf(sample: (serial: number) => unknown, count: number): string[] {
  return Array.from({ length: count }, (_, serial) => Buffer.from(JSON.stringify(sample(serial))).toString());
}

export function valuesOf(sample: (serial: number) => unknown, count: number): unknown[] {
  return textsOf(sample, count).map((text) => JSON.parse(text));
}

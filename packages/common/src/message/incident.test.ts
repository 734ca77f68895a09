import { Incident as Plain } from '@ucri2/incident-transfer';
import { Incident as WithPatient } from '@ucri2/incident-transfer-with-patient';
import { Incident as Transfer } from '@ucri2/patient-transfer';
import { Incident as Transport } from '@ucri2/patient-transport';
import { Incident as DraftTransport } from '@ucri2/patient-transport/v0.1';
import { ResourceRequest } from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';
import { brief, frozen, resultValue } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

const received = frozen(incident(1));
const [patient] = received.patients;
const booking = frozen(EXAMPLES.patient_transport.incident);
const OTHER_ID = '00000000-0000-4000-8000-000000000001';

describe('from', () => {
  it("keeps all but the previous sender's number and time, in a copy, and warns of its keywords", () => {
    const { value, warnings } = WithPatient.from(received, {}, { now: new Date('2026-08-19T15:45:00Z') });
    const { internalId: _, ...kept } = received;
    expect(value).toStrictEqual({ ...kept, sentByDispatcherAt: '2026-08-19T15:45:00.000Z' });
    expect(value.patients[0]).not.toBe(patient);
    expect(brief(warnings)).toEqual(['inconsistent /classifications']);
  });

  it('warns of a code that becomes free text, and works as a callback', () => {
    const source = { ...EXAMPLES.patient_transfer.incident, issue: 'consultation_needed' };
    const { missionLocation } = received;
    expect(brief(WithPatient.from(source, { missionLocation }).warnings)).toContain('inconsistent /issue');
    const [same] = [source].map(Transfer.from);
    expect([same.value.issue, brief(same.warnings).includes('inconsistent /issue')]).toEqual([
      source.issue,
      false,
    ]);
  });

  it('lets fields win, as they are for build, and undefined remove a member', () => {
    const fields = {
      internalId: 'E-7',
      classifications: ['R2'],
      startTimestamp: new Date('2026-08-19T15:40:00Z'),
      informers: [],
      issue: undefined,
    };
    const { value, warnings } = Plain.from(received, fields);
    expect(value).toMatchObject({
      internalId: 'E-7',
      classifications: ['R2'],
      startTimestamp: '2026-08-19T15:40:00.000Z',
    });
    expect(Object.keys(value).filter((key) => ['issue', 'informers', 'patients'].includes(key))).toEqual([]);
    expect(brief(warnings)).toEqual(['removed /patients']);
  });

  it('says what 116117 does not get, which includes a free text where it takes only a keyword', () => {
    const { value, warnings } = Transfer.from(received);
    expect(value.patient).toEqual(patient);
    expect(brief(warnings)).toEqual(
      ['startTimestamp', 'classifications', 'flashingLights', 'missionLocation', 'issue'].map(
        (key) => `removed /${key}`,
      ),
    );
  });

  it('refuses several patients, unless fields chooses one', () => {
    const two = { ...received, patients: [{ name: 'Tjarks' }, patient] };
    expect(Transfer.from(two).issues).toMatchObject([
      { code: 'missing-field', path: '/patient', message: expect.stringContaining('choose one') },
    ]);
    const { value, warnings } = Transfer.from(two, { patient });
    expect(value.patient).toEqual(patient);
    expect(brief(warnings)).toContain('removed /patients');
  });

  it('takes no home or pickup place for the mission location', () => {
    for (const source of [booking, resultValue(Transfer.from(received))])
      expect(brief(WithPatient.from(source).issues)).toEqual(['missing-field /missionLocation']);
    const { missionLocation } = received;
    expect(WithPatient.from(booking, { missionLocation }).value.patients).toEqual([booking.patient]);
  });

  it.each([
    [{ message: received }, {}],
    [received, { sharedIncidentId: undefined }],
  ])('makes up no id (%#)', (source, fields) => {
    const { issues } = Plain.from(source, { missionLocation: received.missionLocation, ...fields });
    expect(brief(issues)).toEqual(['missing-field /sharedIncidentId']);
  });

  it('gives the advice on the result, and refuses what build refuses', () => {
    const missionLocation = { coordinate: { lat: 8.11, lon: 53.52 } };
    expect(brief(Plain.from(received, { missionLocation }).warnings)).toContain(
      'inconsistent /missionLocation/coordinate',
    );
    const resource = { resourceRequestId: '1', resourceType: 'RTW', resourceName: 'RTW' };
    expect(
      brief(ResourceRequest.from(received, { requestedResources: [resource, resource] }).issues),
    ).toEqual(['duplicate-id /requestedResources/1/resourceRequestId']);
  });

  it("keeps an open object's extensions", () => {
    const request = withValue(
      EXAMPLES.resource_request.resource_request,
      '/requestedResources/0/ResourceName',
      [1],
    );
    expect(ResourceRequest.from(request).value.requestedResources).toEqual(request.requestedResources);
  });

  it('never throws', () => {
    const throwing = Object.defineProperty({}, 'issue', {
      enumerable: true,
      get: () => JSON.parse('Oldekop'),
    });
    for (const source of [undefined, null, 'text', [received], throwing])
      expect(brief(Plain.from(source).issues)).toEqual(['wrong-type']);
    expect(brief(Plain.from({ ...received, informers: 7, startTimestamp: 'now' }).issues).sort()).toEqual([
      'wrong-format /startTimestamp',
      'wrong-type /informers',
    ]);
  });
});

describe('from, between wire versions', () => {
  const source = {
    ...booking,
    additionalInformation: 'Hund im Haus',
    protocolRemarks: received.protocolRemarks,
    patient: { name: 'Oldekop', initialAssessment: { rmi: '032', rmc: '0121' } },
  };
  const draft = DraftTransport.from(source);

  it("writes the draft's names, numbers and ids, and leaves out a code that would lose its zero", () => {
    expect(resultValue(draft)).toMatchObject({
      additionalInfo: 'Hund im Haus',
      protocolRemarks: received.protocolRemarks.map((each) => ({
        ...each,
        sharedIncidentId: booking.sharedIncidentId,
      })),
    });
    expect(draft.value.patient.initialAssessment).toEqual({ rmi: 32 });
    expect(brief(draft.warnings)).toContain('removed /patient/initialAssessment/rmc');
  });

  it('reads them back', () => {
    expect(Transport.from(draft.value).value).toMatchObject({
      additionalInformation: 'Hund im Haus',
      protocolRemarks: received.protocolRemarks,
      patient: { initialAssessment: { rmi: '032' } },
    });
  });

  it("lets the remarks follow a new id, and refuses one that is another incident's", () => {
    const renamed = DraftTransport.from(draft.value, { sharedIncidentId: OTHER_ID });
    expect(renamed.value.protocolRemarks[1].sharedIncidentId).toBe(OTHER_ID);
    const stray = withValue(draft.value, '/protocolRemarks/1/sharedIncidentId', OTHER_ID);
    for (const kind of [Transport, DraftTransport])
      expect(brief(kind.from(stray).issues)).toEqual(['foreign-id /protocolRemarks/1/sharedIncidentId']);
  });

  it('lets no flood of small losses hide that of a whole member', () => {
    const long = { protocolRemarks: Array(200).fill(draft.value.protocolRemarks[0]), ...booking };
    const { warnings } = Plain.from(long, { missionLocation: received.missionLocation });
    expect(brief(warnings)).toEqual(expect.arrayContaining(['removed /patient', 'too-many-issues']));
  });
});

import { upgrade as upgradeWithPatient } from '@ucri2/incident-transfer-with-patient/v0.1';
import { Incident as Released } from '@ucri2/patient-transport';
import { Incident, upgrade } from '@ucri2/patient-transport/v0.1';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { brief, frozen, thrownBy } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

const base = EXAMPLES.patient_transport.incident;
const remark = { timestamp: base.sentByDispatcherAt, message: 'Needs a carrying chair.' };
const draft = frozen({
  ...base,
  additionalInfo: 'Return trip at noon',
  pickupLocation: { ...base.pickupLocation, object: { name: 'Haus Birke', additionalInfo: 'Back door' } },
  patient: { ...base.patient, initialAssessment: { rmi: 32, rmc: 121311, pzc: 32741 } },
  protocolRemarks: [{ ...remark, sharedIncidentId: base.sharedIncidentId.toUpperCase() }],
});
const REMARK_ID = '/protocolRemarks/0/sharedIncidentId';
const OTHER_ID = '00000000-0000-4000-8000-000000000000';

describe('upgrade', () => {
  it('renames at every depth, pads codes and removes the ids of remarks, each with a warning', () => {
    expect([Incident.is(draft), Released.is(draft)]).toEqual([true, false]);
    const { value, warnings } = upgrade(draft);
    expect(value).toEqual({
      ...base,
      additionalInformation: 'Return trip at noon',
      pickupLocation: {
        ...base.pickupLocation,
        object: { name: 'Haus Birke', additionalInformation: 'Back door' },
      },
      patient: { ...base.patient, initialAssessment: { rmi: '032', rmc: '121311', pzc: '032741' } },
      protocolRemarks: [remark],
    });
    expect(brief(warnings).sort()).toEqual([
      `removed ${REMARK_ID}`,
      'renamed /additionalInfo',
      'renamed /pickupLocation/object/additionalInfo',
      'repaired /patient/initialAssessment/pzc',
      'repaired /patient/initialAssessment/rmc',
      'repaired /patient/initialAssessment/rmi',
    ]);
    expect(upgrade(Buffer.from(JSON.stringify(draft))).value).toEqual(value);
  });

  it('normalises the timestamps, dates and insurer numbers of the earliest revisions', () => {
    const patients = [
      {
        name: 'Oldekop',
        dateOfBirth: '19511027',
        healthInsuranceInformation: { healthInsuranceCompanyNumber: 9900019 },
      },
    ];
    const early = {
      ...EXAMPLES.incident_transfer.incident,
      sentByDispatcherAt: '2026-05-12T14:03:20',
      patients,
    };
    expect(upgradeWithPatient(early).value).toMatchObject({
      sentByDispatcherAt: '2026-05-12T14:03:20Z',
      patients: [
        {
          dateOfBirth: '1951-10-27',
          healthInsuranceInformation: { healthInsuranceCompanyNumber: '009900019' },
        },
      ],
    });
  });

  it.each([
    [REMARK_ID, OTHER_ID],
    ['/patient/ward', 'B3'],
    ['/pickupLocation/address/postalCode', '6291 AB'],
    ['/patient/initialAssessment/rmc', -4],
    ['/arrivalTime', undefined],
  ])('refuses %s of %j by its path', (path, value) => {
    expect(upgrade(withValue(draft, path, value)).issues).toMatchObject([{ path }]);
  });

  it("a draft's read turns no code into a number that has lost a zero for good", () => {
    const path = '/patient/initialAssessment/rmc';
    expect(Incident.read(withValue(draft, path, '121311')).value).toEqual(draft);
    expect(Incident.read(withValue(draft, path, '021311')).issues).toMatchObject([{ path }]);
  });

  it("a draft's remark about another incident is warned of by validate and refused by build", () => {
    const foreign = withValue(draft, REMARK_ID, OTHER_ID);
    expect(brief(Incident.validate(foreign).warnings)).toEqual([`foreign-id ${REMARK_ID}`]);
    expect(brief(thrownBy(() => Incident.build(foreign)).issues)).toEqual([`foreign-id ${REMARK_ID}`]);
  });
});

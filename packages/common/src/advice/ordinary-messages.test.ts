import { Incident as Plain } from '@ucri2/incident-transfer';
import { Incident as Police } from '@ucri2/incident-transfer-police';
import { Incident as WithPatient } from '@ucri2/incident-transfer-with-patient';
import { Incident as Transport } from '@ucri2/patient-transport';
import { expect, it } from 'vitest';
import { E_CALLS, PATIENTS, SCENES, SENT_AT, TRIPS } from '../testing/ordinary-messages.js';

const times = { pickupTime: '2026-07-15T07:30:00+02:00', arrivalTime: '2026-07-15T18:00:00+02:00' };
const sceneAt = (index) => ({ issue: SCENES[index][0], missionLocation: SCENES[index][1] });

const MESSAGES = [
  ...SCENES.map(([issue], index) => [issue, Plain, sceneAt(index)]),
  ...PATIENTS.map((patient, index) => [
    patient.name,
    WithPatient,
    { ...sceneAt(index), patients: [patient] },
  ]),
  ...E_CALLS.map((call, index) => [
    `eCall ${index + 1}`,
    Police,
    { missionLocation: { coordinate: call.vehiclePosition }, eCallData: { timestamp: SENT_AT, ...call } },
  ]),
  ...TRIPS.map(([pickupLocation, destinationLocation], index) => [
    `transport ${index + 1}`,
    Transport,
    { pickupLocation, destinationLocation, ...times, patient: PATIENTS[index] },
  ]),
];

it.each(MESSAGES)('an ordinary message draws no warning: %j', (_, kind, fields) => {
  const message = kind.build({ sentByDispatcherAt: SENT_AT, ...fields });
  expect(kind.read(JSON.stringify(message)).warnings).toEqual([]);
});

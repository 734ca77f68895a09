import * as lookups from '@ucri2/classification-catalogue';
import * as handovers from '@ucri2/incident-transfer-with-patient';
import * as transports from '@ucri2/patient-transport';
import * as requests from '@ucri2/resource-request';

const { Handover } = handovers;
const { Booking } = transports;
const { MutualAid } = requests;

const vehicle = {
  resourceId: '40-83-2',
  resourceName: 'Rettung Heide 40-83-2',
  resourceType: 'Rettungswagen',
};
const catalogue = [{ abbreviation: 'B2', description: 'Medium fire', classificationGroup: 'Fire' }];
const schedule = (state) => Booking.schedule(state, { plannedPickupTime: new Date() });
const resource = (index, step, fields) => (state) =>
  step(state, state.requests[index].resourceRequestId, fields);

/** The ways in which a receiver answers. An opening's `internalId` names one, and a lookup has only one. */
export const PLAYS = [
  { app: handovers.app, name: 'completed', steps: [Handover.accept, Handover.complete] },
  { app: handovers.app, name: 'aborted', steps: [Handover.accept, Handover.abort] },
  { app: handovers.app, name: 'rejected', steps: [Handover.reject] },
  { app: transports.app, name: 'accepted', steps: [Booking.accept, schedule] },
  { app: transports.app, name: 'rejected', steps: [Booking.accept, Booking.reject] },
  {
    app: requests.app,
    name: 'deployed,rejected',
    steps: [
      resource(0, MutualAid.accept),
      resource(1, MutualAid.reject),
      resource(0, MutualAid.assign, { acknowledgedResources: [vehicle] }),
      resource(0, MutualAid.deploy, vehicle),
    ],
  },
  {
    app: lookups.app,
    steps: [(state) => lookups.Lookup.respond(state, { catalogueVersion: '1', catalogue })],
  },
];

import * as handovers from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import * as requests from '@ucri2/resource-request';
import * as lookups from '@ucri2/resource-type-catalogue';
import { expect, it } from 'vitest';
import { openingOf, resourcesNamed, VEHICLE } from '#tools/testing/control-room/messages.js';
import { decideReply } from './reply.js';

const { Handover } = handovers;
const pending = Handover.start(openingOf(handovers.app));
const [accept, reject] = [Handover.accept(pending), Handover.reject(pending)];
const complete = Handover.complete(accept.state);

const { Booking } = transports;
const booking = Booking.start(openingOf(transports.app));
const at = (time) => ({ acknowledgedByDispatcherAt: `2026-05-12T${time}` });
const cancelled = Booking.reject(booking, at('15:00:00Z')).state;

const { MutualAid } = requests;
const aid = MutualAid.start(openingOf(requests.app, { requestedResources: resourcesNamed('1', '2') }));
const refused = MutualAid.reject(aid, '1').state;
const deployed = MutualAid.deploy(aid, '1', VEHICLE).state;

const { Lookup } = lookups;
const lookup = Lookup.start(openingOf(lookups.app));
const respond = (catalogueVersion) =>
  Lookup.respond(lookup, { catalogueVersion, catalogue: [{ abbreviation: 'a', description: 'b' }] });

it.each([
  ['an acceptance', handovers, pending, accept, 'apply'],
  ['a completion before its acknowledgement', handovers, pending, complete, 'early'],
  ['a completion after a rejection', handovers, reject.state, complete, 'refuse'],
  ['the same acceptance', handovers, accept.state, accept, 'record'],
  [
    'an acceptance in other words',
    handovers,
    accept.state,
    Handover.accept(pending, { cause: 'Again' }),
    'record',
  ],
  [
    'a completion in other words',
    handovers,
    complete.state,
    Handover.complete(accept.state, { additionalInformation: 'Again' }),
    'record',
  ],
  ['a rejection after an acceptance', handovers, accept.state, reject, 'refuse'],
  ['an abort after a completion', handovers, complete.state, Handover.abort(accept.state), 'refuse'],
  [
    'an acceptance stamped before the rejection',
    transports,
    cancelled,
    Booking.accept(booking, at('16:59:00+02:00')),
    'record',
  ],
  [
    'an acceptance stamped with the rejection',
    transports,
    cancelled,
    Booking.accept(booking, at('17:00:00+02:00')),
    'refuse',
  ],
  ['a second cancellation', transports, cancelled, Booking.reject(booking, at('15:01:00Z')), 'record'],
  [
    'a second rejection of a resource',
    requests,
    refused,
    MutualAid.reject(aid, '1', { comment: 'Again' }),
    'record',
  ],
  [
    'a vehicle for a rejected resource',
    requests,
    refused,
    MutualAid.deploy(aid, '1', { ...VEHICLE, extra: 1 }),
    'refuse',
  ],
  ['a rejection of a vehicle on its way', requests, deployed, MutualAid.reject(aid, '1'), 'refuse'],
  ['a second catalogue', lookups, respond('1').state, respond('2'), 'record'],
])('%s (%#)', (_, { app }, state, step, kind) => {
  expect(decideReply(app.conversation, state, step).kind).toBe(kind);
});

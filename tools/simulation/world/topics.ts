import type { ConversationRules, FlowState, FlowStep, Message } from '@ucri2/common';
import type { RoomApp } from '@ucri2/control-room';
import * as handovers from '@ucri2/incident-transfer';
import * as bookings from '@ucri2/patient-transport';
import * as bookingDrafts from '@ucri2/patient-transport/v0.1';
import * as requests from '@ucri2/resource-request';
import * as lookups from '@ucri2/resource-type-catalogue';
import type { Topic } from '../schedule.js';

export const INCIDENT_ID = '7d1f0c52-3b8e-4a67-9c41-5e2a8b6d0f93';

/** Any app's opening, as far as the simulation looks into it. */
export interface Opening {
  sentByDispatcherAt?: string;
  /** Stands for the address: a number that tells the forms apart. */
  issue?: string;
  requestedResources?: { resourceRequestId: string }[];
}

export interface State extends FlowState {
  status?: string;
  plannedPickupTime?: string;
  requests?: { resourceRequestId: string; status: string }[];
}

export type Answer = 'accept' | 'reject' | 'proceed' | 'cancel';
export type AnyStep = FlowStep<State, object>;

/** How dispatchers use one app. */
export interface Usage {
  app: RoomApp & { messages: Record<string, Message>; conversation: ConversationRules<Opening, State> };
  /** All that an opening needs besides its timestamp, its `issue` and its resources. */
  base: object;
  /** For each answer: the statuses that allow it, and the flow's step. */
  answers: Partial<Record<Answer, [statuses: string[], step: (state: never, id: string) => unknown]>>;
}

const place = (street: string): object => ({ address: { street, city: 'Uelzen' } });
const incident = { sharedIncidentId: INCIDENT_ID, missionLocation: place('Kiebitzweg') };
const patient = { name: 'Oldekop', surname: 'Harm', dateOfBirth: '1951-10-27' };
const catalogue = {
  catalogueVersion: '1',
  catalogue: [{ abbreviation: 'RTW', description: 'Rettungswagen' }],
};
const vehicle = { resourceId: '40-83-2', resourceName: 'Rettung Heide 40-83-2', resourceType: 'RTW' };

function bookingUsage({ app, Booking }: typeof bookings | typeof bookingDrafts): object {
  const inAnHour = (): object => ({ plannedPickupTime: new Date(Date.now() + 3_600_000) });
  return {
    app,
    base: {
      sharedIncidentId: INCIDENT_ID,
      patient,
      pickupLocation: place('Kiebitzweg'),
      destinationLocation: place('Kranichallee'),
      pickupTime: '2026-05-13T08:00:00Z',
      arrivalTime: '2026-05-13T09:00:00Z',
    },
    answers: {
      accept: [['pending'], (state: never) => Booking.accept(state)],
      reject: [['pending'], (state: never) => Booking.reject(state)],
      proceed: [['accepted'], (state: never) => Booking.schedule(state, inAnHour() as never)],
      cancel: [['accepted'], (state: never) => Booking.reject(state)],
    },
  };
}

const { Handover } = handovers;
const { MutualAid } = requests;

// The flows' own types narrow by status, which a table of all of them cannot follow.
export const USAGES = {
  handover: {
    app: handovers.app,
    base: incident,
    answers: {
      accept: [['pending'], (state: never) => Handover.accept(state)],
      reject: [['pending'], (state: never) => Handover.reject(state)],
      proceed: [['accepted'], (state: never) => Handover.complete(state)],
      cancel: [['accepted'], (state: never) => Handover.abort(state)],
    },
  },
  booking: bookingUsage(bookings),
  bookingDraft: bookingUsage(bookingDrafts),
  resources: {
    app: requests.app,
    base: { ...incident, patients: [patient] },
    answers: {
      accept: [['pending'], (state: never, id: string) => MutualAid.accept(state, id)],
      reject: [['pending'], (state: never, id: string) => MutualAid.reject(state, id)],
      proceed: [['pending', 'accepted'], (state: never, id: string) => MutualAid.deploy(state, id, vehicle)],
      cancel: [['accepted'], (state: never, id: string) => MutualAid.reject(state, id)],
    },
  },
  lookup: {
    app: lookups.app,
    base: {},
    answers: {
      accept: [['pending'], (state: never) => lookups.Lookup.respond(state, catalogue)],
    },
  },
} as unknown as Record<Topic, Usage>;

/** What a conversation asks for, each with its status: its resources, or else the one thing that it is about. */
export function itemsOf(state: State): { id: string; status: string }[] {
  const { requests, status = '', requestId = INCIDENT_ID } = state as State & { requestId?: string };
  return (
    requests?.map((each) => ({ id: each.resourceRequestId, status: each.status })) ?? [
      { id: requestId, status },
    ]
  );
}

export function isPending(state: State): boolean {
  return itemsOf(state).some(({ status }) => status === 'pending');
}

/** The ids of what an opening asks for. */
export function idsOf(opening: Opening): string[] {
  const { requestedResources, requestId = INCIDENT_ID } = opening as Opening & { requestId?: string };
  return requestedResources?.map(({ resourceRequestId }) => resourceRequestId) ?? [requestId];
}

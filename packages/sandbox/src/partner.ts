import { appNamed } from '@ucri2/apps/internal';
import type { LookupFlow, Message, Payload } from '@ucri2/common';
import type * as handovers from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import type * as transports from '@ucri2/patient-transport';
import * as resources from '@ucri2/resource-request';

/** How the built-in partner answers: it accepts everything, rejects everything, or commits and never replies. */
export type PartnerMood = 'accept' | 'reject' | 'silent';

// The apps of one flow export the same names, so one of them lends its types to all.
type HandoverApp = typeof handovers;
type BookingApp = typeof transports;

interface LookupApp {
  Lookup: LookupFlow<unknown, { catalogueVersion: string; catalogue: object[] }, string, string>;
  CatalogueResponse: Message;
  partnerCatalogue: object[];
}

function takeOver(
  { Acknowledgement, Completion, Handover }: HandoverApp,
  incident: handovers.Incident,
): Payload[] {
  const accepted = Handover.accept(Handover.start(incident));
  return [
    Acknowledgement.toPayload(accepted.message),
    Completion.toPayload(Handover.complete(accepted.state).message),
  ];
}

function book({ Acknowledgement, Booking }: BookingApp, incident: transports.Incident): Payload[] {
  const accepted = Booking.accept(Booking.start(incident), { plannedPickupTime: incident.pickupTime });
  return [Acknowledgement.toPayload(accepted.message)];
}

function sendVehicles(_: unknown, { requestedResources }: resources.ResourceRequest): Payload[] {
  const { Acknowledgement, ResourceAcknowledgement, ResourceDeployed } = resources;
  return (requestedResources ?? []).flatMap(({ resourceRequestId, resourceType }, index) => {
    const vehicle = {
      resourceId: `sandbox-${index + 1}`,
      resourceName: `Sandbox ${index + 1}`,
      resourceType,
    };
    return [
      Acknowledgement.toPayload(
        Acknowledgement.build({ resourceRequestId, acknowledgementStatus: 'accepted' }),
      ),
      ResourceAcknowledgement.toPayload(
        ResourceAcknowledgement.build({ resourceRequestId, acknowledgedResources: [vehicle] }),
      ),
      ResourceDeployed.toPayload(ResourceDeployed.build({ resourceRequestId, ...vehicle })),
    ];
  });
}

function sendCatalogue(
  { Lookup, CatalogueResponse, partnerCatalogue }: LookupApp,
  request: { requestId: string },
): Payload[] {
  const fields = { catalogueVersion: 'sandbox-1', catalogue: partnerCatalogue };
  return [CatalogueResponse.toPayload(Lookup.respond(Lookup.start(request), fields).message)];
}

function writeBack(_: unknown, { sharedIncidentId }: TextNotification): Payload[] {
  const remark = {
    timestamp: new Date().toISOString(),
    message: 'The sandbox partner has read your message.',
  };
  return [TextNotification.toPayload({ sharedIncidentId, notifications: [remark] })];
}

const CAUSE = 'The sandbox partner rejects everything.';

function declineHandover(
  { Acknowledgement, Handover }: HandoverApp,
  incident: handovers.Incident,
): Payload[] {
  return [Acknowledgement.toPayload(Handover.reject(Handover.start(incident), { cause: CAUSE }).message)];
}

function declineBooking({ Acknowledgement, Booking }: BookingApp, incident: transports.Incident): Payload[] {
  return [Acknowledgement.toPayload(Booking.reject(Booking.start(incident)).message)];
}

function declineResources(_: unknown, { requestedResources }: resources.ResourceRequest): Payload[] {
  const { Acknowledgement } = resources;
  return (requestedResources ?? []).map(({ resourceRequestId }) =>
    Acknowledgement.toPayload(
      Acknowledgement.build({ resourceRequestId, acknowledgementStatus: 'rejected', comment: CAUSE }),
    ),
  );
}

type Scripts = Record<string, (module: never, opening: never) => Payload[]>;

// These two apps have no way to say no.
const ALWAYS: Scripts = { Lookup: sendCatalogue, TextNotification: writeBack };

/** How the partner answers an opening message: by its mood, and by the export that tells the app's flow. */
const SCRIPTS: Record<PartnerMood, Scripts> = {
  accept: { Handover: takeOver, Booking: book, MutualAid: sendVehicles, ...ALWAYS },
  reject: { Handover: declineHandover, Booking: declineBooking, MutualAid: declineResources, ...ALWAYS },
  silent: {},
};

/** Reads the option `partner`. */
export function moodOf(partner: boolean | PartnerMood | undefined): PartnerMood | undefined {
  if (typeof partner !== 'string') return partner ? 'accept' : undefined;
  if (Object.hasOwn(SCRIPTS, partner)) return partner;
  throw new TypeError(`partner must be true, false or one of: ${Object.keys(SCRIPTS).join(', ')}`);
}

/** The partner's replies to a message. Only an opening message that a client can read gets any. */
export function repliesTo(payload: Payload, mood: PartnerMood): Payload[] {
  const module = appNamed(payload);
  if (!module || payload.schemaId !== Object.keys(module.examples)[0]) return [];
  const opening = module.app.read(payload);
  const script = Object.entries(SCRIPTS[mood]).find(([name]) => name in module)?.[1];
  return opening.ok && script ? script(module as never, opening.value.message as never) : [];
}

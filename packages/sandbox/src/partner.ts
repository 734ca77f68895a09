import type { LookupFlow, Message, Payload } from '@ucri2/common';
import type * as handovers from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import type * as transports from '@ucri2/patient-transport';
import * as resources from '@ucri2/resource-request';
import { type AppModule, appNamed } from './apps.js';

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

/** How an obliging control room answers an opening message, by the export that tells the app's flow. */
const SCRIPTS: Record<string, (module: never, opening: never) => Payload[]> = {
  Handover: takeOver,
  Booking: book,
  MutualAid: sendVehicles,
  Lookup: sendCatalogue,
  TextNotification: writeBack,
};

function readOpening({ app, examples }: AppModule, { schemaId, data }: Payload): unknown {
  const read = schemaId === Object.keys(examples)[0] ? app.messages[schemaId]?.read(data) : undefined;
  return read?.ok ? read.value : undefined;
}

/** The partner's replies to a message. Only an opening message gets any. */
export function repliesTo(payload: Payload): Payload[] {
  const module = appNamed(payload);
  const opening = module && readOpening(module, payload);
  if (!module || !opening) return [];
  const script = Object.entries(SCRIPTS).find(([name]) => name in module)?.[1];
  return script?.(module as never, opening as never) ?? [];
}

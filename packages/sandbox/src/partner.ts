import * as classifications from '@ucri2/classification-catalogue';
import type { App, HandoverFlow, Message, Payload } from '@ucri2/common';
import * as plain from '@ucri2/incident-transfer';
import * as police from '@ucri2/incident-transfer-police';
import * as withPatient from '@ucri2/incident-transfer-with-patient';
import * as withPatientDraft from '@ucri2/incident-transfer-with-patient/v0.1';
import * as text from '@ucri2/notification-text';
import * as transfer from '@ucri2/patient-transfer';
import * as transferDraft from '@ucri2/patient-transfer/v0.1';
import * as transport from '@ucri2/patient-transport';
import * as transportDraft from '@ucri2/patient-transport/v0.1';
import * as resources from '@ucri2/resource-request';
import * as resourceTypes from '@ucri2/resource-type-catalogue';

/** An app, with what an obliging control room replies to its opening message. */
interface Script {
  app: Pick<App, 'id' | 'version' | 'messages' | 'registryEntry'>;
  answer(payload: Payload): Payload[];
}

function script<T>(app: Script['app'], opening: Message<T>, reply: (message: T) => Payload[]): Script {
  return {
    app,
    answer({ schemaId, data }) {
      const read = schemaId === opening.schemaId ? opening.read(data) : undefined;
      return read?.ok ? reply(read.value) : [];
    },
  };
}

function takeOver<T, Id extends string, Version extends string>(module: {
  app: Script['app'];
  Incident: Message<T>;
  Acknowledgement: Message<plain.Acknowledgement>;
  Completion: Message<plain.Completion>;
  Handover: HandoverFlow<T, Id, Version>;
}): Script {
  const { app, Incident, Acknowledgement, Completion, Handover } = module;
  return script(app, Incident, (incident) => {
    const accepted = Handover.accept(Handover.start(incident));
    return [
      Acknowledgement.toPayload(accepted.message),
      Completion.toPayload(Handover.complete(accepted.state).message),
    ];
  });
}

function book<T extends { pickupTime: string }, Version extends string>(module: {
  app: Script['app'];
  Incident: Message<T>;
  Acknowledgement: Message<transport.Acknowledgement>;
  Booking: transport.BookingFlow<T, Version>;
}): Script {
  const { app, Incident, Acknowledgement, Booking } = module;
  return script(app, Incident, (incident) => [
    Acknowledgement.toPayload(
      Booking.accept(Booking.start(incident), { plannedPickupTime: incident.pickupTime }).message,
    ),
  ]);
}

function sendVehicles({ requestedResources }: resources.ResourceRequest): Payload[] {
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

const catalogueVersion = 'sandbox-1';

/** Every app that a client may send, in every wire version. */
export const SCRIPTS: Script[] = [
  takeOver(plain),
  takeOver(police),
  takeOver(withPatient),
  takeOver(withPatientDraft),
  takeOver(transfer),
  takeOver(transferDraft),
  book(transport),
  book(transportDraft),
  script(resources.app, resources.ResourceRequest, sendVehicles),
  script(text.app, text.TextNotification, ({ sharedIncidentId }) => [
    text.TextNotification.toPayload({
      sharedIncidentId,
      notifications: [
        { timestamp: new Date().toISOString(), message: 'The sandbox partner has read your message.' },
      ],
    }),
  ]),
  script(classifications.app, classifications.CatalogueRequest, ({ requestId }) => [
    classifications.CatalogueResponse.toPayload({
      requestId,
      catalogueVersion,
      catalogue: [{ abbreviation: 'B2', description: 'Medium fire', classificationGroup: 'Fire' }],
    }),
  ]),
  script(resourceTypes.app, resourceTypes.CatalogueRequest, ({ requestId }) => [
    resourceTypes.CatalogueResponse.toPayload({
      requestId,
      catalogueVersion,
      catalogue: [{ abbreviation: 'RTW', description: 'Rettungswagen' }],
    }),
  ]),
];

export function scriptFor({ appId, appVersion }: Payload): Script | undefined {
  return SCRIPTS.find(({ app }) => app.id === appId && app.version === appVersion);
}

// The one list of apps. It loads no server, so the command and a browser can use it too.

import * as classifications from '@ucri2/classification-catalogue';
import * as classificationsExamples from '@ucri2/classification-catalogue/internal/examples';
import type { App, Result } from '@ucri2/common';
import type { Examples } from '@ucri2/common/internal/examples';
import * as plain from '@ucri2/incident-transfer';
import * as plainExamples from '@ucri2/incident-transfer/internal/examples';
import * as police from '@ucri2/incident-transfer-police';
import * as policeExamples from '@ucri2/incident-transfer-police/internal/examples';
import * as withPatient from '@ucri2/incident-transfer-with-patient';
import * as withPatientExamples from '@ucri2/incident-transfer-with-patient/internal/examples';
import * as withPatientDraft from '@ucri2/incident-transfer-with-patient/v0.1';
import * as text from '@ucri2/notification-text';
import * as textExamples from '@ucri2/notification-text/internal/examples';
import * as transfer from '@ucri2/patient-transfer';
import * as transferExamples from '@ucri2/patient-transfer/internal/examples';
import * as transferDraft from '@ucri2/patient-transfer/v0.1';
import * as transport from '@ucri2/patient-transport';
import * as transportExamples from '@ucri2/patient-transport/internal/examples';
import * as transportDraft from '@ucri2/patient-transport/v0.1';
import * as resources from '@ucri2/resource-request';
import * as resourcesExamples from '@ucri2/resource-request/internal/examples';
import * as resourceTypes from '@ucri2/resource-type-catalogue';
import * as resourceTypesExamples from '@ucri2/resource-type-catalogue/internal/examples';
import * as transportLayer from '@ucri2/transport-layer-messages';
import * as transportLayerExamples from '@ucri2/transport-layer-messages/internal/examples';

/** What one wire version of an app exports, with its examples. */
export interface AppModule {
  app: Pick<App, 'id' | 'version' | 'messages' | 'read' | 'registryEntry'>;
  examples: Examples;
  /** A draft has this, for its opening message. */
  upgrade?: (input: unknown) => Result<unknown>;
}

/** Every app at every wire version, in the order that settles a tie between them: 1.0 before the drafts. */
export const APPS: AppModule[] = [
  { ...plain, ...plainExamples },
  { ...withPatient, ...withPatientExamples },
  { ...police, ...policeExamples },
  { ...transfer, ...transferExamples },
  { ...transport, ...transportExamples },
  { ...resources, ...resourcesExamples },
  { ...text, ...textExamples },
  { ...classifications, ...classificationsExamples },
  { ...resourceTypes, ...resourceTypesExamples },
  { ...transportLayer, ...transportLayerExamples },
  { ...withPatientDraft, ...withPatientExamples },
  { ...transferDraft, ...transferExamples },
  { ...transportDraft, ...transportExamples },
];

/** The apps that control rooms send to each other. Only a broker sends the transport layer's messages. */
export const ROOM_APPS: AppModule['app'][] = APPS.map(({ app }) => app).filter(
  ({ id }) => id !== 'transport_layer_messages',
);

export function appNamed({
  appId,
  appVersion,
}: {
  appId: string;
  appVersion: string;
}): AppModule | undefined {
  return APPS.find(({ app }) => app.id === appId && app.version === appVersion);
}

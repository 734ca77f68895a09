// The one list of apps. Within each part, the order settles a tie when a message fits several apps.

import * as classifications from '@ucri2/classification-catalogue';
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
import * as transportLayer from '@ucri2/transport-layer-messages';
import * as classificationsExamples from './examples/classification-catalogue.js';
import * as plainExamples from './examples/incident-transfer.js';
import * as policeExamples from './examples/incident-transfer-police.js';
import * as withPatientExamples from './examples/incident-transfer-with-patient.js';
import * as textExamples from './examples/notification-text.js';
import * as transferExamples from './examples/patient-transfer.js';
import * as transportExamples from './examples/patient-transport.js';
import * as resourcesExamples from './examples/resource-request.js';
import * as resourceTypesExamples from './examples/resource-type-catalogue.js';
import * as transportLayerExamples from './examples/transport-layer-messages.js';

/** The apps that control rooms exchange, at wire version 1.0. */
export const CURRENT = [
  [plain, plainExamples],
  [withPatient, withPatientExamples],
  [police, policeExamples],
  [transfer, transferExamples],
  [transport, transportExamples],
  [resources, resourcesExamples],
  [text, textExamples],
  [classifications, classificationsExamples],
  [resourceTypes, resourceTypesExamples],
] as const;

/** Only a broker sends these messages. */
export const FROM_BROKER = [[transportLayer, transportLayerExamples]] as const;

/** The apps at wire version 0.1. */
export const DRAFTS = [
  [withPatientDraft, withPatientExamples],
  [transferDraft, transferExamples],
  [transportDraft, transportExamples],
] as const;

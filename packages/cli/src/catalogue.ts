import { createRequire } from 'node:module';
import * as classifications from '@ucri2/classification-catalogue';
import type { Message, Result } from '@ucri2/common';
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
import { EXAMPLES } from './examples.js';
import { UsageError } from './terminal.js';

const RELEASED = [
  plain,
  withPatient,
  police,
  transfer,
  transport,
  resources,
  text,
  classifications,
  resourceTypes,
  transportLayer,
];
const DRAFTS = [withPatientDraft, transferDraft, transportDraft];

/** Every message, in the order that settles a tie: 1.0 before the drafts, and an app's opening message first. */
export const KINDS: Message[] = [...RELEASED, ...DRAFTS].flatMap(({ app }) => {
  const order = Object.keys(EXAMPLES[app.id] ?? {});
  const messages: Message[] = Object.values(app.messages);
  return messages.sort((a, b) => order.indexOf(a.schemaId) - order.indexOf(b.schemaId));
});

export function nameOf({ appId, appVersion, schemaId }: Message): string {
  return `${appId} ${appVersion} ${schemaId}`;
}

export function packageOf({ appId }: Message): string {
  return `@ucri2/${appId.replaceAll('_', '-')}`;
}

export interface JsonSchema {
  type?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
}

const require = createRequire(import.meta.url);

/** The published schema, with its descriptions. */
export function schemaOf(kind: Message): JsonSchema {
  return require(`${packageOf(kind)}/schemas/${kind.appVersion}/${kind.schemaId}.schema.json`);
}

/** How a message becomes one of 1.0. Only incidents have changed, so anything else is simply read. */
export function upgradeOf(kind: Message): { target: Message; upgrade(input: unknown): Result<unknown> } {
  const isSame = ({ appId, schemaId }: Message): boolean =>
    appId === kind.appId && schemaId === kind.schemaId;
  const target = KINDS.find(isSame) ?? kind;
  return { target, upgrade: DRAFTS.find(({ Incident }) => isSame(Incident))?.upgrade ?? target.read };
}

export interface Choice {
  app?: string | undefined;
  appVersion?: string | undefined;
  message?: string | undefined;
}

function narrow(
  kinds: Message[],
  key: 'appId' | 'appVersion' | 'schemaId',
  wanted: string | undefined,
): Message[] {
  // Package names have hyphens where ids have underscores.
  const id = wanted?.replace(/^@?ucri2\//, '').replaceAll('-', '_');
  const matching = kinds.filter((kind) => id === undefined || kind[key] === id);
  if (matching.length > 0) return matching;
  const noun = { appId: 'app', appVersion: 'version', schemaId: 'message' }[key];
  throw new UsageError(
    `There is no ${noun} ${wanted}. Choose from: ${[...new Set(kinds.map((kind) => kind[key]))].join(', ')}`,
  );
}

/** The messages that the user's choice leaves, at least one. */
export function kindsFor({ app, appVersion, message }: Choice): [Message, ...Message[]] {
  const kinds = narrow(narrow(narrow(KINDS, 'appId', app), 'appVersion', appVersion), 'schemaId', message);
  return kinds as [Message, ...Message[]];
}

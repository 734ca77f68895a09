import type { Message, Result } from '@ucri2/common';
import { APPS } from '@ucri2/sandbox/internal/apps';
import { UsageError } from './terminal.js';

/** Every message, in the order that settles a tie: 1.0 before the drafts, and an app's opening message first. */
export const KINDS: Message[] = APPS.flatMap(({ app, examples }) =>
  Object.keys(examples).flatMap((schemaId) => app.messages[schemaId] ?? []),
);

export function nameOf({ appId, appVersion, schemaId }: Message): string {
  return `${appId} ${appVersion} ${schemaId}`;
}

export interface JsonSchema {
  type?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
}

const schemas = new Map<Message, JsonSchema>();

/** The constraints of a message. */
export function schemaOf(kind: Message): JsonSchema {
  const schema = schemas.get(kind) ?? kind['~standard'].jsonSchema.input({ target: 'openapi-3.0' });
  schemas.set(kind, schema);
  return schema;
}

/** How a message becomes one of 1.0. Only incidents have changed, so anything else is simply read. */
export function upgradeOf(kind: Message): { target: Message; upgrade(input: unknown): Result<unknown> } {
  const isSame = ({ appId, schemaId }: Message): boolean =>
    appId === kind.appId && schemaId === kind.schemaId;
  const target = KINDS.find(isSame) ?? kind;
  const draft = APPS.find(
    ({ app, upgrade }) => upgrade && app.id === kind.appId && kind.schemaId === 'incident',
  );
  return { target, upgrade: draft?.upgrade ?? target.read };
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

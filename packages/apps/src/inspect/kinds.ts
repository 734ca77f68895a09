import type { Message, Result } from '@ucri2/common';
import { APPS } from '../modules.js';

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

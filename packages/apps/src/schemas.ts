// Finds the JSON Schemas that the apps' packages ship. It needs Node. Nothing here is public API.
import { createRequire } from 'node:module';
import type { Message } from '@ucri2/common';

const require = createRequire(import.meta.url);

export function packageOf({ appId }: Message): string {
  return `@ucri2/${appId.replaceAll('_', '-')}`;
}

/** The published schema, with its descriptions. It is found from here, since this package has every app. */
export function publishedSchemaOf(kind: Message): unknown {
  return require(`${packageOf(kind)}/schemas/${kind.appVersion}/${kind.schemaId}.schema.json`);
}

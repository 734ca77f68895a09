import { KINDS } from '@ucri2/apps/internal';
import type { Message } from '@ucri2/common';
import { UsageError } from './terminal.js';

/** The flags that name a message. */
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

import { appNamed } from '@ucri2/apps/internal';
import type { ConversationRules } from '@ucri2/common';

type Rules = ConversationRules<unknown, unknown>;

/** The rules of an app's conversations. An app without a flow has none. */
export function rulesOf(name: { appId: string; appVersion: string }): Rules | undefined {
  return (appNamed(name)?.app as { conversation?: Rules | null } | undefined)?.conversation ?? undefined;
}

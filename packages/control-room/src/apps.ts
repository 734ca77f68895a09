import type { ConversationRules, FlowState, Message } from '@ucri2/common';
import type { RoomApp } from './types.js';

/** The rules of any app's conversations, as the room handles them. */
export type Rules = ConversationRules<object, FlowState>;

/** An app as the room handles it, whatever its messages are. */
export interface KnownApp {
  id: string;
  version: string;
  messages: Readonly<Record<string, Message>>;
  conversation: Rules | null;
}

export function packageOf(appId: string): string {
  return `@ucri2/${appId.replaceAll('_', '-')}`;
}

export function checkedApps(apps: readonly RoomApp[]): KnownApp[] {
  for (const { id, conversation } of apps) {
    if (conversation !== undefined) continue;
    throw new TypeError(
      `The app ${id} has no member conversation. Upgrade ${packageOf(id)} to 1.1.0 or later.`,
    );
  }
  return apps as readonly unknown[] as KnownApp[];
}

export function appNamed(
  apps: KnownApp[],
  { appId, appVersion }: { appId: string; appVersion: string },
): KnownApp | undefined {
  return apps.find(({ id, version }) => id === appId && version === appVersion);
}

/** The app of a message kind that the caller has given. */
export function appOfKind(apps: KnownApp[], kind: Message): KnownApp {
  if (typeof kind?.validate !== 'function' || typeof kind.schemaId !== 'string') {
    throw new TypeError("kind must be one of an app's messages, such as Incident");
  }
  const app = appNamed(apps, kind);
  if (!app) throw new TypeError(`${kind.appId} ${kind.appVersion} is not among the room's apps`);
  return app;
}

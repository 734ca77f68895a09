import { type AnyApp, findApp } from '@ucri2/apps';

/** The rules of an app's conversations. An app without a flow has none. */
export function rulesOf(name: {
  appId: string;
  appVersion: string;
}): NonNullable<AnyApp['conversation']> | undefined {
  return findApp(name.appId, name.appVersion)?.conversation ?? undefined;
}

import { CURRENT, DRAFTS } from './list.js';
import { type AnyApp, appNamed } from './modules.js';

export type { AnyApp } from './modules.js';

/**
 * Every app that control rooms exchange, at wire version 1.0. Each keeps its own type, so events and
 * messages narrow on `appId`. A later release may add apps.
 */
export const apps: readonly (typeof CURRENT)[number][0]['app'][] = CURRENT.map(([{ app }]) => app);

/** The apps at wire version 0.1. Add them to `apps` only if a partner still sends a draft. */
export const drafts: readonly (typeof DRAFTS)[number][0]['app'][] = DRAFTS.map(([{ app }]) => app);

/**
 * The app with this id and wire version, or `undefined`. It also finds the drafts, and
 * `transport_layer_messages`, which only a broker sends.
 */
export function findApp(appId: string, appVersion = '1.0'): AnyApp | undefined {
  return appNamed({ appId, appVersion })?.app;
}

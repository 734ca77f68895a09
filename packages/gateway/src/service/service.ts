import type { AnyApp } from '@ucri2/apps';
import type { RoomWithAlarms } from '@ucri2/control-room';
import type { Store } from '../store/store.js';
import type { Metrics } from './metrics.js';
import type { Wakeup } from './wakeup.js';

/** What the routes work with, once the database has been reached. */
export interface Service {
  oid: string;
  apps: readonly AnyApp[];
  room: RoomWithAlarms;
  store: Store;
  wakeup: Wakeup;
  metrics: Metrics;
}

export function appOf(
  { apps }: Service,
  { appId, appVersion }: { appId: string; appVersion: string },
): AnyApp | undefined {
  return apps.find(({ id, version }) => id === appId && version === appVersion);
}

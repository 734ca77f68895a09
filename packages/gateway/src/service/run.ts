import { type AnyApp, apps as everyApp } from '@ucri2/apps';
import { pause } from '@ucri2/client/internal/connection';
import { DatabaseError, openControlRoom } from '@ucri2/control-room';
import { listenOn, onSent, sqlOf } from '@ucri2/control-room/internal';
import { loggable } from '../log.js';
import type { GatewayLog, GatewayOptions } from '../options.js';
import { migrate } from '../store/migrate.js';
import { storeOf } from '../store/store.js';
import { CHANNEL } from '../store/tables.js';
import { checkExpiries } from './expiry.js';
import type { Metrics } from './metrics.js';
import { DAY_MS, purge } from './purge.js';
import { recordEvent } from './record-event.js';
import type { Service } from './service.js';
import { Wakeup } from './wakeup.js';

/** The options, without those of the HTTP server. */
export type ServiceOptions = Omit<GatewayOptions, 'token' | 'host' | 'port' | 'tls' | 'behindProxy' | 'log'>;

const RETRY_MS = 1000;
const EXPIRY_POLL_MS = 1000;
const PURGE_RETRY_MS = 60_000;

/** A wrong password, a database that does not exist, or a missing right. No waiting mends those. */
const WRONG_SETTING = /^(28...|3D000|42501)$/;

/** Gives nothing if the database is away, and rejects for a wrong setting. */
export async function tryToOpen(
  options: ServiceOptions,
  log: GatewayLog,
  metrics: Metrics,
): Promise<Service | undefined> {
  const { keepDays: _, apps = everyApp, ...others } = options;
  try {
    const room = await openControlRoom({
      ...others,
      apps: apps as readonly AnyApp[],
      confirmWithin: options.confirmWithin ?? 120,
      remindAfter: options.remindAfter ?? 60,
    });
    const store = storeOf(room);
    await store.transact(migrate);
    onSent(room, metrics.countSent);
    return { oid: options.oid, apps, room, store, metrics, wakeup: new Wakeup() } as Service;
  } catch (error) {
    if (!(error instanceof DatabaseError) || WRONG_SETTING.test(error.code ?? '')) throw error;
    log.warn(loggable(error), 'Waiting for the database.');
    return undefined;
  }
}

/** Tries again until the database is there. Gives nothing if `signal` aborts first. */
export async function waitToOpen(
  options: ServiceOptions,
  log: GatewayLog,
  metrics: Metrics,
  signal: AbortSignal,
): Promise<Service | undefined> {
  for (;;) {
    await pause(RETRY_MS, signal);
    if (signal.aborted) return undefined;
    const service = await tryToOpen(options, log, metrics);
    if (service) return service;
  }
}

/** Runs the room, fills and watches the log of events, wakes its readers and purges, until `signal` aborts. */
export async function run(
  service: Service,
  { keepDays }: ServiceOptions,
  log: GatewayLog,
  signal: AbortSignal,
): Promise<void> {
  const { room, store, wakeup, metrics } = service;
  const report = (error: unknown): void =>
    log.warn(loggable(error), 'A fault has occurred. The gateway goes on.');

  async function repeat(work: () => Promise<void>, retryMs: number): Promise<void> {
    while (!signal.aborted) {
      await work().catch((error: unknown) => {
        report(error);
        return pause(retryMs, signal);
      });
    }
  }
  function wakeReaders(): Promise<void> {
    return listenOn(room, CHANNEL, (schema) => schema === store.sql.schema && wakeup.wake(), signal);
  }
  async function watchExpiries(): Promise<void> {
    if (!(await checkExpiries(service))) await pause(EXPIRY_POLL_MS, signal);
  }
  async function purgeDaily(days: number): Promise<void> {
    log.info(await purge(service, days), 'Purged.');
    await pause(DAY_MS, signal);
  }

  /** A registry may lag, and a gateway that cannot sign still receives emergencies. So a fault here ends nothing. */
  async function checkAccount(): Promise<void> {
    const faults = (await room.client.check()).filter(({ ok }) => !ok);
    if (!signal.aborted) for (const { name, message } of faults) log.warn({ check: name }, message);
  }

  checkAccount().catch(report);
  if (keepDays === undefined) log.warn({}, 'Without --keep-days, no patient data is ever deleted.');
  await Promise.all([
    room.run({
      async onEvent(event, transaction) {
        await recordEvent(room, sqlOf(room, transaction), event);
        metrics.countEvent(event);
      },
      onError: report,
      signal,
    }),
    repeat(wakeReaders, RETRY_MS),
    repeat(watchExpiries, RETRY_MS),
    keepDays !== undefined && repeat(() => purgeDaily(keepDays), PURGE_RETRY_MS),
  ]);
}

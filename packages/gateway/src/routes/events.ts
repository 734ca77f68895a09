import { isUuidText } from '@ucri2/common/internal';
import { Hono } from 'hono';
import { Problem } from '../problem.js';
import { jsonOf } from '../read/body.js';
import { readBody, readQuery } from '../read/request.js';
import { checkExpiry } from '../service/expiry.js';
import type { Service } from '../service/service.js';
import { acknowledge, eventsAfter } from '../store/events.js';
import type { Env, Routes } from './env.js';
import { eventView } from './event-view.js';

function unknownCursor(): Problem {
  return new Problem(
    'unknown-cursor',
    'The gateway does not know this cursor. If its database has been restored, read without after, skip each event whose id you have, and tell your dispatchers to check the incidents since the backup by phone.',
  );
}

async function pageAfter(service: Service, after: string | undefined, limit: number): Promise<object[]> {
  const isCursor = after === undefined || isUuidText(after);
  const stored = isCursor ? await eventsAfter(service.store.sql, after, limit) : undefined;
  if (!stored) throw unknownCursor();
  const due = stored.filter(({ isDue }) => isDue);
  for (const { cursor } of due) await checkExpiry(service, cursor);
  return due.length > 0 ? pageAfter(service, after, limit) : stored.map((each) => eventView(service, each));
}

export const eventRoutes: Routes = new Hono<Env>()
  .get('/', async ({ req, json, var: { service, stopping } }) => {
    const { after, limit = 100, wait = 0 } = readQuery('EventQuery', req);
    const { wakeup } = service;
    const until = performance.now() + wait * 1000;
    const isWaiting = (): boolean =>
      performance.now() < until && !stopping.aborted && !req.raw.signal.aborted;
    const read = (): Promise<object[]> => pageAfter(service, after, limit);

    let round = wakeup.round;
    let events = await read();
    while (events.length === 0 && isWaiting()) {
      await wakeup.after(round);
      round = wakeup.round;
      if (!stopping.aborted) events = await wakeup.shared(`${after} ${limit}`, read);
    }
    return json({ events });
  })

  .post('/acknowledge', async ({ req, body, var: { service } }) => {
    const { cursor } = readBody('AcknowledgeRequest', await jsonOf(req));
    if (!isUuidText(cursor) || !(await acknowledge(service.store.sql, cursor))) throw unknownCursor();
    return body(null, 204);
  });

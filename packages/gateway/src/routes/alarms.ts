import type { StoredAlarm } from '@ucri2/control-room';
import { describeAlarm } from '@ucri2/german';
import { Hono } from 'hono';
import { alarmIdOf, letterIdOf, lookUp } from '../ids.js';
import { found } from '../problem.js';
import { jsonOf } from '../read/body.js';
import { readBody, readQuery } from '../read/request.js';
import type { Service } from '../service/service.js';
import { conversationWith } from './conversations.js';
import type { Env, Routes } from './env.js';
import { refusedByRoom } from './refusals.js';
import { conversationView, issueViews, pageOf } from './views.js';

async function alarmView(service: Service, alarm: StoredAlarm): Promise<object> {
  const { conversation, deadLetterId, issues } = alarm;
  const letter = deadLetterId === undefined ? undefined : await service.room.deadLetter(deadLetterId);
  return {
    ...alarm,
    id: alarmIdOf(alarm),
    conversation: conversation && conversationView(service, conversation),
    deadLetterId: letter && letterIdOf(letter),
    issues: issues && issueViews(issues),
    sheet: describeAlarm(alarm),
  };
}

async function alarmWith({ room }: Service, id: string): Promise<StoredAlarm> {
  return found(await lookUp(id, room.alarm, alarmIdOf), 'alarm');
}

export const alarmRoutes: Routes = new Hono<Env>()
  .get('/', async ({ req, json, var: { service } }) => {
    const query = readQuery('AlarmQuery', req);
    // For a mistyped id, an empty list would say that there is no call to make.
    const conversationId =
      query.conversationId && found(await conversationWith(service, query.conversationId), 'conversation').id;
    const list = (page: object): Promise<StoredAlarm[]> =>
      service.room.alarms({ ...query, conversationId, ...page });
    const { rows, next } = await pageOf(query, list, alarmIdOf);
    const alarms: object[] = [];
    for (const row of rows) alarms.push(await alarmView(service, row));
    return json({ alarms, next });
  })

  .get('/:id', async ({ req, json, var: { service } }) =>
    json(await alarmView(service, await alarmWith(service, req.param('id')))),
  )

  .post('/:id/resolve', async ({ req, json, var: { service } }) => {
    const options = readBody('ResolveRequest', await jsonOf(req));
    const { id } = await alarmWith(service, req.param('id'));
    const resolved = await service.room.resolve(id, options).catch(refusedByRoom('The id'));
    return json(await alarmView(service, resolved));
  });

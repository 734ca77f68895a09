import { Hono } from 'hono';
import { letterIdOf, lookUp } from '../ids.js';
import { found } from '../problem.js';
import { invalidMessage } from '../read/message.js';
import { readQuery } from '../read/request.js';
import type { Service } from '../service/service.js';
import type { Env, Routes } from './env.js';
import { conversationView, issueViews, pageOf } from './views.js';

async function roomIdOf({ room }: Service, id: string): Promise<string> {
  return found(await lookUp(id, room.deadLetter, letterIdOf), 'dead letter').id;
}

export const deadLetterRoutes: Routes = new Hono<Env>()
  .get('/', async ({ req, json, var: { service } }) => {
    const { rows, next } = await pageOf(readQuery('PageQuery', req), service.room.deadLetters, letterIdOf);
    const deadLetters = rows.map((row) => ({ ...row, id: letterIdOf(row), issues: issueViews(row.issues) }));
    return json({ deadLetters, next });
  })

  .post('/:id/redrive', async ({ req, json, var: { service } }) => {
    const result = await service.room.redrive(await roomIdOf(service, req.param('id')));
    if (!result.ok) {
      // This gives 404 if another dispatcher has just taken it in.
      await roomIdOf(service, req.param('id'));
      throw invalidMessage(result.issues);
    }
    const conversation = result.value && conversationView(service, result.value);
    return json({ conversation, warnings: issueViews(result.warnings) });
  })

  .delete('/:id', async ({ req, body, var: { service } }) => {
    await service.room.dismiss(await roomIdOf(service, req.param('id')));
    return body(null, 204);
  });

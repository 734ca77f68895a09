import type { Message } from '@ucri2/common';
import { Hono } from 'hono';
import { jsonOf } from '../read/body.js';
import { invalidMessage, readMessage } from '../read/message.js';
import { type Read, readBody } from '../read/request.js';
import type { Service } from '../service/service.js';
import type { Env, Routes } from './env.js';
import { once, repairsAgain } from './once.js';
import { refusedAs, refusedByRoom, requireApp, requirePeer } from './refusals.js';
import { issueViews, withoutRepeats } from './views.js';

function readText(
  service: Service,
  body: unknown,
): Read<'TextRequest'> & { kind: Message; warnings: object[] } {
  const { to, message } = readBody('TextRequest', body);
  const kind = requireApp(service, 'notification_text', '1.0').messages.notification as Message;
  requirePeer(service, to);
  const { value, repairs } = readMessage(kind, message);
  const checked = kind.validate(value);
  const advice = checked.ok ? checked.warnings : [];
  return { to, kind, message: value, warnings: withoutRepeats(issueViews([...repairs, ...advice], kind)) };
}

export const messageRoutes: Routes = new Hono<Env>()
  .post('/texts', async (context) => {
    const { service } = context.var;
    const reply = await once(context, {
      async perform(body, withKey) {
        const { to, kind, message, warnings } = readText(service, body);
        const messageId = await withKey(
          () => service.room.send(kind, message, { to }),
          (id) => ({ id, incident: message.sharedIncidentId as string }),
        ).catch(refusedAs((issues) => invalidMessage(issues, kind)));
        return { messageId, warnings };
      },
      recall: async (body, messageId) => ({
        messageId,
        warnings: repairsAgain(() => readText(service, body).warnings),
      }),
    });
    return context.json(reply, 201);
  })

  .post('/messages/:messageId/resend', async ({ req, body, var: { service } }) => {
    const options = readBody('ResendRequest', await jsonOf(req));
    await service.room.resend(req.param('messageId'), options).catch(refusedByRoom('The message'));
    return body(null, 204);
  });

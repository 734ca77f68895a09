import { KINDS, nameOf } from '@ucri2/apps/internal';
import type { FlowState } from '@ucri2/common';
import { compareInstants, valueOrThrow } from '@ucri2/common/internal';
import { Hono } from 'hono';
import type { ConversationDetail, ConversationView, Moment, Text } from '../protocol.js';
import { rulesOf } from '../rules.js';
import { PAGE_SIZE, pageOf } from './capped-list.js';
import type { Desk } from './desk.js';
import { bodyOf, found } from './requests.js';

/** What a person does at the control room. */
export function roomRoutes({ room, texts }: Desk): Hono {
  const api = new Hono();
  const limit = PAGE_SIZE + 1;

  async function conversationWith(id: string): Promise<ConversationView> {
    return found(await room.conversation(id), 'conversation') as ConversationView;
  }

  async function timelineOf({ id, appId, appVersion, peer, opening }: ConversationView): Promise<Moment[]> {
    const history = (await room.history(id)).map((entry) => ({ ...entry, appId, appVersion }));
    const incident = opening.sharedIncidentId?.toLowerCase();
    const isOnIncident = (text: Text): boolean =>
      text.peer === peer && text.message.sharedIncidentId?.toLowerCase() === incident;
    const related = texts.page(undefined, isOnIncident).items.reverse();
    return [...history, ...related].sort((a, b) => compareInstants(a.at, b.at));
  }

  api.get('/participants', async (context) => context.json(await room.client.participants()));

  api.get('/conversations', async (context) =>
    context.json(pageOf(await room.conversations({ limit, before: context.req.query('before') }))),
  );
  api.get('/conversations/:id', async (context) => {
    const conversation = await conversationWith(context.req.param('id'));
    return context.json({
      conversation,
      timeline: await timelineOf(conversation),
    } satisfies ConversationDetail);
  });
  api.post('/conversations/:id/replies', async (context) => {
    const { schemaId, message } = (await bodyOf(context)) as { schemaId: string; message: unknown };
    const conversation = await conversationWith(context.req.param('id'));
    const { flow } = found(rulesOf(conversation), 'flow');
    const state = valueOrThrow(flow.apply(conversation.state, message, { schemaId }));
    const step = { state: state as FlowState, message: message as object, schemaId };
    return context.json(await room.reply(conversation.id, step));
  });

  // Opens a conversation or sends a text, and says where the page shows it.
  api.post('/messages', async (context) => {
    const { kind: name, message: given, ...options } = await bodyOf(context);
    const kind = found(
      KINDS.find((each) => nameOf(each) === name),
      'kind of message',
    );
    const message = valueOrThrow(kind.validate(given));
    const { to, answerWithin } = options as { to: string; answerWithin: number };
    if (rulesOf(kind)) {
      const { id } = await room.open(kind, message, { to, answerWithin });
      return context.json({ view: 'conversations', id });
    }
    const messageId = await room.send(kind, message, { to });
    const { appId, appVersion, schemaId } = kind;
    const sent = {
      appId,
      appVersion,
      schemaId,
      messageId,
      message: Object(message),
      at: new Date().toISOString(),
    };
    const { id } = texts.add({ ...sent, direction: 'out', peer: to, warnings: [] });
    return context.json({ view: 'texts', id });
  });

  api.get('/texts', (context) => context.json(texts.page(context.req.query('before'))));
  api.get('/texts/:id', (context) =>
    context.json(
      found(
        texts.find(({ id }) => id === context.req.param('id')),
        'text',
      ),
    ),
  );

  api.get('/dead-letters', async (context) =>
    context.json(pageOf(await room.deadLetters({ limit, before: context.req.query('before') }))),
  );
  api.post('/dead-letters/:id/redrive', async (context) => {
    valueOrThrow(await room.redrive(context.req.param('id')));
    return context.json({});
  });
  api.post('/dead-letters/:id/dismiss', async (context) => {
    await room.dismiss(context.req.param('id'));
    return context.json({});
  });
  return api;
}

import { apps } from '@ucri2/apps';
import type { Issue, Message } from '@ucri2/common';
import type { Conversation } from '@ucri2/control-room';
import type { MessageNames } from '@ucri2/german';
import { Hono } from 'hono';
import { conversationIdOf, lookUp } from '../ids.js';
import { found, Problem, problemWith } from '../problem.js';
import { invalidMessage, readFields, readMessage } from '../read/message.js';
import { type Read, readBody, readQuery } from '../read/request.js';
import type { Service } from '../service/service.js';
import type { Env, Routes } from './env.js';
import { once, repairsAgain } from './once.js';
import { refusedAs, refusedByRoom, requireApp, requirePeer } from './refusals.js';
import { conversationView, issueViews, pageOf, stepsOf } from './views.js';

/** With these codes the room objects to the moment of a step, and not to its fields. */
const UNTIMELY: Issue['code'][] = ['out-of-turn', 'invalid-state'];

export function conversationWith({ room }: Service, id: string): Promise<Conversation | undefined> {
  return lookUp(id, room.conversation, conversationIdOf);
}

function madeOf(conversation: Conversation): { id: string } {
  return { id: conversationIdOf(conversation) };
}

async function viewOf(service: Service, id: string): Promise<object | undefined> {
  const conversation = await conversationWith(service, id);
  return conversation && conversationView(service, conversation);
}

function readOpening(
  service: Service,
  body: unknown,
): Read<'OpenRequest'> & { kind: Message; repairs: object[] } {
  const request = readBody('OpenRequest', body);
  const kind = requireApp(service, request.appId, request.appVersion ?? '1.0').conversation?.opening;
  if (!kind) throw new Problem('unknown-app', 'This app has no conversations. Send a text to /v1/texts.');
  requirePeer(service, request.to);
  const { value, repairs } = readMessage(kind, request.message);
  return { ...request, kind, message: value, repairs: issueViews(repairs, kind) };
}

/** The kind of reply that a step sends. */
function kindOfStep(service: Service, conversation: Conversation, step: string): MessageNames {
  const steps = stepsOf(service, conversation);
  const schemaId = steps.find((each) => each.step === step)?.schemaId;
  if (schemaId) return { appId: conversation.appId, appVersion: conversation.appVersion, schemaId };
  const allowed = [...new Set(steps.map((each) => each.step))].join(', ') || 'none';
  throw new Problem(
    'step-not-allowed',
    `The conversation does not allow this step now. It allows: ${allowed}.`,
  );
}

export const conversationRoutes: Routes = new Hono<Env>()
  .post('/', async (context) => {
    const { service } = context.var;
    const reply = await once(context, {
      async perform(body, withKey) {
        const { kind, message, to, answerWithin, cooperative, repairs } = readOpening(service, body);
        const conversation = await withKey(
          () => service.room.open(kind, message, { to, answerWithin, cooperative }),
          madeOf,
        ).catch(refusedAs((issues) => problemWith('conflict', 'The message', issues, kind)));
        return conversationView(service, conversation, repairs);
      },
      async recall(body, id) {
        const conversation = await conversationWith(service, id);
        const repairs = repairsAgain(() => readOpening(service, body).repairs);
        return conversation && conversationView(service, conversation, repairs);
      },
    });
    return context.json(reply, 201);
  })

  .get('/', async ({ req, json, var: { service } }) => {
    const query = readQuery('ConversationQuery', req);
    // The tables may hold an app that the gateway no longer runs, so any known one will do.
    if (query.appId && !apps.some(({ id }) => id === query.appId))
      throw new Problem('invalid-parameter', "appId must be an app's id, such as incident_transfer.");
    const list = (page: object): Promise<Conversation[]> => service.room.conversations({ ...query, ...page });
    const { rows, next } = await pageOf(query, list, conversationIdOf);
    return json({ conversations: rows.map((row) => conversationView(service, row)), next });
  })

  .get('/:id', async ({ req, json, var: { service } }) =>
    json(found(await viewOf(service, req.param('id')), 'conversation')),
  )

  .get('/:id/messages', async ({ req, json, var: { service } }) => {
    const { id, appId, appVersion } = found(await conversationWith(service, req.param('id')), 'conversation');
    const messages = (await service.room.history(id)).map((entry) => ({
      ...entry,
      warnings: issueViews(entry.warnings, { appId, appVersion, schemaId: entry.schemaId }),
    }));
    return json({ messages });
  })

  .post('/:id/steps', async (context) => {
    const { service } = context.var;
    const reply = await once(context, {
      async perform(body, withKey) {
        const { step, fields = {}, from } = readBody('StepRequest', body);
        const before = found(await conversationWith(service, context.req.param('id')), 'conversation');
        const kind = kindOfStep(service, before, step);
        const { value, repairs } = readFields(kind, fields);
        const conversation = await withKey(
          () => service.room.answer(before.id, step, value, { from }),
          madeOf,
        ).catch(
          refusedAs((issues) =>
            issues.some(({ code }) => UNTIMELY.includes(code))
              ? problemWith('step-not-allowed', 'The step', issues)
              : invalidMessage(issues, kind),
          ),
        );
        return conversationView(service, conversation, issueViews(repairs, kind));
      },
      recall: (_, id) => viewOf(service, id),
    });
    return context.json(reply);
  })

  .post('/:id/settle', async (context) => {
    const { service } = context.var;
    const reply = await once(context, {
      async perform(body, withKey) {
        const { outcome, ...options } = readBody('SettleRequest', body);
        const before = found(await conversationWith(service, context.req.param('id')), 'conversation');
        requireApp(service, before.appId, before.appVersion);
        const conversation = await withKey(
          () => service.room.settle(before.id, outcome, options),
          madeOf,
        ).catch(refusedByRoom('The conversation'));
        return conversationView(service, conversation);
      },
      recall: (_, id) => viewOf(service, id),
    });
    return context.json(reply);
  });

import type { Info } from '@ucri2/client';
import { CommitRequest, ReceiveRequest, SendRequest } from '@ucri2/client/internal';
import type { Block } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import { type Context, Hono } from 'hono';
import type { Accounts } from './accounts.js';
import type { Broker } from './broker.js';
import { Refusal } from './refusal.js';
import type { Registry } from './registry.js';
import { type Env, type Reply, readBody } from './wire.js';

export interface Ucrm {
  accounts: Accounts;
  broker: Broker;
  registry: Registry;
  reply: Reply;
  maxBodyBytes: number;
}

const INFO: Omit<Info, 'status'> = {
  apiVersion: '2.0.0',
  ucrmProvider: '@ucri2/sandbox',
  ucrmProductName: 'UCRI2 sandbox, not for production',
  ucrmVersion: '1',
};

async function bodyOf<T>(context: Context<Env>, block: Block<T, never>, maxBytes: number): Promise<T> {
  const body = await readBody(context, maxBytes);
  context.set('body', body);
  if (!/^application\/json\s*(;|$)/i.test(context.req.header('content-type') ?? ''))
    throw new Refusal('REQUEST_INVALID_PER_CLIENT_TRANSPORT_SPEC', 'Content-Type must be application/json.');
  const parsed = parse(body);
  if (!parsed.ok) throw new Refusal('REQUEST_PAYLOAD_INVALID_JSON', parsed.issues);
  const checked = block.validate(parsed.value);
  if (!checked.ok) throw new Refusal('REQUEST_INVALID_PER_CLIENT_TRANSPORT_SPEC', checked.issues);
  return checked.value;
}

function requireOwn(context: Context<Env>, oid: string): void {
  if (oid !== context.var.oid)
    throw new Refusal('REQUEST_OID_FORBIDDEN', 'The account may not use this OID.');
}

/** The Client API 2.0.0. */
export function clientApi({ accounts, broker, registry, reply, maxBodyBytes }: Ucrm): Hono<Env> {
  const api = new Hono<Env>();
  api.get('/token', async (context) =>
    reply(context, 200, { token: await accounts.issueToken(context.req.header('authorization')) }),
  );

  api.use(async (context, next) => {
    context.set('oid', accounts.authenticate(context.req.header('authorization')));
    await next();
  });

  api.get('/info', (context) => reply(context, 200, { ...INFO, status: broker.isStarting ? 1 : 0 }));
  api.get('/registry', (context) => reply(context, 200, { commParticipants: registry.list() }));
  api.get('/registry/:oid', (context) => reply(context, 200, registry.get(context.req.param('oid'), 404)));

  api.post('/messaging/send', async (context) => {
    const request = await bodyOf(context, SendRequest, maxBodyBytes);
    context.set('envelope', request);
    requireOwn(context, request.source);
    return reply(context, 200, await broker.send(request));
  });

  api.post('/messaging/receive', async (context) => {
    const { maxMessages = 1, ...request } = await bodyOf(context, ReceiveRequest, maxBodyBytes);
    for (const oid of request.destinations) requireOwn(context, registry.get(oid).id);
    const messages = await broker.receive(
      context.var.oid,
      maxMessages,
      request.maxDelay ?? 30,
      context.req.raw.signal,
    );
    return messages.length > 0 ? reply(context, 200, { messages, maxMessages }) : reply(context, 204);
  });

  api.post('/messaging/commit', async (context) => {
    const { destination, sequenceId } = await bodyOf(context, CommitRequest, maxBodyBytes);
    requireOwn(context, destination);
    await broker.commit(destination, sequenceId);
    return reply(context, 204);
  });

  api.all('*', () => {
    throw new Refusal(
      'REQUEST_INVALID_PER_CLIENT_TRANSPORT_SPEC',
      'The Client API has no such endpoint.',
      404,
    );
  });
  return api;
}

import type { HttpBindings } from '@hono/node-server';
import type { Info } from '@ucri2/client';
import { CommitRequest, ReceiveRequest, SendRequest } from '@ucri2/client/internal';
import type { Block } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { Accounts } from './accounts.js';
import type { Broker } from './broker.js';
import { Refusal } from './refusal.js';
import type { Registry } from './registry.js';

/** The variables hold what is known of a request so far. */
export type Env = {
  Bindings: HttpBindings;
  Variables: { oid: string; body?: string; envelope?: SendRequest };
};

export interface Ucrm {
  accounts: Accounts;
  broker: Broker;
  registry: Registry;
  /** The replies still to drop, by endpoint. */
  drops: Map<string, number>;
  maxBodyBytes: number;
}

const INFO: Omit<Info, 'status'> = {
  apiVersion: '2.0.0',
  ucrmProvider: '@ucri2/sandbox',
  ucrmProductName: 'UCRI2 sandbox, not for production',
  ucrmVersion: '1',
};

async function bodyOf<T>(context: Context<Env>, block: Block<T, never>): Promise<T> {
  const body = await context.req.text();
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
export function clientApi({ accounts, broker, registry, drops, maxBodyBytes }: Ucrm): Hono<Env> {
  const api = new Hono<Env>();
  api.use(async (context, next) => {
    await next();
    const endpoint = context.req.path.split('/').findLast((part) => drops.get(part));
    if (!endpoint || context.req.raw.signal.aborted) return;
    drops.set(endpoint, (drops.get(endpoint) as number) - 1);
    context.env.incoming.socket.destroy();
  });

  api.get('/token', async (context) =>
    context.json({ token: await accounts.issueToken(context.req.header('authorization')) }),
  );

  api.use(async (context, next) => {
    context.set('oid', await accounts.authenticate(context.req.header('authorization')));
    await next();
  });
  api.use(
    bodyLimit({
      maxSize: maxBodyBytes,
      onError() {
        throw new Refusal(
          'REQUEST_INVALID_PER_CLIENT_TRANSPORT_SPEC',
          `The limit is ${maxBodyBytes} bytes.`,
          413,
        );
      },
    }),
  );

  api.get('/info', (context) => context.json({ ...INFO, status: broker.isStarting ? 1 : 0 }));
  api.get('/registry', (context) => context.json({ commParticipants: registry.list() }));
  api.get('/registry/:oid', (context) => context.json(registry.get(context.req.param('oid'), 404)));

  api.post('/messaging/send', async (context) => {
    const request = await bodyOf(context, SendRequest);
    context.set('envelope', request);
    requireOwn(context, request.source);
    return context.json(await broker.send(request));
  });

  api.post('/messaging/receive', async (context) => {
    const { maxMessages = 1, ...request } = await bodyOf(context, ReceiveRequest);
    for (const oid of request.destinations) requireOwn(context, registry.get(oid).id);
    const messages = await broker.receive(
      context.var.oid,
      maxMessages,
      request.maxDelay ?? 30,
      context.req.raw.signal,
    );
    return messages.length > 0 ? context.json({ messages, maxMessages }) : context.body(null, 204);
  });

  api.post('/messaging/commit', async (context) => {
    const { destination, sequenceId } = await bodyOf(context, CommitRequest);
    requireOwn(context, destination);
    await broker.commit(destination, sequenceId);
    return context.body(null, 204);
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

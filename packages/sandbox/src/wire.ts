// Bodies go through Node's own request and response here. Web streams would double what a message costs the sandbox.
import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { SendRequest } from '@ucri2/client/internal';
import type { Context } from 'hono';
import { Refusal } from './refusal.js';

/** The variables hold what is known of a request so far. */
export type Env = {
  Bindings: HttpBindings;
  Variables: { oid: string; body?: string; envelope?: SendRequest; refusal?: Refusal };
};

/** Answers with a JSON body, or with none. */
export type Reply = (context: Context<Env>, status: number, body?: object) => Response;

/** `drops` counts the replies still to drop, by endpoint. `note` hears of each reply before the caller does. */
export function createReply(
  drops: Map<string, number>,
  note: (context: Context<Env>, status: number, body: object | undefined, isCut: boolean) => void,
): Reply {
  return (context, status, body) => {
    const {
      req,
      env: { outgoing },
    } = context;
    const endpoint = req.path.split('/').findLast((part) => drops.get(part));
    note(context, status, body, endpoint !== undefined || outgoing.destroyed);
    if (endpoint && !outgoing.destroyed) {
      drops.set(endpoint, (drops.get(endpoint) as number) - 1);
      outgoing.destroy();
    } else {
      outgoing.statusCode = status;
      if (body) outgoing.setHeader('content-type', 'application/json');
      outgoing.end(body && JSON.stringify(body));
    }
    return RESPONSE_ALREADY_SENT;
  };
}

export async function readBody({ env: { incoming } }: Context<Env>, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  // What is over the limit is read and thrown away, so that the sender gets its answer and no broken connection.
  for await (const chunk of incoming) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  if (size > maxBytes)
    throw new Refusal('REQUEST_INVALID_PER_CLIENT_TRANSPORT_SPEC', `The limit is ${maxBytes} bytes.`, 413);
  return Buffer.concat(chunks).toString();
}

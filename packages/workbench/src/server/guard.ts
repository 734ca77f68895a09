import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { timingSafeEqual } from 'hono/utils/buffer';

/**
 * Any web page that the user has open can send requests to 127.0.0.1. Its `Origin` gives it away, and so does
 * its `Host` if it has pointed a name of its own at this address.
 */
export const ownPageOnly: MiddlewareHandler<{ Bindings: HttpBindings }> = async ({ req, env }, next) => {
  const host = req.header('host') ?? '';
  const ownHosts = ['127.0.0.1', 'localhost'].map(
    (name) => new URL(`http://${name}:${env.incoming.socket.localPort}`).host,
  );
  const origin = req.header('origin') ?? `http://${host}`;
  if (!ownHosts.includes(host) || origin !== `http://${host}`)
    throw new HTTPException(403, { message: 'The workbench answers only its own page.' });
  await next();
};

/** Keeps out the other users of this machine. */
export function withToken(token: string): MiddlewareHandler {
  return async ({ req }, next) => {
    if (!(await timingSafeEqual(req.header('authorization') ?? '', `Bearer ${token}`))) {
      const message = 'Open the whole address that ucri2 workbench has printed. It is new at every start.';
      throw new HTTPException(401, { message });
    }
    await next();
  };
}

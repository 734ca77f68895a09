import { isIP } from 'node:net';
import type { MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { timingSafeEqual } from 'hono/utils/buffer';

/** Where the page is: as this machine reaches it, and as the user has said that a browser does. */
export interface Addresses {
  ownUrl: URL;
  publicUrl: URL | undefined;
}

/** Only a name can be pointed at this machine by a stranger. The port says nothing, since it may be forwarded. */
function isOwnHost(host: string, { ownUrl, publicUrl }: Addresses): boolean {
  if (!URL.canParse(`http://${host}`)) return false;
  const { hostname } = new URL(`http://${host}`);
  const isAddress = isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
  return isAddress || ['localhost', ownUrl.hostname, publicUrl?.hostname].includes(hostname);
}

/**
 * Any web page that the user has open can send requests to the workbench. Its `Origin` gives it away, and so does
 * its `Host` if it has pointed a name of its own at this address.
 */
export function ownPageOnly(addresses: Addresses): MiddlewareHandler {
  const { ownUrl, publicUrl } = addresses;
  return async ({ req }, next) => {
    const host = req.header('host') ?? '';
    const origin = req.header('origin') ?? `http://${host}`;
    if (!isOwnHost(host, addresses) || ![`http://${host}`, publicUrl?.origin].includes(origin)) {
      const message = `The workbench answers only its own page, at ${publicUrl ?? ownUrl}. Name another address with --public-url.`;
      throw new HTTPException(403, { message });
    }
    await next();
  };
}

/** The path within the workbench. Some proxies pass the public subpath on, and others take it off. */
export function pathWithin({ publicUrl }: Addresses, request: Request): string {
  const { pathname } = new URL(request.url);
  const subpath = publicUrl?.pathname ?? '/';
  return pathname.startsWith(subpath) ? pathname.slice(subpath.length - 1) : pathname;
}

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

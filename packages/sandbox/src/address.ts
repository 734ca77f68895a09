// Where the servers for tests listen. Nothing here is public API.
import { isIPv6 } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Nobody can connect to "every address", so an URL names loopback instead. */
const IN_PLACE_OF_WILDCARD = new Map([
  ['0.0.0.0', LOOPBACK],
  ['::', '::1'],
]);

/** Node would take an empty host for every address. */
export function checkedHost(host: string): string {
  if (
    typeof host !== 'string' ||
    !(isIPv6(host) || /^[\w.-]+$/.test(host)) ||
    !URL.canParse(originOf(host, 1))
  )
    throw new TypeError('host must be an IP address or a name, without a port');
  return host;
}

/** How this machine reaches a server that listens on `host`. */
export function originOf(host: string, port: number): string {
  const name = IN_PLACE_OF_WILDCARD.get(host) ?? host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}

import { once } from 'node:events';
import { createServer, request } from 'node:http';

/**
 * A reverse proxy on loopback. Set `target` once it is known. Like nginx by default, it takes `subpath` off and
 * sends the target's own Host; with `isTransparent` it leaves both as they came.
 */
export async function startProxy(subpath, port = 0) {
  const proxy = { target: undefined, isTransparent: false };
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith(subpath)) return outgoing.writeHead(404).end();
    const [path, host] = proxy.isTransparent
      ? [url, headers.host]
      : [url.slice(subpath.length), new URL(proxy.target).host];
    const onward = request(proxy.target + path, { method, headers: { ...headers, host } }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return Object.assign(proxy, {
    url: `http://127.0.0.1:${server.address().port}${subpath}`,
    close: () => server.close().closeAllConnections(),
  });
}

import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { createClient } from '@ucri2/client';
import nodeFetch from 'node-fetch';
import { generate } from 'selfsigned';
import { Agent, fetch, ProxyAgent } from 'undici';
import { expect, it } from 'vitest';
import { portOf } from '#tools/testing/servers.js';

const account = { oid: '2.999.1', username: 'north', password: 'Geheim', apps: [] };

it('mutual TLS works through the fetch option', async () => {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const [ucrm, room] = await Promise.all(
    ['ucrm', 'north'].map((value) =>
      generate([{ name: 'commonName', value }], { algorithm: 'sha256', extensions }),
    ),
  );
  const peers = [];
  const tls = { key: ucrm.private, cert: ucrm.cert, ca: room.cert, requestCert: true };
  const server = createTlsServer(tls, ({ socket }, response) => {
    peers.push(socket.getPeerCertificate().subject.CN);
    response.end(JSON.stringify({ token: 't', commParticipants: [] }));
  });
  const baseUrl = `https://127.0.0.1:${await portOf(server)}`;
  function participants(connect) {
    const dispatcher = new Agent({ connect });
    return createClient({
      ...account,
      baseUrl,
      fetch: (url, init) => fetch(url, { ...init, dispatcher }),
    }).participants();
  }

  await expect(participants({ ca: ucrm.cert })).rejects.toMatchObject({ name: 'ClientError' });
  await expect(participants({})).rejects.toMatchObject({ kind: 'unreachable' });
  expect(await participants({ ca: ucrm.cert, key: room.private, cert: room.cert })).toEqual([]);
  expect(peers).toEqual(['north', 'north']);
});

it('credentials follow no redirect', async () => {
  const paths = [];
  const server = createServer(({ url }, response) => {
    paths.push(url);
    response.writeHead(307, { location: '/elsewhere' }).end();
  });
  const client = createClient({ ...account, baseUrl: `http://127.0.0.1:${await portOf(server)}` });
  await expect(client.info()).rejects.toMatchObject({ kind: 'redirect' });
  expect(paths).toEqual(['/token']);
});

it('the time limit covers a body that stalls', async () => {
  const port = await portOf(createServer((_, response) => response.write('{')));
  const client = createClient({ ...account, baseUrl: `http://127.0.0.1:${port}`, requestTimeoutMs: 100 });
  await expect(client.info()).rejects.toMatchObject({ kind: 'timeout' });
});

it('node-fetch works as the fetch option, within the limits of size and time', async () => {
  const server = createServer(({ url }, response) => {
    if (url === '/info') response.write('{');
    else
      response.end(
        JSON.stringify({ token: 't', commParticipants: [], more: url.endsWith('1') && 'x'.repeat(999) }),
      );
  });
  const baseUrl = `http://127.0.0.1:${await portOf(server)}`;
  const options = { ...account, baseUrl, fetch: nodeFetch, maxReplyBytes: 500 };
  expect(await createClient(options).participants()).toEqual([]);
  await expect(createClient(options).participant('1')).rejects.toMatchObject({ kind: 'reply-too-large' });
  await expect(createClient({ ...options, requestTimeoutMs: 100 }).info()).rejects.toMatchObject({
    kind: 'timeout',
  });
});

it.each([
  ["Node's fetch", () => undefined],
  ['node-fetch', () => nodeFetch],
  ['a tunnel', (proxy) => (url, init) => fetch(url, { ...init, dispatcher: new ProxyAgent(proxy) })],
])("a proxy's refusal is named, with %s", async (_, fetchThrough) => {
  const proxy = createServer((_, response) => response.writeHead(407).end());
  proxy.on('connect', (_, socket) => socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'));
  const baseUrl = `http://127.0.0.1:${await portOf(proxy)}`;
  await expect(
    createClient({ ...account, baseUrl, fetch: fetchThrough(baseUrl) }).info(),
  ).rejects.toMatchObject({
    httpStatus: 407,
    message: expect.stringContaining('proxy'),
  });
});

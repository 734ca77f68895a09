import { request } from 'node:http';
import { afterAll, describe, expect, it } from 'vitest';
import { startUcri2, ucri2 } from '../testing/command.js';
import { startWorkbenchBehindProxy } from '../testing/workbench.js';

describe('the workbench on another host, behind a proxy', async () => {
  const { proxy, workbench } = await startWorkbenchBehindProxy('/ucri');
  afterAll(() => Promise.all([workbench.stop(), proxy.close()]));
  const authorization = `Bearer ${workbench.token}`;

  /** `fetch` would not send a Host of our choice. */
  async function get(url, headers) {
    const response = await new Promise((resolve) => request(url, { headers }, resolve).end());
    return { status: response.statusCode, text: (await response.toArray()).join('') };
  }

  it('warns, and prints the public address and the host of its sandbox', () => {
    expect(workbench.output.stderr).toContain('Warning: whoever can reach 127.0.0.2');
    expect(workbench.url).toBe(`${proxy.url}/?token=${workbench.token}`);
    expect(workbench.account.baseUrl).toMatch(/^http:\/\/127\.0\.0\.2:/);
  });

  it.each([false, true])('answers under the subpath (a transparent proxy: %s)', async (isTransparent) => {
    proxy.isTransparent = isTransparent;
    const { origin } = new URL(proxy.url);
    expect((await get(workbench.url)).text).toContain('<title>UCRI2 workbench');
    expect((await get(`${proxy.url}/api/overview`, { authorization, origin })).status).toBe(200);
    expect((await get(`${proxy.url}/api/overview`, { origin })).status).toBe(401);
  });

  it('adds the slash that the subpath lacks', async () => {
    const response = await fetch(`${proxy.target}/ucri?token=1`, { redirect: 'manual' });
    expect(response.headers.get('location')).toBe(`${proxy.url}/?token=1`);
  });

  it('answers behind a forwarded port', async () => {
    const headers = { authorization, host: 'localhost:9', origin: 'http://localhost:9' };
    expect((await get(`${proxy.target}/api/overview`, headers)).status).toBe(200);
  });

  it.each([{ host: 'example.test' }, { origin: 'http://example.test' }])(
    'names its address when it refuses %o',
    async (headers) => {
      expect(await get(`${proxy.target}/api/overview`, { authorization, ...headers })).toEqual({
        status: 403,
        text: expect.stringContaining(`at ${proxy.url}/.`),
      });
    },
  );
});

it.each([
  [[], '127.0.0.1', ''],
  [['--host', '127.0.0.2'], '127.0.0.2', expect.stringContaining('Warning')],
])('ucri2 sandbox %j listens on %s', async (flags, host, stderr) => {
  const sandbox = startUcri2(['sandbox', '--port', '0', ...flags]);
  const [, baseUrl] = await sandbox.printed(/Base URL +(\S+).*Ctrl/s);
  const { status } = await fetch(`${baseUrl}/info`);
  expect({ ...(await sandbox.stop()), status, host: new URL(baseUrl).hostname }).toMatchObject({
    status: 401,
    host,
    stderr,
  });
});

it.each([
  ['sandbox', '--host', ''],
  ['sandbox', '--host', '127.0.0.1:80'],
  ['workbench', '--public-url', 'localhost:8113'],
  ['workbench', '--public-url', 'http://user:secret@localhost/'],
])('ucri2 %s refuses %s %j', (command, flag, value) => {
  expect(ucri2([command, flag, value])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${flag} must be`),
  });
});

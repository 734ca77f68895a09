import { freePort } from '../free-port.js';
import { startUcri2 } from './command.js';
import { startProxy } from './proxy.js';

/** Runs `ucri2 workbench` on free ports, and reads its banner as a user would. The caller stops it. */
export async function startWorkbench(flags = [], options = {}) {
  const sandboxPort = flags.includes('--url') ? [] : ['--sandbox-port', '0'];
  const running = startUcri2(['workbench', '--port', '0', ...sandboxPort, ...flags], options);
  const [banner] = await running.printed(/^.*Ctrl\+C/s);
  const [, url, token] = /Open +(\S+token=(\w+))/.exec(banner);
  const [, baseUrl] = /Base URL +(\S+)/.exec(banner);
  const [, ownOid, username, password] =
    /Your system +(\S+), username (\S+), password (\S+),/.exec(banner) ?? [];

  /** Calls the page's API. A body makes it a POST. */
  async function api(path, body) {
    const response = await fetch(new URL(`api/${path}`, url), {
      headers: { authorization: `Bearer ${token}`, 'idempotency-key': crypto.randomUUID() },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    return response.json();
  }
  const [, oid] = /Workbench +(\S+)/.exec(banner);
  const gateway = /Gateway +(?<url>\S+), token (?<token>\w+)/.exec(banner)?.groups;
  return { ...running, url, token, oid, api, gateway, account: { baseUrl, oid: ownOid, username, password } };
}

/** Runs it on another host, behind a proxy that serves it under `path`. The caller also closes the `proxy`. */
export async function startWorkbenchBehindProxy(path, flags = []) {
  const [proxy, port] = [await startProxy(path), await freePort()];
  proxy.target = `http://127.0.0.2:${port}`;
  const where = ['--host', '127.0.0.2', '--port', `${port}`, '--public-url', proxy.url];
  return { proxy, workbench: await startWorkbench([...where, ...flags]) };
}

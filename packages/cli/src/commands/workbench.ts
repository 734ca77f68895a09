import { once } from 'node:events';
import { ValidationError } from '@ucri2/common';
import { startWorkbench, type Workbench, type WorkbenchOptions } from '@ucri2/workbench/internal/server';
import { printChecks } from '../broker/checks.js';
import { type ConnectionFlags, connect } from '../broker/connection.js';
import { accountLine, hostIn, listenFailure, portIn, roomIn } from '../servers/flags.js';
import { BrokerError, print, stopSignal, UsageError } from '../terminal.js';

interface Options extends Omit<ConnectionFlags, 'url'> {
  /** `true` for a bare `--url`, which takes the address from the environment. */
  url?: string | true;
  host: string;
  publicUrl?: string;
  port: string;
  sandboxPort: string;
  room?: string[];
}

type Broker = WorkbenchOptions['broker'];

async function ownSandbox({ sandboxPort, room = ['2.999.1.1'] }: Options): Promise<Broker> {
  // The workbench commits what it receives. A variable left over from a live room must not point it there.
  if (process.env.UCRI2_URL)
    await print(
      process.stderr,
      'ucri2: Starting a sandbox. To join the broker at UCRI2_URL instead, add --url.',
    );
  return {
    sandbox: { port: portIn('--sandbox-port', sandboxPort), rooms: await Promise.all(room.map(roomIn)) },
  };
}

async function otherBroker(flags: Options): Promise<Broker> {
  const { client, options } = await connect({
    ...flags,
    url: flags.url === true ? process.env.UCRI2_URL : flags.url,
  });
  const failed = (await client.check()).filter(({ name, ok }) => !ok && name !== 'apps');
  await printChecks(process.stderr, failed);
  if (failed.some(({ name }) => name === 'url' || name === 'credentials'))
    throw new BrokerError('Cannot join this broker.');
  return { join: options };
}

function inUsersWords(error: NodeJS.ErrnoException & { port?: number }, pagePort: number): Error {
  // The other flags are checked before the start.
  if (error instanceof ValidationError) return new UsageError(`--room: ${error.message}`);
  return listenFailure(error, error.port === pagePort ? '--port' : '--sandbox-port');
}

function publicUrlIn(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname)
    throw new UsageError(
      '--public-url must be an address such as https://test.example/workbench/, with no query.',
    );
  return new URL(url.href.replace(/\/*$/, '/'));
}

function bannerOf({ url, oid, baseUrl, sandbox }: Workbench): string {
  return [
    'UCRI2 workbench: for tests, not for production. It forgets everything when it stops.',
    `Open          ${url}`,
    `Base URL      ${baseUrl}`,
    ...(sandbox?.accounts.map((account) => `Your system   ${accountLine(account)}`) ?? []),
    `Workbench     ${oid} is the control room on the page`,
    ...(sandbox ? [`Partner       ${sandbox.partnerOid} answers by itself`] : []),
    'Stop it with Ctrl+C.',
  ].join('\n');
}

export async function workbench(options: Options): Promise<void> {
  const port = portIn('--port', options.port);
  const publicUrl = options.publicUrl === undefined ? undefined : publicUrlIn(options.publicUrl);
  const host = await hostIn(options.host);
  const broker = await (options.url === undefined ? ownSandbox(options) : otherBroker(options));
  if (process.stderr.isTTY) await print(process.stderr, 'Starting the database. This takes a few seconds.');
  const running = await startWorkbench({ host, port, publicUrl, broker }).catch((error) => {
    throw inUsersWords(error, port);
  });
  const stopped = once(stopSignal(), 'abort');
  await print(process.stdout, bannerOf(running));
  await stopped;
  await running.close();
}

import { once } from 'node:events';
import {
  startWorkbench,
  WORKBENCH_OID,
  type Workbench,
  type WorkbenchOptions,
} from '@ucri2/workbench/internal/server';
import type { Command } from 'commander';
import { printChecks } from '../broker/checks.js';
import { type ConnectionFlags, connect } from '../broker/connection.js';
import { accountLine, hostIn, portIn, type StartError, startFailure } from '../servers/flags.js';
import { type LimitFlags, roomsIn, supportedAppsOf } from '../servers/rooms.js';
import { BrokerError, note, print, stopSignal, UsageError } from '../terminal.js';

interface Options extends Omit<ConnectionFlags, 'url'>, LimitFlags {
  /** `true` for a bare `--url`, which takes the address from the environment. */
  url?: string | true;
  host: string;
  publicUrl?: string;
  port: string;
  sandboxPort: string;
  room?: string[];
  gateway?: true;
  gatewayPort?: string;
}

type Broker = WorkbenchOptions['broker'];

const ONLY_FOR_JOINING = ['--oid', '--username', '--key', '--allow-insecure-http'];

function gatewayPortIn({ gateway, gatewayPort, room }: Options): number | undefined {
  if (!gateway && gatewayPort === undefined) return undefined;
  if (room?.[0]?.includes('='))
    throw new UsageError('The gateway signs with a key of its own, so give the first --room without a file.');
  return portIn('--gateway-port', gatewayPort ?? '8114');
}

/** Only typed flags count, since the variables may be set for other commands. */
async function noteIgnoredFlags(command: Command): Promise<void> {
  const ignored = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map(({ long = '' }) => long)
    .filter((flag) => ONLY_FOR_JOINING.includes(flag));
  if (ignored.length > 0)
    await note(
      `Ignored without --url: ${ignored.join(', ')}. In the sandbox, --room names your system and its key.`,
    );
}

async function ownSandbox(options: Options): Promise<Broker> {
  const { sandboxPort, room = ['2.999.1.1'] } = options;
  // The workbench commits what it receives. A variable left over from a live room must not point it there.
  if (process.env.UCRI2_URL)
    await note('Starting a sandbox. To join the broker at UCRI2_URL instead, add --url.');
  return {
    gatewayPort: gatewayPortIn(options),
    sandbox: {
      port: portIn('--sandbox-port', sandboxPort),
      rooms: await roomsIn(room, options, [WORKBENCH_OID]),
      supportedApps: await supportedAppsOf(WORKBENCH_OID, options),
    },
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

function portFlagOf({ port }: StartError, options: Options): string | undefined {
  // They listen in this order, so of two with one port, the later has failed.
  const ports = {
    '--port': Number(options.port),
    '--sandbox-port': options.url === undefined && Number(options.sandboxPort),
    '--gateway-port': gatewayPortIn(options),
  };
  return Object.entries(ports).findLast(([, each]) => each === port)?.[0];
}

function publicUrlIn(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname)
    throw new UsageError(
      '--public-url must be an address such as https://test.example/workbench/, with no query.',
    );
  return new URL(url.href.replace(/\/*$/, '/'));
}

function bannerOf({ url, oid, baseUrl, sandbox, gateway }: Workbench): string {
  return [
    'UCRI2 workbench: for tests, not for production. It forgets everything when it stops.',
    `Open          ${url}`,
    `Base URL      ${baseUrl}`,
    ...(sandbox?.accounts.map((account) => `Your system   ${accountLine(account)}`) ?? []),
    ...(gateway ? [`Gateway       ${gateway.url}, token ${gateway.token}, runs ${gateway.oid}`] : []),
    `Workbench     ${oid} is the control room on the page`,
    ...(sandbox ? [`Partner       ${sandbox.partnerOid} answers by itself`] : []),
    'Stop it with Ctrl+C.',
  ].join('\n');
}

export async function workbench(options: Options, command: Command): Promise<void> {
  const port = portIn('--port', options.port);
  const publicUrl = options.publicUrl === undefined ? undefined : publicUrlIn(options.publicUrl);
  const host = await hostIn(options.host);
  if (options.url === undefined) await noteIgnoredFlags(command);
  const broker = await (options.url === undefined ? ownSandbox(options) : otherBroker(options));
  if (process.stderr.isTTY) await print(process.stderr, 'Starting the database. This takes a few seconds.');
  const running = await startWorkbench({ host, port, publicUrl, broker }).catch((error) => {
    throw startFailure(error, portFlagOf(error, options));
  });
  const stopped = once(stopSignal(), 'abort');
  await print(process.stdout, bannerOf(running));
  await stopped;
  await running.close();
}

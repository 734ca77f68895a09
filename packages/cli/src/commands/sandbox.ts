import { once } from 'node:events';
import { startSandbox } from '@ucri2/sandbox';
import { accountLine, hostIn, portIn, startFailure } from '../servers/flags.js';
import { type LimitFlags, roomsIn } from '../servers/rooms.js';
import { createTrafficLog } from '../servers/traffic-log.js';
import { print, stopSignal, UsageError } from '../terminal.js';

interface Options extends LimitFlags {
  host: string;
  port: string;
  room?: string[];
  partner: boolean;
}

export async function sandbox(options: Options): Promise<void> {
  const { room = ['2.999.1.1', '2.999.1.2'], partner } = options;
  const port = portIn('--port', options.port);
  const rooms = await roomsIn(room, options);
  const host = await hostIn(options.host);

  const running = await startSandbox({ host, port, partner, ...createTrafficLog() }).catch((error) => {
    throw startFailure(error);
  });
  try {
    const lines = [
      'UCRI2 sandbox: for tests, not for production. Never send it real data.',
      `Base URL      ${running.baseUrl}`,
    ];
    for (const { oid, key, supportedApps } of rooms) {
      const account = await running
        .addParticipant({ oid, key, supportedApps })
        .catch(({ message }: Error) => {
          throw new UsageError(`--room ${oid}: ${message}`);
        });
      lines.push(`Control room  ${accountLine({ ...account, mustSign: key !== false })}`);
    }
    if (partner) lines.push(`Partner       ${running.partnerOid} answers the opening message of every app`);
    const stopped = once(stopSignal(), 'abort');
    await print(process.stdout, [...lines, 'Stop it with Ctrl+C.'].join('\n'));
    await stopped;
  } finally {
    await running.close();
  }
  // Log lines that nobody reads would keep the process alive.
  if (process.stdout.writableLength > 0) process.exit();
}

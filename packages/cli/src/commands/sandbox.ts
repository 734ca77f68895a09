import { createPublicKey } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Jwk } from '@ucri2/client';
import { startSandbox } from '@ucri2/sandbox';
import { print, UsageError } from '../terminal.js';

function publicKeyIn(file: string): Jwk {
  try {
    const text = readFileSync(file, 'utf8').trim();
    const key = createPublicKey(text.startsWith('{') ? { key: JSON.parse(text), format: 'jwk' } : text);
    return key.export({ format: 'jwk' });
  } catch {
    throw new UsageError(`Cannot read a key from ${file}. It must be a JWK or PEM.`);
  }
}

export async function sandbox(options: { port: string; room?: string[]; partner: boolean }): Promise<void> {
  const { room = ['2.999.1.1', '2.999.1.2'], partner } = options;
  const port = /^\d+$/.test(options.port) ? Number(options.port) : Number.NaN;
  if (!(port <= 65_535)) throw new UsageError('--port must be a number from 0 to 65535.');

  const running = await startSandbox({ port, partner }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot listen on port ${port} (${code}). Choose another with --port.`);
  });
  try {
    const lines = [
      'UCRI2 sandbox: for tests, not for production. Never send it real data.',
      `Base URL      ${running.baseUrl}`,
    ];
    for (const entry of room) {
      const [, oid, keyFile] = /^([^=]*)(?:=(.*))?$/s.exec(entry) as string[];
      const key = keyFile !== undefined && publicKeyIn(keyFile);
      const { username, password } = await running
        .addParticipant({ oid, key })
        .catch(({ message }: Error) => {
          throw new UsageError(`--room ${entry}: ${message}`);
        });
      lines.push(
        `Control room  ${oid}, username ${username}, password ${password}, ${key ? 'must' : 'need not'} sign`,
      );
    }
    if (partner) lines.push(`Partner       ${running.partnerOid} answers the opening message of every app`);
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    await print(process.stdout, [...lines, 'Stop it with Ctrl+C.'].join('\n'));
    await stopped;
  } finally {
    await running.close();
  }
}

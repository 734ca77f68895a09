import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** The network between a pool and its PostgreSQL, on 127.0.0.1. A connection that has fallen silent stays so. */
export interface Forwarder {
  /** The database's URL, by way of the forwarder. */
  url: string;
  /** Every open connection passes nothing on from now, and neither end is told. New ones work. */
  halfOpen(): void;
  /** While this is on, a new connection is accepted and never answered. */
  silent(isSilent: boolean): void;
  /** Closes every open connection. */
  cut(): void;
  /** Passes on the next request that has this text, and then cuts its connection or lets it fall silent. */
  loseReplyTo(text: string, how: 'cut' | 'halfOpen'): void;
  close(): Promise<void>;
}

interface Link {
  sockets: Socket[];
  isDead: boolean;
}

/** `delayMs` is added to each round trip. */
export async function startForwarder(databaseUrl: string, { delayMs = 0 } = {}): Promise<Forwarder> {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const links = new Set<Link>();
  let isSilent = false;
  let trap: { text: string; how: 'cut' | 'halfOpen' } | undefined;

  function cut(link: Link): void {
    for (const socket of link.sockets) socket.destroy();
    links.delete(link);
  }

  function forward(client: Socket): void {
    const link = { sockets: [client.on('error', () => {})], isDead: isSilent };
    links.add(link);
    if (isSilent) return;
    const server = connect({ host: '127.0.0.1', port, noDelay: true }).on('error', () => {});
    link.sockets.push(server);
    const later = (pass: () => void): unknown => (delayMs > 0 ? setTimeout(pass, delayMs) : pass());
    client.on('data', (chunk) => {
      if (link.isDead) return;
      server.write(chunk);
      if (!trap || !chunk.includes(trap.text)) return;
      link.isDead = true;
      if (trap.how === 'cut') server.once('data', () => cut(link));
      trap = undefined;
    });
    server.on('data', (chunk) => later(() => link.isDead || client.write(chunk)));
    client.on('end', () => link.isDead || server.end()).on('close', () => link.isDead || cut(link));
    server.on('close', () => later(() => link.isDead || client.end()));
  }

  const listener = createServer({ noDelay: true, allowHalfOpen: true }, forward);
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  url.port = String((listener.address() as AddressInfo).port);
  return {
    url: url.href,
    halfOpen() {
      for (const link of links) link.isDead = true;
    },
    silent(value) {
      isSilent = value;
    },
    cut: () => links.forEach(cut),
    loseReplyTo(text, how) {
      trap = { text, how };
    },
    async close() {
      links.forEach(cut);
      await once(listener.close(), 'close');
    },
  };
}

import { randomBytes } from 'node:crypto';
import type { PGlite } from '@electric-sql/pglite';
import { ROOM_APPS } from '@ucri2/apps/internal';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { startGateway } from '@ucri2/gateway';
import { originOf } from '@ucri2/sandbox/internal/address';
import type { Overview, OwnAccount } from '../protocol.js';
import type { OwnSandbox, OwnSandboxOptions } from './own-sandbox.js';

type Rooms = OwnSandboxOptions['rooms'];

/** A gateway for the first of the user's own systems. */
export interface OwnGateway {
  /** What the sandbox must register: the same rooms, the first with the gateway's key. */
  rooms: Rooms;
  start(
    sandbox: OwnSandbox,
    database: PGlite,
  ): Promise<{ access: Overview['gateway']; close(): Promise<void> }>;
}

export async function prepareOwnGateway(rooms: Rooms, host: string, port: number): Promise<OwnGateway> {
  const { privateKey, publicKey } = await generateTestKeys();
  return {
    rooms: rooms.map((room, index) => (index === 0 ? { ...room, key: publicKey } : room)),
    async start({ connection, overview }, database) {
      const { oid, username, password } = overview().accounts[0] as OwnAccount;
      const token = randomBytes(16).toString('hex');
      const { url, close } = await startGateway({
        ...connection,
        oid,
        username,
        password,
        privateKey,
        apps: ROOM_APPS,
        database,
        schema: 'own_system',
        token,
        host,
        port,
        // The data is invented, and the command has warned of any host but loopback.
        behindProxy: true,
        log: { info() {}, warn() {}, error: (fields, message) => console.error(message, fields) },
      });
      return { access: { oid, token, url: originOf(host, Number(new URL(url).port || 80)) }, close };
    },
  };
}

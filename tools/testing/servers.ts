import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Runs a server on loopback until the test ends. */
export async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return server.address().port;
}

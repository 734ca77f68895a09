import { once } from 'node:events';
import { DatabaseError } from '../errors.js';
import type { Database, Pglite } from './database.js';

/** PGlite has one connection and takes turns by itself, so there are no locks to put a limit on. */
export function pgliteDatabase(pglite: Pglite): Database {
  return {
    connections: 1,
    query: (sql, params) => pglite.query(sql, params),
    async transaction(_, work) {
      let failure: { error: unknown } | undefined;
      try {
        return await pglite.transaction((connection) =>
          work(connection).catch((error: unknown) => {
            failure = { error };
            throw error;
          }),
        );
      } catch (error) {
        throw failure ? failure.error : new DatabaseError(error);
      }
    },
    async listen(channel, onPayload, signal) {
      try {
        const stop = await pglite.listen(channel, onPayload);
        if (!signal.aborted) await once(signal, 'abort');
        await stop();
      } catch (error) {
        throw new DatabaseError(error);
      }
    },
    watch: () => () => {},
  };
}

import { once } from 'node:events';
import { DatabaseError } from '../errors.js';
import type { Database, Pglite, Queryable, RoomConnection } from './database.js';

// Whatever the user has set for a type, the room's values cross as text.
const FOR_EVERY_TYPE = new Proxy({}, { get: () => String });
const UNPARSED = { parsers: FOR_EVERY_TYPE, serializers: FOR_EVERY_TYPE };

/** A PGlite, or a transaction of one, for the room's own statements. */
export function pgliteConnection(pglite: Queryable): RoomConnection {
  const withOptions = pglite as { query(...args: unknown[]): ReturnType<Queryable['query']> };
  return {
    query: (sql, params) => withOptions.query(sql, params, UNPARSED),
    queryAsUser: (sql, params) => pglite.query(sql, params),
  };
}

/** PGlite has one connection and takes turns by itself, so there are no locks to put a limit on. */
export function pgliteDatabase(pglite: Pglite): Database {
  return {
    connections: 1,
    query: pgliteConnection(pglite).query,
    async transaction(_, work) {
      let failure: { error: unknown } | undefined;
      try {
        return await pglite.transaction((connection) =>
          work(pgliteConnection(connection)).catch((error: unknown) => {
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

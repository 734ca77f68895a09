import type { Database, Pglite, PgPool } from './database.js';
import { pgliteDatabase } from './pglite.js';
import { poolDatabase } from './pool.js';

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof Object(value)[name] === 'function');
}

export function isPool(value: unknown): value is PgPool {
  // A single `pg` client has the same methods, and counts no connections.
  return hasMethods(value, 'query', 'connect', 'on') && 'totalCount' in Object(value);
}

export function isPglite(value: unknown): value is Pglite {
  return hasMethods(value, 'query', 'transaction', 'listen');
}

export function databaseOf(given: unknown): Database {
  if (isPool(given)) return poolDatabase(given);
  if (isPglite(given)) return pgliteDatabase(given);
  throw new TypeError('database must be a Pool of the package pg, or a PGlite');
}

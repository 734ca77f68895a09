import type { PGlite } from '@electric-sql/pglite';
import type { ControlRoomOptions } from '@ucri2/control-room';
import { PreparedStatements } from '../../postgres/prepared-pglite.js';

type Rows = Promise<{ rows: unknown[] }>;

/** One process's way to the database. After `cut`, as after a crash, nothing more gets through. */
export type Link = ControlRoomOptions['database'] & { cut(): void };

const VACUUM_EVERY = 25;

/** One PGlite for all rooms and all schedules. It runs the rooms' own SQL. */
export class SharedDatabase {
  private readonly pglite: PGlite;
  private readonly statements = new PreparedStatements();
  private readonly listeners = new Map<string, Set<(payload: string) => void>>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private resets = 0;

  constructor(pglite: PGlite) {
    this.pglite = pglite;
  }

  link(): Link {
    let isCut = false;
    const query = (text: string, params?: unknown[]): Rows =>
      isCut ? Promise.reject(new Error('The process is gone')) : this.execute(text, params);
    return {
      query: (text, params) => this.inTurn(() => query(text, params)),
      transaction: (work) =>
        this.inTurn(async () => {
          await query('begin');
          try {
            const result = await work({ query });
            await query('commit');
            return result;
          } catch (error) {
            await this.execute('rollback');
            throw error;
          }
        }),
      listen: (channel, onPayload) => this.inTurn(() => this.listen(channel, onPayload)),
      cut() {
        isCut = true;
      },
    };
  }

  /** Empties the rooms' tables for the next schedule. Making them anew would take longer than playing it. */
  async reset(): Promise<void> {
    const { rows } = await this.pglite.query<{ name: string; is_room: boolean }>(`
      select format('%I.%I', schemaname, tablename) as name, tablename = 'room' as is_room
      from pg_tables where schemaname like 'room%'`);
    const emptying = rows.map(({ name, is_room }) =>
      is_room ? `update ${name} set listener = null, listens_until = '-infinity'` : `delete from ${name}`,
    );
    await this.pglite.exec(
      `begin; set local session_replication_role = replica; ${emptying.join(';')}; commit`,
    );
    if (this.resets === 0) await this.pglite.exec('set plan_cache_mode = force_generic_plan');
    if (++this.resets % VACUUM_EVERY === 0) await this.pglite.exec('vacuum');
  }

  close(): Promise<void> {
    return this.pglite.close();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(work);
    this.lastTurn = result.catch(() => {});
    return result;
  }

  private execute(text: string, params?: unknown[]): Rows {
    return this.statements.query(this.pglite, text, params);
  }

  private async listen(channel: string, onPayload: (payload: string) => void): Promise<() => Promise<void>> {
    const listeners = this.listeners.get(channel) ?? new Set();
    if (!this.listeners.has(channel)) {
      this.listeners.set(channel, listeners);
      await this.pglite.listen(channel, (payload) => {
        for (const listener of listeners) listener(payload);
      });
    }
    listeners.add(onPayload);
    return async () => void listeners.delete(onPayload);
  }
}

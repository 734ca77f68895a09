import type { Room } from '@ucri2/control-room';
import { type Sql, sqlOf } from '@ucri2/control-room/internal';

/** The gateway's tables, on the room's connections. */
export interface Store {
  /** Runs each statement on its own. */
  sql: Sql;
  /** Commits unless `work` throws. The calls of the room within it join the transaction. */
  transact<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
}

export function storeOf(room: Room): Store {
  return { sql: sqlOf(room), transact: (work) => room.transaction((each) => work(sqlOf(room, each))) };
}

import { DatabaseError, type Room, type Transaction } from '@ucri2/control-room';

/**
 * Runs a query, in which `ucri2.` stands for the room's schema.
 * Every query selects text, since the owner of the pool may have set parsers for any other type.
 */
export type Sql = <Column extends string = never>(
  text: string,
  ...values: unknown[]
) => Promise<Record<Column, string | null>[]>;

/** The gateway's tables, on the room's connections. */
export interface Store {
  /** Runs each statement on its own. */
  sql: Sql;
  /** Commits unless `work` throws. The calls of the room within it join the transaction. */
  transact<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
}

export function sqlOn(transaction: Transaction, schema: string): Sql {
  return async (text, ...values) => {
    const params = values.map((value) => value ?? null);
    try {
      return (await transaction.query<never>(text.replaceAll('ucri2.', `"${schema}".`), params)).rows;
    } catch (error) {
      // The driver's own error can quote a row.
      throw error instanceof DatabaseError ? error : new DatabaseError(error);
    }
  };
}

export function storeOf(room: Room, schema: string): Store {
  const transact: Store['transact'] = (work) => room.transaction((each) => work(sqlOn(each, schema)));
  return { transact, sql: (text, ...values) => transact((sql) => sql(text, ...values)) };
}

import { check } from '../arguments.js';
import type { Queryable } from '../database/database.js';
import { EndedTransactionError } from '../errors.js';
import { adapterOf } from './adapter.js';

interface KyselyTransaction {
  readonly isTransaction: boolean;
  withoutPlugins(): { executeQuery(query: never): Promise<{ rows: unknown[] }> };
}

const SAMPLE = '{"Straße": " ä "}';

/**
 * Lets a call of the room join a transaction of Kysely. Kysely hides its connection, so the room's statements pass
 * through its `log`. Their parameters hold patient data.
 */
export function fromKysely(transaction: KyselyTransaction): Queryable {
  const isTransaction =
    transaction?.isTransaction === true && typeof transaction.withoutPlugins === 'function';
  check(isTransaction, 'fromKysely needs the trx of db.transaction().execute');
  let isChecked = false;

  function execute(sql: string, parameters: unknown[] = []): Promise<{ rows: unknown[] }> {
    // What `CompiledQuery.raw` would give.
    const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
    const compiled = { sql, parameters, query, queryId: { queryId: 'ucri2' } };
    // A plugin may rename columns, or parse the JSON in them.
    return transaction
      .withoutPlugins()
      .executeQuery(compiled as never)
      .catch((error: unknown) => {
        const hasEnded = /^Transaction is already/.test(Object(error).message);
        throw hasEnded ? new EndedTransactionError('transaction has ended') : error;
      });
  }

  return adapterOf(transaction, async (text, params) => {
    if (!isChecked) {
      const { rows } = await execute('select $1::text as sample', [SAMPLE]);
      isChecked = String(Object(rows[0]).sample) === SAMPLE;
      if (!isChecked)
        throw new EndedTransactionError("fromKysely cannot get past the pool's type parser for text");
    }
    return execute(text, params);
  });
}

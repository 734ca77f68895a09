import { check } from '../arguments.js';
import type { Queryable } from '../database/database.js';
import { beneath } from './adapter.js';

interface QueryRunner {
  readonly isTransactionActive: boolean;
  readonly isReleased: boolean;
  connect(): Promise<unknown>;
}

/** Lets a call of the room join TypeORM's transaction: the manager of `dataSource.transaction`, or a query runner. */
export function fromTypeOrm(
  transaction: QueryRunner | { readonly queryRunner?: QueryRunner | undefined },
): Queryable {
  const runner: QueryRunner | undefined = Object(transaction).queryRunner ?? transaction;
  check(
    runner?.isTransactionActive === true,
    'fromTypeOrm needs the manager of dataSource.transaction, or a query runner after startTransaction',
  );
  return beneath(
    runner,
    () => runner.connect(),
    () => runner.isReleased || !runner.isTransactionActive,
  );
}

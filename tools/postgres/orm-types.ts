// The adapters import no ORM, so only the type checker can tell whether each ORM's own types fit them.
import type { TransactionOption } from '@ucri2/control-room';
import { fromDrizzle, fromKnex, fromKysely, fromTypeOrm } from '@ucri2/control-room/transactions';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import type { Knex } from 'knex';
import type { Kysely } from 'kysely';
import type { DataSource } from 'typeorm';

type Adapted = Promise<TransactionOption['transaction']>;

export const drizzle = (db: NodePgDatabase): Adapted => db.transaction(async (tx) => fromDrizzle(tx));
export const knex = (db: Knex): Adapted => db.transaction(async (trx) => fromKnex(trx));
export const kysely = (db: Kysely<{ calls: { id: string } }>): Adapted =>
  db.transaction().execute(async (trx) => fromKysely(trx));
export const manager = (db: DataSource): Adapted => db.transaction(async (each) => fromTypeOrm(each));
export const runner = async (db: DataSource): Adapted => fromTypeOrm(db.createQueryRunner());

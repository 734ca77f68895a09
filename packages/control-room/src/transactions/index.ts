export { fromDrizzle } from './drizzle.js';
export { fromKnex } from './knex.js';
export { fromKysely } from './kysely.js';
export { fromTypeOrm } from './typeorm.js';

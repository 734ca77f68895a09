import { VERSION_1 } from './version-1.js';
import { VERSION_2 } from './version-2.js';
import { VERSION_3 } from './version-3.js';

/**
 * The stored format: the statements that lead from each version of the tables to the next.
 * Users hold tables that these have made. Add a version at the end, and never change a released one.
 *
 * JSON is stored as `text`. JSON text writes NUL and half a surrogate pair as escapes, which `jsonb` refuses.
 * A `lane` names the rows that must keep their order: the events of one conversation, or else all that passes
 * between this room and one peer about one incident.
 */
export const MIGRATIONS: string[][] = [VERSION_1, VERSION_2, VERSION_3];

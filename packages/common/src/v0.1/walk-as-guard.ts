import { walk } from '../read/walk.js';
import { type MarkedSchema, toShape } from '../schema/shape.js';

/** For a message without generated guards. The verdict is the same, and takes several times as long. */
export function withWalkAsGuard(schema: MarkedSchema): MarkedSchema {
  const shape = toShape(schema);
  return { ...schema, guard: (value) => walk(value, shape, 'validate').ok };
}

import { createHash } from 'node:crypto';
import { sortedJson } from '@ucri2/common/internal';

/** Stands for any JSON values in a key, however long they are and whatever characters they hold. */
export function hashOf(...values: unknown[]): string {
  return createHash('sha256').update(sortedJson(values)).digest('base64url');
}

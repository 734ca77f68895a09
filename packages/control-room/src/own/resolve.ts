import { phrase } from '@ucri2/common/internal';
import { refusal } from '../decide/letter.js';
import { resolveAlarm } from '../store/alarms.js';
import type { Sql } from '../store/sql.js';
import type { StoredAlarm } from '../types.js';

export async function resolve(
  sql: Sql,
  id: string | undefined,
  note: string | undefined,
): Promise<StoredAlarm> {
  const resolved = id === undefined ? undefined : await resolveAlarm(sql, id, note);
  if (resolved) return resolved;
  throw refusal('foreign-id', phrase('alarm-unknown', "names no alarm of this room; pass an alarm's id"));
}

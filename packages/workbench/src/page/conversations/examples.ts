import { appNamed, KINDS, ROOM_APPS } from '@ucri2/apps/internal';
import type { Message } from '@ucri2/common';
import { newUuid } from '@ucri2/common/internal';
import type { KindName } from '../../protocol.js';
import { rulesOf } from '../../rules.js';

export const OPENINGS: Message[] = KINDS.filter((kind) => rulesOf(kind)?.opening === kind);

export const TEXTS: Message[] = ROOM_APPS.flatMap(({ messages }) => Object.values(messages)).filter(
  (kind) => !rulesOf(kind),
);

const TIMESTAMP = /\d{4}-\d\d-\d\dT[\d:]+(?:Z|[+-][\d:]+)/;
const IDS = ['sharedIncidentId', 'requestId', 'resourceRequestId'];

/** An app's example with new ids, and with its times moved so that the first one is now. */
export function freshExample(kind: KindName, now = Date.now()): Record<string, unknown> {
  const text = JSON.stringify(appNamed(kind)?.examples[kind.schemaId]);
  const shift = now - Date.parse(TIMESTAMP.exec(text)?.[0] ?? '');
  return JSON.parse(text, (key, value) => {
    if (IDS.includes(key)) return newUuid();
    if (typeof value !== 'string' || !TIMESTAMP.test(value)) return value;
    return new Date(Date.parse(value) + shift).toISOString().replace(/\.\d+/, '');
  });
}

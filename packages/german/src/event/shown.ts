import { type MessageNames, openingOf } from '../outlines.js';
import { sheetOf } from '../sheet/describe.js';
import type { Section } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';
import type { Matter } from './event.js';

/** A message within an event or an alarm, with its place there. */
export interface Shown extends MessageNames {
  message: unknown;
  path: string;
}

export function openingIn({ conversation }: Matter): Shown | undefined {
  if (!conversation) return undefined;
  return { ...openingOf(conversation), message: conversation.opening, path: '/conversation/opening' };
}

/** The message beside the opening: a reply, a text or a dead letter. */
export function messageIn(matter: Matter): Shown | undefined {
  const { appId = '?', appVersion = '?' } = matter.appId === undefined ? (matter.conversation ?? {}) : matter;
  const { schemaId = '?', message } = matter;
  return message === undefined ? undefined : { appId, appVersion, schemaId, message, path: '/message' };
}

export function sectionsOf(shown: Shown | undefined, titlePrefix: string, write: ValueWriter): Section[] {
  return (shown ? sheetOf(shown, write).sections : []).map(({ title, rows }) => ({
    title: titlePrefix + title,
    rows: rows.map((row) => ({ ...row, path: shown?.path + row.path })),
  }));
}

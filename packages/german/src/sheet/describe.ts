import { shouldDisplay } from '@ucri2/common';
import { isObject, type Outline } from '@ucri2/common/internal';
import { type MessageNames, outlineOf } from '../outlines.js';
import { entriesIn, fieldsOf, type Member, rowsOf, rowsOfObject } from './rows.js';
import type { Section, Sheet } from './sheet.js';
import { type ValueWriter, valueWriter } from './values.js';

const OTHER_FIELDS = 'Weitere Angaben';
const LOG_ONLY = 'Nur für das Protokoll';

export interface DescribeOptions {
  /** The IANA name of the zone in which times are shown. The default is `Europe/Berlin`. */
  timeZone?: string | undefined;
}

function fitsOneRow({ fields = {}, line = [] }: Outline): boolean {
  return Object.keys(fields).every((name) => line.flat().includes(name));
}

function isLogOnly({ value, outline }: Member): boolean {
  return !!outline?.isRemark && isObject(value) && !shouldDisplay(value as { message: string });
}

function ownSection(member: Member, write: ValueWriter): Section {
  const { value, label } = member;
  return {
    title: label,
    rows: isObject(value) ? rowsOfObject({ ...member, value }, write) : rowsOf(member, write),
  };
}

function sectionsOf(fields: Member[], heading: string, write: ValueWriter): Section[] {
  const what: Member[] = [];
  const others: Member[] = [];
  const logOnly: Member[] = [];
  const blocks: Section[][] = [];
  const shared = (title: string, members: Member[]): Section => ({
    title,
    rows: members.flatMap((member) => rowsOf(member, write)),
  });

  for (const field of fields) {
    const { value, outline, label } = field;
    if (outline?.fields) {
      blocks.push([ownSection(field, write)]);
    } else if (outline?.items?.fields && Array.isArray(value) && value.length > 0) {
      const shown: Member[] = [];
      for (const entry of entriesIn({ ...field, value })) (isLogOnly(entry) ? logOnly : shown).push(entry);
      blocks.push(
        fitsOneRow(outline.items) ? [shared(label, shown)] : shown.map((entry) => ownSection(entry, write)),
      );
    } else {
      (outline?.rank === 'what' || outline?.isNote ? what : others).push(field);
    }
  }
  const sections = [
    shared(heading, what),
    ...blocks.flat(),
    shared(OTHER_FIELDS, others),
    shared(LOG_ONLY, logOnly),
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}

export function titleOf(names: MessageNames): string {
  const { appId, appVersion, schemaId } = names;
  const outline = outlineOf(names);
  if (!outline?.title) return `Unbekannte Nachricht (${appId} ${appVersion}, ${schemaId})`;
  return appVersion.startsWith('0.') ? `${outline.title} (Entwurf ${appVersion})` : outline.title;
}

/** @throws `RangeError` if the time zone is unknown. */
export function writerFor({ timeZone }: DescribeOptions): ValueWriter {
  return valueWriter(timeZone ?? 'Europe/Berlin');
}

export function sheetOf(received: MessageNames & { message: unknown }, write: ValueWriter): Sheet {
  const outline = outlineOf(received);
  const { message } = received;
  const root = { value: message, outline: undefined, label: 'Inhalt', path: '' };
  const members = isObject(message) ? fieldsOf({ ...root, value: message, outline }) : [root];
  const sentOn = write.dayOf(members.find((member) => member.outline?.meaning === 'sentAt')?.value);
  const fields = members.map((member) => ({ ...member, sentOn }));
  return {
    title: titleOf(received),
    sections: sectionsOf(fields, outline?.heading ?? 'Meldung', write),
  };
}

/**
 * Lays a message out for a dispatcher, in German. What has happened and where come first. Nothing is left
 * out: a field or an app that this package does not know appears under its keys, and an invalid value as it
 * was sent. A remark that is meant for the log only (`silent: false`) is in the last section.
 *
 * @throws `RangeError` if the time zone is unknown.
 */
export function describe(
  received: MessageNames & { message: unknown },
  options: DescribeOptions = {},
): Sheet {
  return sheetOf(received, writerFor(options));
}

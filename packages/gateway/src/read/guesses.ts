// What a receiver tolerates with a warning, but a sender must not sign.
import type { Issue } from '@ucri2/common';
import {
  defineReadableBlock,
  isObject,
  isPlaceholderPosition,
  type MarkedSchema,
  phrase,
  says,
} from '@ucri2/common/internal';

interface Member {
  path: string;
  value: unknown;
  schema: MarkedSchema;
}

const BY_FORMAT = defineReadableBlock<Record<string, string>, never>({
  type: 'object',
  properties: {
    uuid: { type: 'string', format: 'uuid' },
    date: { type: 'string', format: 'date' },
    'date-time': { type: 'string', format: 'date-time' },
  },
});

/** A value that has been read, and all that it holds. */
function membersOf(value: unknown, schema: MarkedSchema, path = ''): Member[] {
  const inner = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const below = inner.flatMap(([key, each]) =>
    membersOf(each, (schema.items ?? schema.properties?.[key]) as MarkedSchema, `${path}/${key}`),
  );
  return [{ path, value, schema }, ...below];
}

/** Whether this is what a program holds in an id, a date, a time or a position that nobody has set. */
export function isPlaceholder(value: unknown, { format, properties }: MarkedSchema): boolean {
  if (properties?.lat) return isPlaceholderPosition(value as never);
  const checked = format && BY_FORMAT.validate({ [format]: value });
  return !!checked && checked.ok && checked.warnings.some(({ code }) => code === 'placeholder');
}

export function placeholdersIn(message: object, schema: MarkedSchema): Issue[] {
  return membersOf(message, schema)
    .filter((each) => isPlaceholder(each.value, each.schema))
    .map(({ path }) => ({ code: 'placeholder', path, ...says`looks like a placeholder` }));
}

/** What each text within `given` is read as, if it is a time without a zone. */
function timesTakenForUtc(given: unknown): unknown[] {
  if (Array.isArray(given) || isObject(given)) return Object.values(given).flatMap(timesTakenForUtc);
  const read = BY_FORMAT.read({ 'date-time': given });
  return read.ok && read.warnings.some(({ code }) => code === 'assumed-utc') ? [read.value['date-time']] : [];
}

/** A receiver may take a time without a zone for UTC. A sender's would be Java's `LocalDateTime`, and hours wrong. */
export function zonesMissingIn(
  message: object,
  schema: MarkedSchema,
  { given, repairs }: { given: object; repairs: Issue[] },
): Issue[] {
  const paths = new Set(repairs.filter(({ code }) => code === 'assumed-utc').map(({ path }) => path));
  // The list of repairs has a limit, which a long message with .NET's names reaches.
  const unlisted = new Set(repairs.at(-1)?.code === 'too-many-issues' ? timesTakenForUtc(given) : []);
  const wording = phrase('zone-needed', 'needs a time zone, such as Z or +02:00');
  return membersOf(message, schema)
    .filter(
      (each) => each.schema.format === 'date-time' && (paths.has(each.path) || unlisted.has(each.value)),
    )
    .map(({ path }) => ({ code: 'wrong-format', path, ...wording }));
}

import { type Issue, type Message, ValidationError } from '@ucri2/common';
import { defineReadableBlock, isObject, type MarkedSchema, type ReadableBlock } from '@ucri2/common/internal';
import type { MessageNames } from '@ucri2/german';
import { MESSAGE_SCHEMAS } from '../generated.js';
import { Problem, problemWith } from '../problem.js';
import { isPlaceholder, placeholdersIn, zonesMissingIn } from './guesses.js';

/** What a caller has sent, in the standard's spelling. */
export interface Reading {
  value: Record<string, unknown>;
  repairs: Issue[];
}

interface Reader {
  schema: MarkedSchema;
  read: ReadableBlock<Reading['value']>['read'];
}

const MOST_ISSUES = 100;

const readers = new Map<string, Reader>();

export function invalidMessage(issues: Issue[], kind?: MessageNames): Problem {
  return problemWith('invalid-message', 'The message', issues, kind);
}

function readerOf({ appId, appVersion, schemaId }: MessageNames, isWhole: boolean): Reader {
  const name = `${appId} ${appVersion} ${schemaId}`;
  const schema: MarkedSchema | undefined = MESSAGE_SCHEMAS[name];
  if (!schema) throw new Problem('unknown-app', `This release of the gateway cannot read ${name}.`);
  const key = `${name} ${isWhole}`;
  const reader = readers.get(key) ?? {
    schema,
    read: defineReadableBlock<Reading['value'], never>(isWhole ? schema : { ...schema, required: [] }).read,
  };
  readers.set(key, reader);
  return reader;
}

/** The OpenAPI document allows `null` for what is absent, so leaving it out is no repair. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isObject(value)) return value;
  const members = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(members.map(([name, member]) => [name, withoutNulls(member)]));
}

function read(kind: MessageNames, given: object, isWhole: boolean): Reading {
  const reader = readerOf(kind, isWhole);
  const { schema } = reader;
  const result = reader.read(withoutNulls(given));
  if (!result.ok) throw invalidMessage(result.issues, kind);

  // `build` fills in a message's own id and time of sending, and a step the id of its conversation.
  const isFilledIn = (field: MarkedSchema): boolean =>
    field.marks?.fill !== undefined || (!isWhole && field.format === 'uuid');
  const unset = Object.entries(schema.properties ?? {})
    .filter(([name, field]) => isFilledIn(field) && isPlaceholder(result.value[name], field))
    .map(([name]) => name);
  const value = Object.fromEntries(Object.entries(result.value).filter(([name]) => !unset.includes(name)));
  const repairs = result.warnings.filter(({ path }) => !unset.includes(path.slice(1)));

  const guesses = [...placeholdersIn(value, schema), ...zonesMissingIn(value, schema, { given, repairs })];
  if (guesses.length > 0) throw invalidMessage(guesses.slice(0, MOST_ISSUES), kind);
  return { value, repairs };
}

/** Reads a step's `fields`. The step adds the rest of its reply, and says what is still missing. */
export function readFields(kind: MessageNames, fields: object): Reading {
  return read(kind, fields, false);
}

/** Reads a message, and fills in its id and its timestamp. The value is strictly valid. */
export function readMessage(kind: Message, message: object): Reading {
  const { value, repairs } = read(kind, message, true);
  try {
    return { value: kind.build(value as never) as Reading['value'], repairs };
  } catch (error) {
    throw error instanceof ValidationError ? invalidMessage(error.issues, kind) : error;
  }
}

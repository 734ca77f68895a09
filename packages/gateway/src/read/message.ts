import { type Issue, type Message, ValidationError } from '@ucri2/common';
import { defineReadableBlock, type MarkedSchema, phrase, type ReadableBlock } from '@ucri2/common/internal';
import type { MessageNames } from '@ucri2/german';
import { MESSAGE_SCHEMAS } from '../generated.js';
import { Problem, problemWith } from '../problem.js';

/** What a caller has sent, in the standard's spelling. */
export interface Reading {
  value: Record<string, unknown>;
  repairs: Issue[];
}

const readers = new Map<string, ReadableBlock<Reading['value']>>();

export function invalidMessage(issues: Issue[], kind?: MessageNames): Problem {
  return problemWith('invalid-message', 'The message', issues, kind);
}

function readerOf(
  { appId, appVersion, schemaId }: MessageNames,
  isWhole: boolean,
): ReadableBlock<Reading['value']> {
  const name = `${appId} ${appVersion} ${schemaId}`;
  const schema: MarkedSchema | undefined = MESSAGE_SCHEMAS[name];
  if (!schema) throw new Problem('unknown-app', `This release of the gateway cannot read ${name}.`);
  const key = `${name} ${isWhole}`;
  const reader = readers.get(key) ?? defineReadableBlock(isWhole ? schema : { ...schema, required: [] });
  readers.set(key, reader);
  return reader;
}

/** A receiver may take such a time for UTC. A sender's would be Java's `LocalDateTime`, and up to two hours wrong. */
function zoneMissing({ path }: Issue): Issue {
  const wording = phrase('zone-needed', 'needs a time zone, such as Z or +02:00');
  return { code: 'wrong-format', path, ...wording };
}

function read(kind: MessageNames, given: object, isWhole: boolean): Reading {
  const result = readerOf(kind, isWhole).read(given);
  if (!result.ok) throw invalidMessage(result.issues, kind);
  const guesses = result.warnings.filter(({ code }) => code === 'assumed-utc');
  if (guesses.length > 0) throw invalidMessage(guesses.map(zoneMissing), kind);
  return { value: result.value, repairs: result.warnings };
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

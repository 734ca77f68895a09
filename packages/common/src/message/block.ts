import { advise } from '../advice/advise.js';
import type { Issue, IssueCode, Result } from '../issue/issue.js';
import { neverThrow } from '../issue/never-throw.js';
import { ValidationError, valueOrThrow } from '../issue/validation-error.js';
import { copyJson, isObject, type JsonObject } from '../json/json-value.js';
import { parseMessage } from '../json/parse.js';
import { isDateObject } from '../read/respell.js';
import { type Purpose, walk } from '../read/walk.js';
import { redact } from '../schema/redact.js';
import { type Guard, type MarkedSchema, toShape } from '../schema/shape.js';
import type { Block, BuildOptions } from './types.js';
import { newUuid } from './uuid.js';
import { refuseWrapper } from './wrapper.js';

export interface ReadableBlock<T, Input = T> extends Block<T, Input> {
  readonly read: (input: unknown) => Result<T>;
  readonly redact: (value: unknown) => unknown;
}

// Rules that no schema can state. A receiver is only warned, but nobody should send such a message.
const BINDS_SENDER: IssueCode[] = ['foreign-id', 'duplicate-id'];

/** `isWrapper` tells what only holds the block. One issue then stands in for the faults of all its fields. */
export function defineReadableBlock<T, Input>(
  schema: MarkedSchema,
  isWrapper?: (value: unknown) => boolean,
): ReadableBlock<T, Input> {
  const shape = toShape(schema);
  const guard = shape.guard as Guard;
  const filled = [...(shape.fields ?? [])].filter(([, { marks }]) => marks?.fill);
  const ownTimestamp = filled.find(([, { marks }]) => marks?.fill === 'now')?.[0];

  function advised(value: unknown, warnings: Issue[]): Result<T> {
    const sentAt = ownTimestamp && ((value as JsonObject)[ownTimestamp] as string);
    advise(value, shape, sentAt, warnings);
    return { ok: true, value: value as T, warnings };
  }

  function check(value: unknown, purpose: Purpose, warnings: Issue[]): Result<T> {
    const walked = walk(value, shape, purpose, warnings);
    if (walked.ok) return advised(walked.value, warnings);
    return isWrapper?.(value) ? refuseWrapper() : walked;
  }

  function withDefaults(input: unknown, now: Date): unknown {
    if (!isObject(input)) return input;
    // As text, the time needs no repair. The walk says what is wrong with any other `now`.
    const timestamp = (isDateObject(now) && now.toJSON()) || now;
    // V8 is slow to add keys to a plain clone, and the empty spread makes this none.
    const complete: JsonObject = { ...{}, ...input };
    for (const [name, { marks }] of filled) {
      if (input[name] === undefined) complete[name] = marks?.fill === 'id' ? newUuid() : timestamp;
    }
    return complete;
  }

  return {
    is(value: unknown): value is T {
      try {
        return guard(value, 0);
      } catch {
        return false;
      }
    },
    validate: (value) => neverThrow(() => check(value, 'validate', [])),
    read: (input) =>
      neverThrow(() => {
        const parsed = parseMessage(input);
        return parsed.ok ? check(parsed.value, 'read', parsed.warnings) : parsed;
      }),
    redact: (value) => redact(value, shape),
    build(input: unknown = {}, options?: BuildOptions): T {
      const built = copyJson(
        valueOrThrow(walk(withDefaults(input, options?.now ?? new Date()), shape, 'build')),
      );
      const advice: Issue[] = [];
      advised(built, advice);
      const broken = advice.filter(({ code }) => BINDS_SENDER.includes(code));
      if (broken.length > 0) throw new ValidationError(broken);
      for (const warning of advice) options?.onWarning?.(warning);
      return built as T;
    },
  };
}

export function defineBlock<T, Input>(schema: MarkedSchema): Block<T, Input> {
  const { is, validate, build } = defineReadableBlock<T, Input>(schema);
  return { is, validate, build };
}

import { advise } from '../advice/advise.js';
import type { Issue, IssueCode, Result } from '../issue/issue.js';
import { neverThrow } from '../issue/never-throw.js';
import { ValidationError, valueOrThrow } from '../issue/validation-error.js';
import { isObject, type JsonObject } from '../json/json-value.js';
import { parseMessage } from '../json/parse.js';
import { BUILDING, READING } from '../read/tolerance.js';
import { type Tolerance, walk } from '../read/walk.js';
import { redact } from '../schema/redact.js';
import { fieldsOf, type Shape } from '../schema/shape.js';
import type { Block, BuildOptions } from './types.js';
import { newUuid } from './uuid.js';

/** A generated check. `depth` is the number of containers around the value. */
export type Guard = (value: unknown, depth: number) => boolean;

export interface ReadableBlock<T, Input = T> extends Block<T, Input> {
  readonly read: (input: unknown) => Result<T>;
  readonly redact: (value: unknown) => unknown;
}

// Rules that no schema can state. A receiver is only warned, but nobody should send such a message.
const BINDS_SENDER: IssueCode[] = ['foreign-id', 'duplicate-id'];

export function defineReadableBlock<T, Input>(shape: Shape, guard: Guard): ReadableBlock<T, Input> {
  const filled = fieldsOf(shape).filter(([, { marks }]) => marks?.fill);
  const ownTimestamp = filled.find(([, { marks }]) => marks?.fill === 'now')?.[0];

  function advised(value: unknown, warnings: Issue[]): Result<T> {
    const sentAt = ownTimestamp && ((value as JsonObject)[ownTimestamp] as string);
    advise(value, shape, sentAt, warnings);
    return { ok: true, value: value as T, warnings };
  }

  function check(value: unknown, tolerance: Tolerance, warnings: Issue[]): Result<T> {
    if (guard(value, 0)) return advised(value, warnings);
    const walked = walk(value, shape, tolerance, warnings);
    return walked.ok ? advised(walked.value, warnings) : walked;
  }

  function withDefaults(input: unknown, now: Date): unknown {
    if (!isObject(input)) return input;
    const defaults = filled
      .filter(([name]) => input[name] === undefined)
      .map(([name, { marks }]) => [name, marks?.fill === 'id' ? newUuid() : now]);
    return { ...input, ...Object.fromEntries(defaults) };
  }

  return {
    is(value: unknown): value is T {
      try {
        return guard(value, 0);
      } catch {
        return false;
      }
    },
    validate: (value) => neverThrow(() => check(value, {}, [])),
    read: (input) =>
      neverThrow(() => {
        const parsed = parseMessage(input);
        return parsed.ok ? check(parsed.value, READING, parsed.warnings) : parsed;
      }),
    redact: (value) => redact(value, shape),
    build(input: unknown = {}, options?: BuildOptions): T {
      const built = valueOrThrow(walk(withDefaults(input, options?.now ?? new Date()), shape, BUILDING));
      const advice: Issue[] = [];
      advised(built, advice);
      const broken = advice.filter(({ code }) => BINDS_SENDER.includes(code));
      if (broken.length > 0) throw new ValidationError(broken);
      for (const warning of advice) options?.onWarning?.(warning);
      return built as T;
    },
  };
}

export function defineBlock<T, Input>(shape: Shape, guard: Guard): Block<T, Input> {
  const { is, validate, build } = defineReadableBlock<T, Input>(shape, guard);
  return { is, validate, build };
}

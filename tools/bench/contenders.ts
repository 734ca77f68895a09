import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Message } from '@ucri2/common';
import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { Compile } from 'typebox/compile';
import { z } from 'zod';
import { choicesOf, type Definition, fieldsOf } from '../codegen/definition.js';
import { ROOT, readJson, SHARED, schemaFile } from '../workspace.js';

function emittedSchemaFile({ appId, appVersion, schemaId }: Message): string {
  return schemaFile(join(ROOT, 'packages', appId.replaceAll('_', '-')), appVersion, schemaId);
}

export const HAS_UPSTREAM = existsSync(join(SHARED, 'upstream'));

/** What an integrator would give to Ajv: upstream's file where it is at hand, else ours. */
export function ajvSchemaFile(kind: Message): string {
  const { appId, appVersion, schemaId } = kind;
  return HAS_UPSTREAM
    ? join(SHARED, 'upstream', 'apps', appId, appVersion, `${schemaId}.schema.json`)
    : emittedSchemaFile(kind);
}

export function ajvFor(kind: Message, allErrors = false): ValidateFunction {
  return addFormats.default(new Ajv2020({ strict: false, allErrors })).compile(readJson(ajvSchemaFile(kind)));
}

function zodText({ format, pattern, minLength, maxLength, enum: options }: Definition): z.ZodType {
  if (options) return z.enum(options as string[]);
  if (format)
    return { uuid: z.guid(), date: z.iso.date(), 'date-time': z.iso.datetime({ offset: true }) }[format];
  return z
    .string()
    .check(
      ...(pattern ? [z.regex(new RegExp(pattern))] : []),
      ...(minLength ? [z.minLength(minLength)] : []),
      ...(maxLength ? [z.maxLength(maxLength)] : []),
    );
}

/** The schema as a Zod user would write it. */
function toZod(node: Definition): z.ZodType {
  const { type, items, minItems = 0, minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = node;
  if (items) return z.array(toZod(items)).min(minItems);
  if (type === 'string') return zodText(node);
  if (type === 'boolean') return z.boolean();
  if (type !== 'object') return z.number().min(minimum).max(maximum);
  const fields = fieldsOf(node).map(([name, field]) => [
    name,
    node.required?.includes(name) ? toZod(field) : toZod(field).optional(),
  ]);
  const object = (node.additionalProperties === false ? z.strictObject : z.looseObject)(
    Object.fromEntries(fields),
  );
  const choices = choicesOf(node);
  return choices.length > 0 ? object.refine((value) => choices.some((name) => name in value)) : object;
}

export function contendersFor(
  kind: Message,
): Record<'is' | 'Ajv' | 'TypeBox' | 'Zod', (value: unknown) => boolean> {
  const emitted = readJson<Definition>(emittedSchemaFile(kind));
  const typebox = Compile(emitted);
  const zod = z.compile(toZod(emitted));
  return {
    is: kind.is,
    Ajv: ajvFor(kind),
    TypeBox: (value) => typebox.Check(value),
    Zod: (value) => zod.safeParse(value).success,
  };
}

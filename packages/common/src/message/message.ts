import { valueOrThrow } from '../issue/validation-error.js';
import type { MarkedSchema } from '../schema/shape.js';
import { defineReadableBlock } from './block.js';
import { standardProps } from './standard-schema.js';
import type { Message } from './types.js';
import { isWrapper } from './wrapper.js';

export function defineMessage<
  T,
  Input,
  AppId extends string,
  AppVersion extends string,
  SchemaId extends string,
>(
  names: { appId: AppId; appVersion: AppVersion; schemaId: SchemaId },
  schema: MarkedSchema,
): Message<T, Input, AppId, AppVersion, SchemaId> {
  const block = defineReadableBlock<T, Input>(schema, isWrapper);
  return {
    ...names,
    ...block,
    toPayload: (message) => ({
      ...names,
      contentType: 'application/json',
      data: JSON.stringify(valueOrThrow(block.validate(message))),
    }),
    '~standard': standardProps(schema, block.validate),
  };
}

import { valueOrThrow } from '../issue/validation-error.js';
import type { Shape } from '../schema/shape.js';
import { defineReadableBlock, type Guard } from './block.js';
import { standardProps } from './standard-schema.js';
import type { Message } from './types.js';

export function defineMessage<
  T,
  Input,
  AppId extends string,
  AppVersion extends string,
  SchemaId extends string,
>(
  names: { appId: AppId; appVersion: AppVersion; schemaId: SchemaId },
  shape: Shape,
  guard: Guard,
): Message<T, Input, AppId, AppVersion, SchemaId> {
  const block = defineReadableBlock<T, Input>(shape, guard);
  return {
    ...names,
    ...block,
    toPayload: (message) => ({
      ...names,
      contentType: 'application/json',
      data: JSON.stringify(valueOrThrow(block.validate(message))),
    }),
    '~standard': standardProps(shape, block.validate),
  };
}

import type { Result } from '../issue/issue.js';
import { fromPointer } from '../issue/issue-list.js';
import { type MarkedSchema, toJsonSchema } from '../schema/shape.js';

/** The interfaces of standardschema.dev, which libraries declare themselves to avoid a dependency. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) =>
    | { readonly value: T; readonly issues?: undefined }
    | {
        readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[];
      };
  /** The constraints, without descriptions. Those are in the package's `schemas` folder. */
  readonly jsonSchema: Record<
    'input' | 'output',
    (options: { readonly target: string }) => Record<string, unknown>
  >;
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}

// The keywords in use mean the same in all three.
const DIALECTS = new Map([
  ['draft-2020-12', { $schema: 'https://json-schema.org/draft/2020-12/schema' }],
  ['draft-07', { $schema: 'http://json-schema.org/draft-07/schema#' }],
  ['openapi-3.0', {}],
]);

export function standardProps<T>(
  schema: MarkedSchema,
  validate: (value: unknown) => Result<T>,
): StandardProps<T> {
  function convert({ target }: { target: string }): Record<string, unknown> {
    const dialect = DIALECTS.get(target);
    if (!dialect) throw new TypeError(`target must be one of: ${[...DIALECTS.keys()].join(', ')}`);
    return { ...dialect, ...toJsonSchema(schema) };
  }

  return {
    version: 1,
    vendor: 'ucri2',
    validate(value) {
      const result = validate(value);
      if (result.ok) return { value: result.value };
      return { issues: result.issues.map(({ message, path }) => ({ message, path: fromPointer(path) })) };
    },
    jsonSchema: { input: convert, output: convert },
  };
}

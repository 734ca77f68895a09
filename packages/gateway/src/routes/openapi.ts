import { appNamed } from '@ucri2/apps/internal';
import type { MessageNames } from '@ucri2/german';
import { OPENAPI } from '../generated.js';

interface Operation {
  parameters: { in: string }[];
}

/** One of the document's paths, such as `/v1/conversations/{id}`, with its operations by method. */
export interface Path {
  name: string;
  operations: Record<string, Operation | undefined>;
}

const PATHS = Object.entries(OPENAPI.paths).map(([name, operations]) => ({
  name,
  operations,
  pattern: new RegExp(`^${name.replace('.', '\\.').replace(/\{\w+\}/g, '[^/]+')}$`),
}));

export function pathLike(path: string): Path | undefined {
  return PATHS.find(({ pattern }) => pattern.test(path));
}

function withExample(schema: { 'x-ucri2'?: MessageNames }): object {
  const kind = schema['x-ucri2'];
  return kind ? { ...schema, examples: [appNamed(kind)?.examples[kind.schemaId]] } : schema;
}

export function openApiText(): string {
  const schemas = Object.entries(OPENAPI.components.schemas).map(([name, each]) => [name, withExample(each)]);
  const components = { ...OPENAPI.components, schemas: Object.fromEntries(schemas) };
  return JSON.stringify({ ...OPENAPI, components }, null, 2);
}

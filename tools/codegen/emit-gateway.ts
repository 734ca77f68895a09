// The gateway's OpenAPI document, and the schemas by which it reads requests. So it needs no TypeBox at run time.
import { basename } from 'node:path';
import { choicesOf, type Definition, fieldsOf, fingerprint, marksOf, objectsWithin } from './definition.js';
import type { Source } from './sources.js';

type Namer = (object: Definition, typeName: string) => string;

function inPascalCase(id: string): string {
  return id.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Generated classes bear these names, so a name depends on nothing but its own app and the shared blocks. */
function namerFor(app: NonNullable<Source['app']>, shared: Map<string, Definition>): Namer {
  const prefix = inPascalCase(app.id) + (app.version === '1.0' ? '' : `V${app.version.replace('.', '')}`);
  return (object, typeName) => {
    const namesake = shared.get(typeName);
    const isShared = namesake && fingerprint(namesake) === fingerprint(object) && !marksOf(object).schemaId;
    return isShared ? typeName : prefix + typeName;
  };
}

/** A copy of `value` in which each named object is a reference. The object goes into `components`. */
function withReferences(value: unknown, nameOf: Namer, components: Map<string, object>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withReferences(item, nameOf, components));
  const members = Object.entries(value).map(([key, each]) => [key, withReferences(each, nameOf, components)]);
  const { typeName, summary } = marksOf(value);
  if (!typeName) return Object.fromEntries(members);

  // Code generators take `anyOf` for a union without a name, so the description states the choice.
  const { anyOf, description, ...keywords } = Object.fromEntries(members);
  const choice = anyOf ? ` It needs at least one of: ${choicesOf(value as Definition).join(', ')}.` : '';
  const name = nameOf(value as Definition, typeName);
  const component = { title: name, description: summary + choice, ...keywords };
  const earlier = components.get(name) ?? component;
  if (JSON.stringify(earlier) !== JSON.stringify(component)) throw new Error(`Two objects are named ${name}`);
  components.set(name, component);
  return { $ref: `#/components/schemas/${name}`, ...(description !== summary && { description }) };
}

/**
 * A generated class gives a member of a plain type a value from the start: `false`, 0, or the first of an enum.
 * With `null` among its types the member can stay unset. A required one needs that too if a client sends it, or a
 * forgotten `lat` would go out as 0. An unset id or time needs no such help, since the gateway knows its value.
 */
function withUnsetMembers(component: Definition, isSent: boolean): object {
  const members = fieldsOf(component).map(([name, field]) => {
    const isScalar = field.type !== undefined && field.type !== 'object' && field.type !== 'array';
    const looksRealIfUnset = field.type !== 'string' || field.enum !== undefined;
    const mayBeUnset = !component.required?.includes(name) || (isSent && looksRealIfUnset);
    if (!isScalar || !mayBeUnset) return [name, field];
    return [name, { ...field, type: [field.type, 'null'], enum: field.enum && [...field.enum, null] }];
  });
  return { ...component, properties: Object.fromEntries(members) };
}

/**
 * The schema with the marks that guide repairs. Every object with fields is closed, even where the standard
 * allows extensions: a misspelt member would go out as one, and no dispatcher would see it.
 */
function readable(node: Definition): object {
  const { description: _, properties, items, additionalProperties: __, ...keywords } = node;
  const { wanted, why, alias, spellings, digits, code, fill } = marksOf(node);
  const fields = fieldsOf(node).map(([name, field]) => [name, readable(field)]);
  return {
    ...keywords,
    marks: { wanted, why, alias, spellings, digits, code, fill },
    items: items && readable(items),
    ...(properties && { properties: Object.fromEntries(fields), additionalProperties: false }),
  };
}

/** The caller may leave out what `build` fills in. */
function readableMessage(message: Definition): object {
  const isFilledIn = (name: string): unknown => marksOf(message.properties?.[name] ?? {}).fill;
  return { ...readable(message), required: message.required?.filter((name) => !isFilledIn(name)) };
}

function constant(name: string, type: string, value: unknown): string {
  return `export const ${name}: ${type} = JSON.parse(${JSON.stringify(JSON.stringify(value))});`;
}

export async function emitGateway(sources: Source[]): Promise<string> {
  // These import what has been generated for common, so they cannot be loaded earlier.
  const { DOCUMENT } = await import('../../packages/gateway/src/definitions/document.js');
  const requests = await import('../../packages/gateway/src/definitions/requests.js');
  const common = sources.find(({ packageDir }) => basename(packageDir) === 'common') as Source;
  const shared = objectsWithin([...common.exports.values()]);

  const components = new Map<string, object>();
  const document = withReferences(DOCUMENT, (_, typeName) => typeName, components) as typeof DOCUMENT;
  const ofReplies = new Set([...components.keys()].filter((name) => !(name in requests)));
  const messages: Record<string, object> = {};
  for (const { app, exports } of sources) {
    // Only a broker sends the transport layer's messages.
    if (!app || app.id === 'transport_layer_messages') continue;
    for (const message of exports.values()) {
      const { schemaId } = marksOf(message);
      const { $ref } = withReferences(message, namerFor(app, shared), components) as { $ref: string };
      const kind = { appId: app.id, appVersion: app.version, schemaId };
      components.set(basename($ref), { ...components.get(basename($ref)), 'x-ucri2': kind });
      messages[`${app.id} ${app.version} ${schemaId}`] = readableMessage(message);
    }
  }

  const schemas = Object.fromEntries(
    [...components].map(([name, each]) => [name, withUnsetMembers(each as Definition, !ofReplies.has(name))]),
  );
  const queriesAndBodies = Object.entries(requests).map(([name, each]) => [name, readable(each as never)]);
  return [
    '// Generated from the TypeBox definitions. Do not edit.',
    "import type { MarkedSchema } from '@ucri2/common/internal';",
    constant('OPENAPI', '{ paths: object; components: { schemas: Record<string, object> } }', {
      ...document,
      components: { ...document.components, schemas },
    }),
    constant('REQUEST_SCHEMAS', 'Record<string, MarkedSchema>', Object.fromEntries(queriesAndBodies)),
    constant('MESSAGE_SCHEMAS', 'Record<string, MarkedSchema>', messages),
    '',
  ].join('\n');
}

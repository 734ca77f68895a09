import { existsSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as commonDefinitions from '../../packages/common/src/typebox.js';
import * as draftRuntime from '../../packages/common/src/v0.1/index.js';
import { type Definition, fingerprint, marksOf, objectsWithin, typeNameOf } from './definition.js';
import { emitGuard, emitPatterns, type Patterns } from './emit-guard.js';
import { emitShape } from './emit-shape.js';
import { emitAliases, emitTypes, inputTypeOf, jsDoc, type TypeResolver } from './emit-types.js';
import type { Source } from './sources.js';

const quote = JSON.stringify;

/** The namespaces that generated code uses, each imported only once something needs it. */
class Imports {
  private readonly lines = new Set<string>();

  use(namespace: string, specifier: string, kind: 'type ' | '' = ''): string {
    this.lines.add(`import ${kind}* as ${namespace} from ${quote(specifier)};`);
    return namespace;
  }

  toString(): string {
    return [...this.lines].join('\n');
  }
}

function isCommonBlock(object: Definition): boolean {
  const block = (commonDefinitions as unknown as Record<string, Definition>)[typeNameOf(object)];
  return block !== undefined && fingerprint(block) === fingerprint(object);
}

function isDraft({ app }: Source): boolean {
  return app?.version.startsWith('0.') ?? false;
}

function emitUpgrade(): string[] {
  return [
    'import { Incident as ReleasedIncident } from "../generated.js";',
    'const upgradeIncident = /* @__PURE__ */ draft.defineUpgrade(ReleasedIncident);',
    `/**
 * Turns an incident of any 0.1 revision into a valid 1.0 incident. It takes JSON text, bytes or a value.
 * Each change is a warning. What has no place in 1.0 is refused, and never dropped. Never throws.
 */
export function upgrade(input: unknown): common.Result<ReleasedIncident> {
  return upgradeIncident(input);
}`,
  ];
}

/** Only an opening message makes up a new id. */
function opensIncident({ properties }: Definition): boolean {
  return marksOf(properties?.sharedIncidentId ?? {}).fill === 'id';
}

function emitConstant(source: Source, name: string, definition: Definition, resolve: TypeResolver): string {
  if (name !== typeNameOf(definition))
    throw new Error(`${name} is exported under another name than its type's`);
  const types = [name, inputTypeOf(definition, resolve)];
  const parts = [`shapeOf${name}`];
  let kind = basename(source.packageDir) === 'common' ? 'Block' : 'ReadableBlock';
  if (source.app) {
    const names = {
      appId: source.app.id,
      appVersion: source.app.version,
      schemaId: marksOf(definition).schemaId,
    };
    kind = opensIncident(definition) ? 'IncidentMessage' : 'Message';
    types.push(...Object.values(names).map((value) => quote(value)));
    parts.unshift(quote(names));
  }
  const type = { Block: kind, ReadableBlock: `runtime.${kind}` }[kind] ?? `common.${kind}`;
  return `${jsDoc(definition)}
export const ${name}: ${type}<${types.join(', ')}> =
  /* @__PURE__ */ runtime.define${kind}(${parts.join(', ')});`;
}

function emitApp({ id, version }: NonNullable<Source['app']>, exports: Source['exports']): string {
  const messages = [...exports].map(([name, definition]) => ({ name, ...marksOf(definition) }));
  const hasRoles = messages.some(({ sentBy }) => sentBy);
  const sentBy = (role: string): unknown[] =>
    messages.filter((m) => m.sentBy === role).map((m) => m.schemaId);
  const roles = hasRoles ? { sender: sentBy('sender'), receiver: sentBy('receiver') } : {};
  const types = messages.map(({ name, schemaId }) => `readonly ${schemaId}: typeof ${name}`).join('; ');
  const values = messages.map(({ name, schemaId }) => `${schemaId}: ${name}`).join(', ');
  return `/** The app ${id} at wire version ${version}. */
export const app: common.App<${quote(id)}, ${quote(version)}, { ${types} }, ${hasRoles ? 'common.Role' : 'never'}> =
  /* @__PURE__ */ runtime.defineApp(${quote(id)}, ${quote(version)}, { ${values} }, ${quote(roles)});`;
}

/** The text of `generated.ts`: types, guards, shapes, and the objects that join them. */
export async function emitModule(source: Source): Promise<string> {
  const inCommon = basename(source.packageDir) === 'common';
  const imports = new Imports();
  imports.use('runtime', inCommon ? './runtime.js' : '@ucri2/common/internal/app');
  if (source.app) imports.use('common', '@ucri2/common', 'type ');

  const ownAdviceFile = join(source.packageDir, 'src', 'advice.ts');
  const ownAdvice: object = existsSync(ownAdviceFile) ? await import(pathToFileURL(ownAdviceFile).href) : {};
  function resolveAdvice(name: string): string {
    const ownSpecifier = `./${relative(source.dir, ownAdviceFile).replaceAll('\\', '/').replace(/ts$/, 'js')}`;
    if (name in ownAdvice) return `${imports.use('advice', ownSpecifier)}.${name}`;
    if (name in draftRuntime) return `${imports.use('draft', '@ucri2/common/internal/v0.1')}.${name}`;
    return `runtime.${name}`;
  }

  const isImported = (object: Definition): boolean => !inCommon && isCommonBlock(object);
  const resolveType: TypeResolver = (object, suffix) =>
    (isImported(object) ? `${imports.use('common', '@ucri2/common', 'type ')}.` : '') +
    typeNameOf(object) +
    suffix;

  const objects = [...objectsWithin([...source.exports.values()]).values()];
  const patterns: Patterns = [];
  const code = objects.flatMap((object) => {
    const aliases =
      source.exports.has(typeNameOf(object)) && isImported(object) ? emitAliases(object, resolveType) : [];
    return isImported(object) ? aliases : emitTypes(object, resolveType);
  });
  // Like code stands together, since it then compresses better.
  code.push(...objects.map((object) => emitGuard(object, patterns)));
  code.push(...objects.map((object) => emitShape(object, resolveAdvice)));
  for (const [name, definition] of source.exports)
    code.push(emitConstant(source, name, definition, resolveType));
  if (source.app) code.push(emitApp(source.app, source.exports));
  if (isDraft(source)) {
    imports.use('draft', '@ucri2/common/internal/v0.1');
    code.push(...emitUpgrade());
  }

  // By name, so that common's declarations do not lead to its internals.
  const ownTypes = inCommon ? '\nimport type { Block } from "./message/types.js";' : '';
  const header = `// Generated from typebox.ts by the build. Do not edit.\n${imports}${ownTypes}`;
  return `${[header, ...emitPatterns(patterns), ...code].join('\n\n')}\n`;
}

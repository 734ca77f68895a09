import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { marksOf } from '../codegen/definition.js';
import { loadSources, specifierOf } from '../codegen/sources.js';
import { packageDirs, readJson, schemaFile } from '../workspace.js';

async function load(source) {
  const { app } = source;
  const specifier = specifierOf(source);
  const module = await import(pathToFileURL(join(source.dir, 'index.ts')).href);
  return { ...source, id: `${app.id}/${app.version}`, specifier, module };
}

const sources = (await Promise.all(packageDirs().map(loadSources))).flat();

/** Every app at every wire version. They are found, so a new package is tested with no change here. */
export const APPS = await Promise.all(sources.filter(({ app }) => app).map(load));

export const MESSAGES = APPS.flatMap(({ id, app, module, exports, packageDir }) =>
  [...exports].map(([name, definition]) => {
    const { schemaId } = marksOf(definition);
    const schema = readJson(schemaFile(packageDir, app.version, schemaId));
    return { id: `${id}/${schemaId}`, kind: module[name], module, definition, schema };
  }),
);

export function flowOf(module) {
  return module.Handover ?? module.Booking ?? module.MutualAid ?? module.Lookup;
}

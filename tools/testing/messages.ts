import { pathToFileURL } from 'node:url';
import { marksOf } from '../codegen/definition.js';
import { loadSources, specifierOf } from '../codegen/sources.js';
import { packageDirs, publicEntries, readJson, schemaFile } from '../workspace.js';

async function load(source) {
  const { packageDir, app } = source;
  const specifier = specifierOf(source);
  const { file } = publicEntries(packageDir).find((entry) => entry.specifier === specifier);
  const module = await import(pathToFileURL(file).href);
  return { ...source, id: `${app.id}/${app.version}`, specifier, module };
}

const sources = (await Promise.all(packageDirs().map(loadSources))).flat();

/** Every app at every wire version, as built. They are found, so a new package is tested with no change here. */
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

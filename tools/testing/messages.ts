import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { marksOf } from '../codegen/definition.js';
import { loadSources } from '../codegen/sources.js';
import { manifestOf, packageDirs, readJson } from '../workspace.js';

async function load(source) {
  const { packageDir, app } = source;
  const subpath = app.version === '1.0' ? '.' : `./v${app.version}`;
  const module = await import(pathToFileURL(join(packageDir, manifestOf(packageDir).exports[subpath])).href);
  const specifier = join('@ucri2', basename(packageDir), subpath).replaceAll('\\', '/');
  return { ...source, id: `${app.id}/${app.version}`, specifier, module };
}

const sources = (await Promise.all(packageDirs().map(loadSources))).flat();

/** Every app at every wire version, as built. They are found, so a new package is tested with no change here. */
export const APPS = await Promise.all(sources.filter(({ app }) => app).map(load));

export const MESSAGES = APPS.flatMap(({ id, app, module, exports, packageDir }) =>
  [...exports].map(([name, definition]) => {
    const { schemaId } = marksOf(definition);
    const schema = readJson(join(packageDir, 'schemas', app.version, `${schemaId}.schema.json`));
    return { id: `${id}/${schemaId}`, kind: module[name], module, definition, schema };
  }),
);

export function flowOf(module) {
  return module.Handover ?? module.Booking ?? module.MutualAid ?? module.Lookup;
}

/** Stands for any package that is one app, such as `incident-transfer`. */
const AN_APP = 'an app';

/** A package imports only from earlier layers. */
const LAYERS = [
  ['common'],
  [AN_APP, 'german'],
  ['apps', 'client'],
  ['control-room', 'sandbox'],
  ['gateway', 'conformance'],
  ['workbench'],
  ['cli'],
];

/** What a package must not import, although its layer would allow it. */
const BARRED: Record<string, string[]> = {
  // The room works with whatever apps its user has pinned.
  'control-room': [AN_APP, 'apps'],
  client: ['german'],
  apps: ['german'],
  // The gateway is for production, and the sandbox for tests.
  gateway: ['sandbox'],
};

/** Whether one package may import another. Both are named by their folder. */
export function mayImport(importer: string, imported: string, appPackages: string[]): boolean {
  const [from = '', to = ''] = [importer, imported].map((name) =>
    appPackages.includes(name) ? AN_APP : name,
  );
  const layerOf = (name: string): number => {
    const layer = LAYERS.findIndex((names) => names.includes(name));
    if (layer < 0) throw new Error(`${name} has no place in tools/architecture/layers.ts`);
    return layer;
  };
  return layerOf(to) < layerOf(from) && !BARRED[from]?.includes(to);
}

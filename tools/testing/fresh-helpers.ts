// A process serves many test files, so that it loads the libraries and the packages' sources only once.
// Each file still gets the helpers anew, and with them its own broker. `vi.resetModules` cannot choose.
const { evaluatedModules } = globalThis.__vitest_worker__;
for (const module of evaluatedModules.idToModuleMap.values())
  if (module.file.includes('/testing/'))
    Object.assign(module, { evaluated: false, exports: undefined, promise: undefined });

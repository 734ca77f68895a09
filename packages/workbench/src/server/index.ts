// For @ucri2/cli, which pins this package exactly. Nothing here is public API.
export { WORKBENCH_OID } from './own-sandbox.js';
export { readPage } from './pages.js';
export { startWorkbench, type Workbench, type WorkbenchOptions } from './workbench.js';

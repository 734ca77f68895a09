// Starts the workbench and reads its pages, for the command. Nothing here is public API.
export { WORKBENCH_OID } from './own-sandbox.js';
export { readPage } from './pages.js';
export { startWorkbench, type Workbench, type WorkbenchOptions } from './workbench.js';

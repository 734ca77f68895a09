// For the /v0.1 entries of the apps. Nothing here is public API, and no 1.0 import loads it.
export { adviseOnRemarks } from './remarks.js';
export { defineUpgrade } from './upgrade.js';

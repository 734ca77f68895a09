// Says why a signature does not verify. It loads no server. Nothing here is public API.
export { type Diagnosis, diagnoseSignature } from './diagnose.js';
export { canonicalTextOf } from './recipes.js';
export { headerFaultOf } from './token.js';
export { wrongHashesOf } from './wrong-hashes.js';

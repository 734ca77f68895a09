// Making an RSA key takes longer than most tests, and each sandbox makes several. So a test file first gets the keys
// that earlier files of its process have made. Within a file, no key comes twice.
const { subtle } = crypto;
globalThis.madeKeys ??= {};
const usedInFile = {};

subtle.generateKey = (...args) => {
  const kind = JSON.stringify(args);
  const index = usedInFile[kind] ?? 0;
  usedInFile[kind] = index + 1;
  globalThis.madeKeys[kind] ??= [];
  globalThis.madeKeys[kind][index] ??= SubtleCrypto.prototype.generateKey.apply(subtle, args);
  return globalThis.madeKeys[kind][index];
};

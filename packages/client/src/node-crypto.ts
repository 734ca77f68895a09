/** Node's own module, where the runtime has it. It reads more key formats than Web Crypto, and it knows SHA-3. */
export function nodeCrypto(): typeof import('node:crypto') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:crypto');
}

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages/*/src,tools}/**/*.test.ts'],
    // Only a guard against hanging: no test judges speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests use the builds of other packages as users do, without a transform in between.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});

import { defineConfig } from 'vitest/config';

const PORTABILITY = 'tools/portability/*.test.ts';

// The time limits only guard against hanging: no test judges speed.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests use the builds of other packages as users do, without a transform in between.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'offline',
          include: ['{packages/*/src,tools}/**/*.test.ts'],
          exclude: ['**/node_modules/**', PORTABILITY],
        },
      },
      {
        extends: true,
        // These need the npm registry and Chromium.
        test: { name: 'portability', include: [PORTABILITY], testTimeout: 1_200_000, hookTimeout: 1_200_000 },
      },
    ],
  },
});

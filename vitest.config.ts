import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { regenerateOnEdit, SOURCE_ALIASES, TestOrder } from './tools/testing/from-source.js';

const EVERY_TEST = ['{packages/*/src,tools}/**/*.test.ts'];
const BUILT = ['tools/{built,packaging,release}/**/*.test.ts'];
const ONLY_POSTGRES = ['{packages/*/src,tools}/**/*.postgres.test.ts'];
const PORTABILITY = ['tools/portability/**/*.test.ts'];
const NOT_ON_NODE_ALONE = ['**/node_modules/**', ...ONLY_POSTGRES, ...PORTABILITY];

// The time limits only guard against hanging: no test judges speed.
const limits = (milliseconds: number): object => ({ testTimeout: milliseconds, hookTimeout: milliseconds });

const SHARED_PROCESSES = {
  isolate: false,
  // The tests make much short-lived garbage, which a larger young generation collects less often.
  execArgv: ['--max-semi-space-size=64'],
  setupFiles: ['./tools/testing/fresh-helpers.ts', './tools/testing/spare-keys.ts'],
};

// The projects that run without a build need the sources that it would generate.
const GENERATE = './tools/testing/from-source.ts';

// Tests often wait for a timer, and a further process uses that time.
const ALL_CORES = { maxWorkers: availableParallelism() + 1 };

function project(name: string, test: object): object {
  return {
    resolve: { alias: SOURCE_ALIASES },
    test: { name, ...SHARED_PROCESSES, ...limits(120_000), ...test },
  };
}

export default defineConfig({
  plugins: [regenerateOnEdit],
  test: {
    sequence: { sequencer: TestOrder },
    projects: [
      // These need only Node and a build. As one project they share their processes, which load each module once.
      project('node', {
        ...ALL_CORES,
        include: EVERY_TEST,
        exclude: NOT_ON_NODE_ALONE,
        globalSetup: './tools/testing/pglite.ts',
      }),
      // Those of them that need no build, for the watch mode.
      project('source', {
        ...ALL_CORES,
        include: EVERY_TEST,
        exclude: [...NOT_ON_NODE_ALONE, ...BUILT],
        globalSetup: GENERATE,
      }),
      // The room's and the gateway's tests once more, and those that PGlite cannot run. They need PostgreSQL's programs.
      project('postgres', {
        include: ['packages/{control-room,gateway}/src/**/*.test.ts', ...ONLY_POSTGRES],
        globalSetup: [GENERATE, './tools/testing/provide-postgres.ts'],
      }),
      // The same on a pool with parsers for every type, and a role with foreign settings.
      project('hostile', {
        include: ['packages/control-room/src/**/*.test.ts', 'packages/gateway/src/routes/events.test.ts'],
        // These bring their own pools, or need no database.
        exclude: ['packages/control-room/src/{database,transactions,decide}/**', '**/errors*.test.ts'],
        globalSetup: [GENERATE, './tools/testing/provide-hostile-postgres.ts'],
      }),
      // These also need the npm registry and Chromium.
      project('portability', { include: PORTABILITY, ...limits(1_200_000) }),
    ],
  },
});

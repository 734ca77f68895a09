import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { LastSavedFirst, regenerateOnEdit, SOURCE_ALIASES } from './tools/testing/from-source.js';

const BUILT = ['tools/{built,packaging,release}/**/*.test.ts'];
const ONLY_POSTGRES = ['{packages/*/src,tools}/**/*.postgres.test.ts'];
const PORTABILITY = ['tools/portability/**/*.test.ts'];

// The time limits only guard against hanging: no test judges speed.
const limits = (milliseconds: number): object => ({ testTimeout: milliseconds, hookTimeout: milliseconds });

const SHARED_PROCESSES = {
  isolate: false,
  // The tests make much short-lived garbage, which a larger young generation collects less often.
  execArgv: ['--max-semi-space-size=64'],
  setupFiles: ['./tools/testing/fresh-helpers.ts', './tools/testing/spare-keys.ts'],
};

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
    globalSetup: './tools/testing/from-source.ts',
    sequence: { sequencer: LastSavedFirst },
    projects: [
      // These need no build.
      project('source', {
        ...ALL_CORES,
        include: ['{packages/*/src,tools}/**/*.test.ts'],
        exclude: ['**/node_modules/**', ...BUILT, ...ONLY_POSTGRES, ...PORTABILITY],
      }),
      // These run, compile or bundle what `npm run build` has made.
      project('built', { ...ALL_CORES, include: BUILT }),
      // The room's and the gateway's tests once more, and those that PGlite cannot run. They need PostgreSQL's programs.
      project('postgres', {
        include: ['packages/{control-room,gateway}/src/**/*.test.ts', ...ONLY_POSTGRES],
        globalSetup: './tools/testing/provide-postgres.ts',
      }),
      // The same on a pool with parsers for every type, and a role with foreign settings.
      project('hostile', {
        include: ['packages/control-room/src/**/*.test.ts', 'packages/gateway/src/routes/events.test.ts'],
        // These bring their own pools, or need no database.
        exclude: ['packages/control-room/src/{database,transactions,decide}/**', '**/errors*.test.ts'],
        globalSetup: './tools/testing/provide-hostile-postgres.ts',
      }),
      // These also need the npm registry and Chromium.
      project('portability', { include: PORTABILITY, ...limits(1_200_000) }),
    ],
  },
});

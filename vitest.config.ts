import { defineConfig, type ViteUserConfig } from 'vitest/config';

const SOURCES = ['apps/*/src', 'packages/*/src', 'examples', 'test'];
const named = (suffix: string): string[] => SOURCES.map((folder) => `${folder}/**/*${suffix}`);

function project(name: string, test: ViteUserConfig['test']): ViteUserConfig {
  return {
    ssr: { resolve: { conditions: ['@agent-arena/source', 'node'] } },
    // Files share their worker, and so its database, which takes seconds to start.
    test: { name, isolate: false, testTimeout: 60_000, hookTimeout: 60_000, ...test },
  };
}

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      // `npm test`: all that needs only Node, on the embedded database.
      project('quick', { include: named('.test.ts'), exclude: named('.full.test.ts') }),
      // `npm run test:full`: the server's and the core's tests again on Postgres, then those that need other programs.
      project('postgres', {
        include: ['packages/{api,core,db,mint,protocols,relay}/src/**/*.test.ts'],
        exclude: [...named('.full.test.ts'), '**/{upkeep,plans}.test.ts'],
        globalSetup: ['packages/db/src/testing/postgres-setup.ts'],
      }),
      project('full', { include: named('.full.test.ts'), testTimeout: 240_000 }),
    ],
  },
});

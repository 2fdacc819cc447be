import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/system/**'], testTimeout: 240_000 } },
      {
        test: {
          name: 'system',
          include: ['test/system/**/*.test.js'],
          // That test reads real settings files, which the caller has to bring.
          exclude: process.env.DECAMP_CORPUS ? [] : ['test/system/corpus.test.js'],
          testTimeout: 300_000,
          hookTimeout: 120_000,
          globalSetup: 'test/support/shared-folder.js',
        },
      },
    ],
  },
});

import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// These repeat a whole run for each of its effects, which takes minutes.
const sweeps = ['test/faults/{apply,rollback,power}.test.js', 'test/*/{other-writers,faults}.test.js'];

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.js'],
          exclude: ['test/system/**', ...sweeps],
          testTimeout: 120_000,
        },
      },
      { test: { name: 'sweeps', include: sweeps, testTimeout: 300_000 } },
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

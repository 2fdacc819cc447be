import { realDconf, realSqlite } from './databases/index.js';
import { realClock } from './node/clock.js';
import { realFiles } from './node/files.js';
import { realKeychain } from './node/keychain.js';
import { realMachine } from './node/machine.js';
import { realProcesses } from './node/processes.js';
import { realTrees } from './posix/trees.js';
import { realWatcher } from './node/watcher.js';
import { realWorkers } from './node/workers.js';
import type { System } from './system.js';

/** The effects of the machine that this process runs on. */
export const realSystem: System = {
  files: realFiles,
  trees: realTrees,
  workers: realWorkers,
  processes: realProcesses,
  keychain: realKeychain,
  sqlite: realSqlite,
  dconf: realDconf,
  machine: realMachine,
  clock: realClock,
  watcher: realWatcher,
};

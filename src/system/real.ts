import { realClock } from './real-clock.js';
import { realFiles } from './real-files.js';
import { realKeychain } from './real-keychain.js';
import { realMachine } from './real-machine.js';
import { realProcesses } from './real-processes.js';
import { realTrees } from './real-trees.js';
import { realWorkers } from './real-workers.js';
import type { System } from './system.js';

/** The effects of the machine that this process runs on. */
export const realSystem: System = {
  files: realFiles,
  trees: realTrees,
  workers: realWorkers,
  processes: realProcesses,
  keychain: realKeychain,
  machine: realMachine,
  clock: realClock,
};

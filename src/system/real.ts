import { realClock } from './real-clock.js';
import { realFiles } from './real-files.js';
import { realKeychain } from './real-keychain.js';
import { realMachine } from './real-machine.js';
import { realProcesses } from './real-processes.js';
import type { System } from './system.js';

/** The effects of the machine that this process runs on. */
export const realSystem: System = {
  files: realFiles,
  processes: realProcesses,
  keychain: realKeychain,
  machine: realMachine,
  clock: realClock,
};

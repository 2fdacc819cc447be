import { birthOf, endProcessGroup } from './process-group.js';
import type { Processes } from '../processes.js';
import { runProgram } from './run-program.js';
import { services } from './services.js';
import { sharingScans } from './shared-scans.js';

/** The processes of this machine. */
export const realProcesses: Processes = {
  run: runProgram,
  async endGroup({ pid, birth }) {
    // The id comes from a journal, and may belong to somebody else by now.
    if (pid > 1 && birthOf(pid) === birth) await endProcessGroup(pid);
  },
  holdersOf: sharingScans(services.scanProcesses),
  lockHolderOf: services.lockHolderOf,
};

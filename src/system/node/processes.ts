import { holdersByLsof } from '../darwin/holders.js';
import { holdersByProc, lockHolderByProc } from '../linux/holders.js';
import { birthOf, endProcessGroup } from './process-group.js';
import type { Processes } from '../processes.js';
import { runProgram } from './run-program.js';

const hasProc = process.platform === 'linux';

/** The processes of this machine. */
export const realProcesses: Processes = {
  run: runProgram,
  async endGroup({ pid, birth }) {
    // The id comes from a journal, and may belong to somebody else by now.
    if (pid > 1 && birthOf(pid) === birth) await endProcessGroup(pid);
  },
  holdersOf: async (directory) => (hasProc ? holdersByProc(directory) : holdersByLsof(directory)),
  lockHolderOf: (path) => (hasProc ? lockHolderByProc(path) : undefined),
};

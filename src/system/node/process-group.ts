import { setTimeout } from 'node:timers/promises';
import { darwinProcessTable } from '../darwin/process-table.js';
import { host } from '../host.js';
import { linuxProcessTable } from '../linux/proc.js';

const processTable = host.platform === 'linux' ? linuxProcessTable : darwinProcessTable;

const graceMs = 2000;
const pollMs = 20;

/** When a process started, in a form that no later process of the same id shares. Undefined when it is gone. */
export const birthOf = processTable.birthOf;

/** Asks a process group to end, kills what is left of it two seconds later, and waits for it to go. */
export async function endProcessGroup(group: number): Promise<void> {
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    signalGroup(group, signal);
    for (let waited = 0; waited < graceMs; waited += pollMs) {
      if (!isRunning(group)) return;
      await setTimeout(pollMs);
    }
  }
}

function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

function isRunning(group: number): boolean {
  return signalGroup(group, 0) && processTable.hasLiveMember(group);
}

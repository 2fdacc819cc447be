import { spawnSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { processIds, processState, procText } from '../linux/proc.js';

const graceMs = 2000;
const pollMs = 20;

/** When a process started, in a form that no later process of the same id shares. Undefined when it is gone. */
export function birthOf(pid: number): string | undefined {
  if (process.platform !== 'linux') return birthByPs(pid);
  const state = processState(pid);
  return state && `${procText('sys/kernel/random/boot_id').trim()}/${state.startTicks}`;
}

/** `birthOf` for systems without `/proc`. */
export function birthByPs(pid: number): string | undefined {
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  const { status, stdout } = spawnSync('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], { env, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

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
  if (!signalGroup(group, 0)) return false;
  if (process.platform !== 'linux') return true;
  // In a container without an init, nobody reaps orphans, and they stay members of the group for ever.
  return processIds()
    .map(processState)
    .some((state) => state?.group === group && !state.ended);
}

import { spawnSync } from 'node:child_process';
import type { ProcessTable } from '../node/platform-services.js';

/** When a process started, as `ps` prints it. Undefined when it is gone. */
export function birthByPs(pid: number): string | undefined {
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  const { status, stdout } = spawnSync('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], { env, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The processes that `ps` shows. launchd reaps orphans, so a group that accepts signals is still running. */
export const darwinProcessTable: ProcessTable = { birthOf: birthByPs, hasLiveMember: () => true };

import { readdirSync } from 'node:fs';
import { peekText } from '../node/peek.js';
import type { ProcessTable } from '../node/platform-services.js';

/** The text of a file under `/proc`, empty when it cannot be had. */
export function procText(path: string): string {
  return peekText(`/proc/${path}`);
}

/** Every process that `/proc` shows. */
export function processIds(): number[] {
  return readdirSync('/proc').map(Number).filter(Number.isInteger);
}

/** What `/proc/<pid>/stat` says, or undefined when the process is gone. */
function processState(pid: number): { ended: boolean; group: number; flags: number; startTicks: string } | undefined {
  const text = procText(`${pid}/stat`);
  // The program's name comes before these fields, and may itself hold spaces and brackets.
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const startTicks = fields[19];
  return startTicks === undefined
    ? undefined
    : { ended: fields[0] === 'Z', group: Number(fields[2]), flags: Number(fields[6]), startTicks };
}

const PF_KTHREAD = 0x00200000;

/** Whether a process is the kernel's own. It has no descriptors, mappings or program, and most processes are of this kind. */
export function isKernelThread(pid: number): boolean {
  return ((processState(pid)?.flags ?? 0) & PF_KTHREAD) !== 0;
}

/** The processes that `/proc` shows. */
export const linuxProcessTable: ProcessTable = {
  birthOf(pid) {
    const state = processState(pid);
    return state && `${procText('sys/kernel/random/boot_id').trim()}/${state.startTicks}`;
  },
  // In a container without an init, nobody reaps orphans, and they stay members of the group for ever.
  hasLiveMember: (group) =>
    processIds()
      .map(processState)
      .some((state) => state?.group === group && !state.ended),
};

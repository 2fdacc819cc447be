import { readdirSync, readFileSync } from 'node:fs';

/** Undefined where a look into `/proc` fails: a process may end at any moment, or be another user's. */
export function peek<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** The text of a file under `/proc`, empty when it cannot be had. */
export function procText(path: string): string {
  return peek(() => readFileSync(`/proc/${path}`, 'utf8')) ?? '';
}

/** Every process that `/proc` shows. */
export function processIds(): number[] {
  return readdirSync('/proc').map(Number).filter(Number.isInteger);
}

/** What `/proc/<pid>/stat` says, or undefined when the process is gone. */
export function processState(pid: number): { ended: boolean; group: number; startTicks: string } | undefined {
  const text = procText(`${pid}/stat`);
  // The program's name comes before these fields, and may itself hold spaces and brackets.
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const startTicks = fields[19];
  return startTicks === undefined ? undefined : { ended: fields[0] === 'Z', group: Number(fields[2]), startTicks };
}

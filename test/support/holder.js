import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts a process that prints a line once it holds something, and ends with the test. Resolves to its pid. */
export async function startHolder([program, ...args], options) {
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'], ...options });
  onTestFinished(() => void child.stdin.end());
  await once(child.stdout, 'data');
  return child.pid;
}

/** The argv of a shell that runs `script` with `args`, then waits for its input to close. */
export const holdingShell = (script, ...args) => ['sh', '-c', `${script} && echo ready && read _`, 'sh', ...args];

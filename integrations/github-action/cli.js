import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { input, withoutCommands } from './runner.js';

const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The program and first arguments that start decamp. A bare checkout is installed and built first. */
export async function locateDecamp() {
  if (input('executable')) return [input('executable')];
  if (!existsSync(inPackage('dist/cli/main.js'))) {
    const { exitCode, stdout } = await run([process.execPath, inPackage('scripts/set-up.js')]);
    if (exitCode !== 0) throw new Error(`decamp could not be built. The log says why; the build needs npm.\n${stdout}`);
  }
  return [process.execPath, inPackage('bin/run.js')];
}

/** Runs a program without a shell, and shows its progress in the log. */
export function run([program, ...args]) {
  return withoutCommands(async () => {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    let stdout = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
    // The runner reads our two streams separately, so only on stdout is this sure to follow the stop.
    child.stderr.pipe(process.stdout, { end: false });

    // A cancelled job gets SIGINT and later SIGTERM. One rolls the run back; a second would cut that short.
    let stopped = false;
    const stop = (signal) => {
      if (!stopped) child.kill(signal);
      stopped = true;
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    try {
      const exitCode = await new Promise((resolve, reject) => child.on('error', reject).on('close', resolve));
      return { exitCode, stdout, stopped };
    } finally {
      process.off('SIGINT', stop).off('SIGTERM', stop);
    }
  });
}

import { setFlagsFromString } from 'node:v8';
import type { Config } from '@oclif/core';
import { DecampError, problemOf } from '../index.js';
import { flagsIn, wantsJson } from './command.js';
import { commands } from './commands/index.js';
import { stderr, stdout } from './output.js';
import { failureReport, print } from './report.js';

/**
 * The only part of oclif's `Config` that a command's constructor reads. Loading the real one would search the disk for
 * plugins and a shell.
 */
const unloadedConfig = { bin: 'decamp' } as Config;

/** Runs the command line and ends the process. */
export async function main(argv: readonly string[]): Promise<never> {
  stdout.claim();
  stderr.claim();
  process.once('uncaughtException', (cause) => {
    const message = `decamp stopped on an unexpected error: ${problemOf(cause).message}`;
    const hint = 'Nothing is lost. Run "decamp recover" to end any unfinished run, and please report this.';
    const error = new DecampError('attention', 'CRASHED', message, hint);
    void print({ json: {}, error }, wantsJson(argv)).then(exit);
  });
  return exit(await dispatch(argv).catch((error: unknown) => print(failureReport(error), wantsJson(argv))));
}

async function dispatch(argv: readonly string[]): Promise<number> {
  const [id = '', ...rest] = argv;
  const load = Object.hasOwn(commands, id) ? commands[id] : undefined;
  if (!load || flagsIn(rest).some((flag) => flag === '--help' || flag === '-h')) {
    const { runBuiltIn } = await import('./built-in.js');
    return runBuiltIn(argv);
  }
  const { default: Command } = await load();
  optimiseLater();
  Command.id = id;
  return new Command(rest, unloadedConfig).execute();
}

/**
 * Node 20 starts to optimise hundreds of functions that a command has finished with before the optimised code is ready.
 * For a plan of 1,000 keys, that wastes a quarter of the time. Later versions of Node do not have this flag.
 */
function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=600000');
}

async function exit(exitCode: number): Promise<never> {
  await Promise.all([stdout.drained(), stderr.drained()]);
  process.exit(exitCode);
}

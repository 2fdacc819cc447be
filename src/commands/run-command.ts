import { join } from 'node:path';
import { failed, problemOf } from '../errors/error.js';
import type { SensitiveValues } from '../executor/secrets/sensitive-values.js';
import type { Operation, StepContext } from '../executor/transaction/operation.js';
import { makeOwnFolder } from '../system/durable.js';
import type { Completion, ProcessIdentity } from '../system/processes.js';
import { namedLikeSecrets } from './secret-variables.js';

/** A command with its variables filled in. It may hold secrets, so it is kept in the undo data alone. */
export interface SealedCommand {
  readonly run: readonly string[];
  readonly undo?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  /** Whether `cwd` is only the manifest's folder, which may be gone by the time of a rollback. */
  readonly cwdIsDefault?: boolean;
  /** Seconds. */
  readonly timeout?: number;
  readonly retries?: number;
  /** Seconds. */
  readonly retryDelay?: number;
  readonly user?: string;
  /** `run` and `undo` as people may see them. */
  readonly shown?: { readonly run?: readonly string[]; readonly undo?: readonly string[] };
  /** Texts to hide in its output. */
  readonly secrets: readonly string[];
  /** Environment variables whose values are hidden too, whatever their names. */
  readonly secretVariables?: readonly string[];
  /** The sensitive values of the run's keys, which are hidden in its output too. */
  readonly sensitive?: SensitiveValues;
}

/** A command as written, and the name of its `SealedCommand` in the undo data. */
export interface RunCommand {
  readonly id: string;
  readonly run: readonly string[];
  readonly undo?: readonly string[];
  readonly sealed: string;
}

/** What sudo, ssh, git and shells say when they cannot ask. */
const wantsTerminal =
  /\/dev\/tty|a terminal is required|no tty|not a (tty|terminal)|terminal prompts|interactive auth/i;
const noTerminal =
  'Commands have no terminal, so they cannot ask anything. Give the answer as a flag or a variable. In place of sudo, ' +
  'run decamp as root and give the command a "user".';

type Context = StepContext<ProcessIdentity>;

/** Reads a command from undo data. */
export async function unsealCommand(undoData: Context['undoData'], name: string): Promise<SealedCommand> {
  return JSON.parse(Buffer.from(await undoData.get(name)).toString()) as SealedCommand;
}

/** Runs a user's command. On rollback, its `undo` runs if there is any chance that the command started. */
export const runCommand: Operation<RunCommand, ProcessIdentity> = {
  name: 'runCommand',
  run: (command, context) => execute(command, 'run', context),

  async undo(command, context) {
    // If decamp was killed, the command may still be running. Stop it before undoing its work.
    const last = context.notes.at(-1);
    const mayLinger = context.resumed && (!context.completed || context.notes.length > 1);
    if (last && mayLinger) await context.system.processes.endGroup(last);
    if (!command.undo) return;
    try {
      await execute(command, 'undo', context);
    } catch (error) {
      const { code, message } = problemOf(error);
      throw failed(code, message, `Repair it, or undo its work by hand and pass --skip ${command.id}.`);
    }
  },
};

async function execute(command: RunCommand, which: 'run' | 'undo', context: Context): Promise<void> {
  const sealed = await unsealCommand(context.undoData, command.sealed);
  const { retries = 0, retryDelay = 1 } = sealed;
  const resolvedArgv = sealed.shown?.[which] ?? command[which] ?? [];
  const words = resolvedArgv.map((word) => (/^\S+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  const shown = `"${words.join(' ')}"`;
  let seconds = 0;
  const ticker = setInterval(() => {
    context.emit({ type: 'commandRunning', id: command.id, resolvedArgv, seconds: ++seconds });
  }, 1000);
  try {
    for (let tries = 1; ; tries++) {
      const completion = await runOnce(sealed, which, shown, context);
      if (completion.exitCode === 0 && !completion.timedOut) return;
      if (tries <= retries) await context.system.clock.sleep(retryDelay * 1000, context.signal);
      if (tries <= retries && !context.signal.aborted) continue;
      const { stdout, stderr } = completion;
      const tail = await tailToShow((stderr.length > 0 ? stderr : stdout).toString(), sealed, context);
      throw failureOf(shown, completion, sealed, tries, tail);
    }
  } finally {
    clearInterval(ticker);
  }
}

async function runOnce(sealed: SealedCommand, which: 'run' | 'undo', shown: string, context: Context) {
  const stop = new AbortController();
  const abort = () => stop.abort();
  context.signal.addEventListener('abort', abort);
  if (context.signal.aborted) abort();
  let unjournalled: { readonly error: unknown } | undefined;
  let completion: Completion;
  try {
    completion = await context.system.processes.run({
      argv: sealed[which] ?? [],
      env: sealed.env,
      user: sealed.user,
      cwd: workingFolder(sealed, context),
      timeoutMs: sealed.timeout === undefined ? undefined : sealed.timeout * 1000,
      signal: stop.signal,
      onStart(started) {
        try {
          context.note(started);
        } catch (error) {
          unjournalled = { error };
          abort();
        }
      },
    });
  } catch (error) {
    const message = `${shown} could not be run: ${await tailToShow(problemOf(error).message, sealed, context)}`;
    throw failed('COMMAND_FAILED', message, 'Check that the program is installed and its cwd exists.');
  } finally {
    context.signal.removeEventListener('abort', abort);
  }
  if (unjournalled) throw unjournalled.error;
  return completion;
}

/**
 * The folder that a command runs in. If the manifest's folder is gone, an empty one is used, where a relative path
 * cannot hit anybody's files.
 */
function workingFolder({ cwd, cwdIsDefault }: SealedCommand, { system, stateDir }: Context): string | undefined {
  if (!cwdIsDefault || cwd === undefined || system.files.realPath(cwd) !== undefined) return cwd;
  const standIn = join(stateDir, 'no-checkout');
  makeOwnFolder(system.files, standIn);
  return standIn;
}

function failureOf(
  shown: string,
  { exitCode, signal, timedOut }: Completion,
  sealed: SealedCommand,
  tries: number,
  tail: string,
) {
  const said = (tries > 1 ? ` in the last of ${tries} tries` : '') + (tail === '' ? '' : `: ${tail}`);
  if (timedOut)
    return failed('COMMAND_TIMED_OUT', `${shown} took over ${sealed.timeout} s${said}`, 'Raise its timeout.');
  const ending = exitCode === undefined ? `was ended by ${signal}` : `exited with ${exitCode}`;
  return failed(
    'COMMAND_FAILED',
    `${shown} ${ending}${said}`,
    wantsTerminal.test(tail) ? noTerminal : 'Fix the command or what it checks.',
  );
}

/**
 * The end of a command's output, with every secret hidden. Output must never be shown without going through this
 * function.
 */
async function tailToShow(output: string, sealed: SealedCommand, context: Context): Promise<string> {
  if (output.trim() === '') return '';
  const { env } = context.system.machine;
  const { secrets, secretVariables = [], sensitive } = sealed;
  const whole = [...secrets, ...namedLikeSecrets(env), ...secretVariables.flatMap((name) => env[name] ?? [])];
  const values = sensitive
    ? await (await import('../keys/sensitive-values.js')).readSensitiveValues(sensitive, context)
    : [];
  return (await import('../executor/secrets/search.js')).tailWithoutSecrets(output, { whole, values });
}

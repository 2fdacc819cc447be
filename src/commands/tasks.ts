import type { Reversal } from '../executor/changes/assessment.js';
import type { Context } from '../executor/context.js';
import type { SensitiveValues } from '../executor/secrets/sensitive-values.js';
import type { RecordedTask, Task, UndoData } from '../executor/transaction/operation.js';
import type { CommandEntry, ResolvedPlan } from '../manifest/model.js';
import { type RunCommand, runCommand, type SealedCommand, unsealCommand } from './run-command.js';
import { shownArguments } from './shown.js';
import { namedLikeSecrets } from './secret-variables.js';

const plainVariable = /^(HOME|PATH|USER|LOGNAME|PWD|TMPDIR|XDG_\w+)$/;

/** The ids of the commands that run, given which directories and keys change. */
export function triggered(commands: readonly CommandEntry[], changed: ReadonlySet<string>): Set<string> {
  const running = new Set<string>();
  const isDue = ({ id, triggers }: CommandEntry) =>
    !running.has(id) &&
    (triggers.length === 0 ? changed.size > 0 : triggers.some((name) => changed.has(name) || running.has(name)));
  for (let due = commands.filter(isDue); due.length > 0; due = commands.filter(isDue)) {
    for (const { id } of due) running.add(id);
  }
  return running;
}

/** The names of the environment variables that were filled in, and may hold secrets. */
const privateNames = (plan: ResolvedPlan) => (plan.environment ?? []).filter((name) => !plainVariable.test(name));

/** The texts that a command must not give away: what came from the environment, or is named like a secret. */
function secretsOf({ system }: Context, plan: ResolvedPlan, entry: CommandEntry): string[] {
  const { env } = system.machine;
  const named = [env, plan.vars, entry.env ?? {}].flatMap(namedLikeSecrets);
  const all = [...privateNames(plan).map((name) => env[name]), ...named];
  // Shorter texts are not hidden. Masking every "1" in an output would reveal that the secret is "1".
  return all.filter((text): text is string => text !== undefined && text.length >= 4);
}

function masked(text: string, secrets: readonly string[]): string {
  const longestFirst = secrets.toSorted((a, b) => b.length - a.length);
  return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '(sensitive)'), text);
}

/** A command's `run` and `undo` as the diff, the progress line and errors show them. */
export function shownCommand(context: Context, plan: ResolvedPlan, entry: CommandEntry) {
  const written = plan.writtenCommands.get(entry.id);
  // Even a short value hides a variable that is made from it. No text is masked here, so that gives nothing away.
  const sources = [
    ...privateNames(plan).map((name) => context.system.machine.env[name]),
    ...namedLikeSecrets(plan.vars),
  ];
  const hidden = [...secretsOf(context, plan, entry), ...sources].filter((text): text is string => Boolean(text));
  const show = (which: 'run' | 'undo') => shownArguments(plan, written?.[which] ?? [], entry[which] ?? [], hidden);
  return { run: show('run'), undo: show('undo') };
}

/** The parts of a command that go into the fingerprint. Variables are filled in, and secrets are masked. */
export function commandFingerprint(context: Context, plan: ResolvedPlan, entry: CommandEntry): string[] {
  const { run, undo = [], env = {}, cwd = '' } = entry;
  const secrets = secretsOf(context, plan, entry);
  const written = plan.writtenCommands.get(entry.id);
  // Leave out a default `cwd`. It is the manifest's folder, which may differ between the review and the run.
  const texts = [...run, '', ...undo, '', ...Object.entries(env).flat(), written?.cwd === undefined ? '' : cwd];
  if (entry.user !== undefined) texts.push(entry.user);
  return texts.map((text) => masked(text, secrets));
}

function taskFor(written: Omit<RunCommand, 'sealed'>, sealed: SealedCommand): Pick<Task, 'run'> {
  return {
    async run({ undoData, step, tag }) {
      await undoData.put(`command-${tag}`, Buffer.from(JSON.stringify(sealed)));
      await step(runCommand, { ...written, sealed: `command-${tag}` });
    },
  };
}

/** The task that runs a command. */
export function commandTask(
  context: Context,
  plan: ResolvedPlan,
  entry: CommandEntry,
  sensitive?: SensitiveValues,
): Pick<Task, 'run'> {
  const { id, run, undo, env, cwd, timeout, retries, retryDelay, user } = entry;
  const written = plan.writtenCommands.get(id);
  const cwdIsDefault = written?.cwd === undefined;
  // The environment may hold key material, which must not be copied into the state folder. Those secrets are read from
  // the environment again each time the command runs.
  const inherited = new Set(Object.values(context.system.machine.env));
  const own = [...run, ...(undo ?? []), ...Object.values(env ?? {}), cwd ?? ''];
  const secrets = secretsOf(context, plan, entry).filter(
    (secret) => !inherited.has(secret) || own.some((text) => text.includes(secret)),
  );
  const sealed = {
    run,
    undo,
    env,
    cwd,
    cwdIsDefault,
    timeout,
    retries,
    retryDelay,
    user,
    shown: shownCommand(context, plan, entry),
    secrets,
    secretVariables: privateNames(plan),
    sensitive,
  };
  return taskFor({ id, run: written?.run ?? [], undo: written?.undo }, sealed);
}

/** Runs a committed command's `undo`. Should the rollback fail, the command itself runs again. */
export async function reverseCommand(task: RecordedTask, undoData: UndoData): Promise<Reversal> {
  const done = task.steps[0]?.params as RunCommand | undefined;
  if (!done?.undo) return { changes: [], refusals: [] };
  const sealed = await unsealCommand(undoData, done.sealed);
  const shown = { run: sealed.shown?.undo ?? done.undo, undo: sealed.shown?.run };
  const { user } = sealed;
  return {
    changes: [{ id: done.id, kind: 'command', action: 'undo', argv: done.undo, resolvedArgv: shown.run, user }],
    refusals: [],
    stopsPrograms: true,
    task: taskFor(
      { id: done.id, run: done.undo, undo: done.run },
      { ...sealed, run: sealed.undo ?? [], undo: sealed.run, shown },
    ),
  };
}

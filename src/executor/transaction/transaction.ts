import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attention, DecampError, errnoOf, failed, problemOf, refused } from '../../errors/error.js';
import { holds } from '../../system/paths.js';
import type { Context } from '../context.js';
import { interrupted, throwIfAborted } from '../interruption.js';
import { Journal } from '../journal/journal.js';
import type { RunHeader } from '../journal/records.js';
import { listJournals, removeJournal } from '../journal/state-folder.js';
import type { RunResult } from '../results.js';
import { newUndoData } from '../undo-data/run-undo-data.js';
import { ActiveRun } from './active-run.js';
import { raiseAttention } from './attention.js';
import { cleanUp } from './clean-up.js';
import { whereCopiesAre } from './data-locations.js';
import { goBack } from './go-back.js';
import { HeadStarts, type Part } from './head-starts.js';
import type { Locks } from './locks.js';
import type { Task, TaskContext } from './operation.js';
import { runGraph } from './schedule.js';
import { rulesFor, type RulesTable } from './task-rules.js';

interface Failure {
  readonly error: unknown;
  readonly task?: Task;
}

/**
 * Runs tasks as one transaction and returns its warnings. If it throws, everything was undone, unless the error's kind
 * is `attention`.
 */
export async function transact(
  context: Context,
  rules: RulesTable,
  journal: Journal,
  tasks: readonly Task[],
): Promise<Pick<RunResult, 'warnings' | 'downtimeSeconds'>> {
  const { header } = journal.log;
  const active = new ActiveRun(context, rules, journal, newUndoData(context, header), false);
  context.emit({ type: 'runStarted', run: header.run });

  const guards = tasks.flatMap((task) => task.guard ?? []);
  const guard = () => guards.forEach((check) => check());
  const headStarts = new HeadStarts(tasks);
  const failure =
    (await runTasks(active, headStarts, guard, context.signal)) ??
    (await confirmTasks(active, tasks, guard, context.signal)) ??
    failureOf(guard) ??
    (await commit(active));
  // When a drive leaves in the middle of a step, the step's own error does not name the cause.
  if (failure) throw await rollBack(active, { ...failure, ...failureOf(guard) }, context.signal.aborted);

  context.emit({ type: 'committed', run: header.run });
  await cleanUp(active, { light: new Set(tasks.filter(({ isLight }) => isLight).map(({ id }) => id)) });
  raiseAttention(active, 'is committed');
  const downtimeSeconds = headStarts.downtimeSeconds();
  return { warnings: active.warnings, ...(downtimeSeconds !== undefined && { downtimeSeconds }) };
}

function failureOf(check: () => void): Failure | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return { error };
  }
}

/** Gives a run its number, and begins and locks its journal. */
export async function beginRun(context: Context, locks: Locks, header: Omit<RunHeader, 'run'>): Promise<Journal> {
  locks.lockStateForWriting();
  return locks.beginning(() => {
    const [latest] = listJournals(context, 'active', 'history');
    // The random part keeps temporary names apart on a volume that several machines share.
    const run = `${latest ? parseInt(latest.run) + 1 : 1}-${randomBytes(4).toString('hex')}`;
    try {
      const journal = Journal.begin(context, { ...header, run });
      locks.holdJournal(journal.name);
      return journal;
    } catch (cause) {
      try {
        for (const stage of ['new', 'open'] as const) removeJournal(context, { run, stage });
      } catch {
        // It records no step, and the next recovery removes it.
      }
      throw cause;
    }
  });
}

/**
 * The refusal for a state folder in which no journal can be written. decamp never picks another folder by itself,
 * because recovery would not find it.
 */
export function stateUnwritable(
  { stateDir }: Context,
  rules: RulesTable,
  tasks: readonly Task[],
  cause: unknown,
): DecampError {
  const [volume] = tasks.flatMap((task) => rulesFor(rules, task)?.moves?.placesOf(task).volume ?? []);
  const example = volume === undefined || holds(volume, stateDir) ? '' : `, such as ${join(volume, 'decamp-state')},`;
  const remedy = ['ENOSPC', 'EDQUOT'].includes(errnoOf(cause) ?? '') ? 'Free a megabyte there' : 'Make it writable';
  return refused(
    'STATE_UNWRITABLE',
    `the journal cannot be written in ${stateDir}: ${problemOf(cause).message}`,
    `Nothing has changed. ${remedy}, or name another folder${example} with --state-dir now and in later commands.`,
    { cause },
  );
}

async function runTasks(
  active: ActiveRun,
  headStarts: HeadStarts,
  guard: () => void,
  outer: AbortSignal,
): Promise<Failure | undefined> {
  const stop = new AbortController();
  const abort = () => stop.abort();
  outer.addEventListener('abort', abort);
  if (outer.aborted) abort();
  let failure: Failure | undefined;
  const contexts = new Map<Task, TaskContext>();

  async function runPart(part: Part): Promise<void> {
    const { journal, context } = active;
    const { task, isHeadStart } = part;
    const { id, kind, entries, needs, record } = task;
    const isFirst = !contexts.has(task);
    const own = contexts.get(task) ?? taskContext(active, id, `${context.run}-${contexts.size}`, guard, stop.signal);
    contexts.set(task, own);
    // Steps are synchronous, so yield to the event loop here to let a pending signal be handled.
    await nextTurn();
    throwIfAborted(stop.signal);
    guard();
    const start = context.system.clock.now();
    journal.defer({ type: 'task', id, kind, entries, needs, record, anchors: task.anchors?.() ?? [] });
    if (isFirst) for (const entry of entries) context.emit({ type: 'entryStarted', id: entry });
    await (isHeadStart ? task.headStart?.(own) : task.run(own));
    headStarts.ran(part, start, context.system.clock.now());
    if (!isHeadStart) for (const entry of entries) context.emit({ type: 'entryFinished', id: entry });
  }

  await runGraph(headStarts.parts, runPart, (error, { task }) => {
    failure = { error, task };
    abort();
  });
  outer.removeEventListener('abort', abort);
  return failure;
}

function taskContext(
  active: ActiveRun,
  id: string,
  taskTag: string,
  guard: () => void,
  signal: AbortSignal,
): TaskContext {
  const { journal, context } = active;
  let steps = 0;
  return {
    ...context,
    signal,
    tag: taskTag,
    async step(operation, params) {
      throwIfAborted(signal);
      const tag = `${taskTag}-${steps++}`;
      // Check the drives before writing the record, so that a rollback does not wait for a drive on which nothing was
      // done.
      guard();
      await journal.appendTogether({ type: 'step', task: id, tag, operation: operation.name, params });
      // Check them again: flushing the record takes far longer than the step, and a drive may have gone meanwhile.
      guard();
      await operation.run(params, active.stepContext(tag, signal));
      journal.defer({ type: 'done', tag });
      active.stepsEnded++;
    },
  };
}

async function confirmTasks(
  active: ActiveRun,
  tasks: readonly Task[],
  guard: () => void,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  for (const task of tasks) {
    try {
      if (task.confirm) guard();
      await task.confirm?.({ ...active.context, signal });
    } catch (error) {
      return { error, task };
    }
  }
  await nextTurn();
  return signal.aborted ? { error: interrupted() } : undefined;
}

async function commit(active: ActiveRun): Promise<Failure | undefined> {
  const { journal, context } = active;
  try {
    journal.append({ type: 'commit' });
    return undefined;
  } catch (error) {
    // The commit record may reach the disk despite the error. Mark the run as aborted before undoing it, so that no
    // recovery takes it for committed.
    try {
      journal.advance('aborted');
      return { error };
    } catch (cause) {
      const message = `run ${context.run} could not be committed: ${problemOf(error).message}.`;
      const hint = `Nothing is lost. Run "decamp recover" once ${context.stateDir} can be written again.`;
      const copies = await whereCopiesAre(context, active.rules, journal.log.tasks);
      throw attention('COMMIT_IN_DOUBT', message + copies, hint, { run: context.run, cause });
    }
  }
}

async function rollBack(active: ActiveRun, { error, task }: Failure, aborted: boolean): Promise<DecampError> {
  const { run } = active.context;
  const { code, message, hint } = problemOf(aborted ? interrupted() : error);
  const [entry] = task?.entries.length === 1 ? task.entries : [];
  const reason = aborted ? 'interrupted' : `${entry === undefined ? '' : `${entry}: `}${message}`;
  active.context.emit({ type: 'rollingBack', run, reason });
  await goBack(active, { reason });
  if (aborted) return interrupted(run);

  const details = { run, cause: error, problems: error instanceof DecampError ? error.problems : [] };
  // Volumes are probed before all else, so what a probe finds is still a refusal.
  const isRefusal = task?.kind === 'volume' && error instanceof DecampError && error.kind === 'refused';
  if (isRefusal) return refused(code, message, hint, details);
  return failed(code, reason, `${hint} Run ${run} was rolled back, and everything is as it was.`, details);
}

import { attention, type DecampError, errnoOf, type Problem, problemOf } from '../../errors/error.js';
import type { Journal } from '../journal/journal.js';
import { removeJournal } from '../journal/state-folder.js';
import { removeUndoData } from '../undo-data/run-undo-data.js';
import type { ActiveRun } from './active-run.js';
import { raiseAttention } from './attention.js';
import { whereCopiesAre } from './data-locations.js';
import { Drives, skippedIn } from './drives.js';
import type { RecordedStep, RecordedTask } from './operation.js';
import { loadOperation, type MoveRules, rulesFor } from './task-rules.js';

/** How to go back. */
export interface UndoOptions {
  /** Why, for the message if it fails. */
  readonly reason: string;
  /** Commands whose `undo` is not run, and directories that stay in their new place. */
  readonly skip?: readonly string[];
  /** Whether a skipped directory that can neither stay nor go back is given up. */
  readonly givesUp?: boolean;
  /**
   * Whether an apply follows. It would move the directories again, so one that cannot be moved back stays in its new
   * place.
   */
  readonly applyFollows?: boolean;
  /** Steps to leave in place for now. The run then stays open. */
  readonly spare?: (step: RecordedStep, task: RecordedTask) => boolean;
}

/**
 * After these failures the copy is still good: the original is gone, the home's disk is full, or a program uses the
 * data.
 */
const reasonsToKeep = ['ORIGINAL_MISSING', 'ENOSPC', 'EDQUOT', 'IN_USE'];

/** Undoes an uncommitted run in reverse order and ends its journal. Throws an attention error if anything stays. */
export async function goBack(active: ActiveRun, options: UndoOptions): Promise<void> {
  const { context, journal } = active;
  const movesOf = (task: RecordedTask) => rulesFor(active.rules, task)?.moves;
  const { files } = context.system;
  const problems: Problem[] = [];
  const stuck: RecordedTask[] = [];
  const stillNeeded = new Set<string>();

  const tasks = tasksToUndo(journal);
  const skipped = skippedIn(journal.log, options.givesUp ? (options.skip ?? []) : []);
  const drives = new Drives(files, journal.log.tasks, skipped);
  const offline = new Map(
    tasks.map((task) => [
      task,
      skipped.includes(task) ? undefined : drives.obstacleTo(task, doesWithoutLostDrive(active, task)),
    ]),
  );
  const waiting = dependantsOf(tasks, (task) => movesOf(task) !== undefined && offline.get(task) !== undefined);

  for (const task of tasks.toReversed()) {
    let problem = offline.get(task);
    try {
      if (!problem && !stillNeeded.has(task.id) && !waiting.has(task.id)) {
        // Undoing the volume task removes the volume's id. Before that, the disk must record that no other task needs
        // the volume. If the journal cannot be written, its name records that.
        const isLast = task === tasks[0] && task.kind === 'volume' && stuck.length === 0 && !options.spare;
        if (isLast && !journal.sound && journal.name.stage !== 'compensated') journal.advance('compensated');
        const moves = movesOf(task);
        if (moves) await undoMove(active, task, moves, options, drives);
        else await undoTask(active, task, options, drives);
        continue;
      }
    } catch (error) {
      problem = problemOf(error);
    }
    if (problem) problems.push({ ...problem, id: task.entries[0] ?? task.id });
    stuck.push(task);
    // A service may start again if its data is where it always was, or where it is going to stay.
    const isUsable =
      !stillNeeded.has(task.id) && (journal.log.fates.has(task.id) || movesOf(task)?.hasNeverMoved(task, drives));
    for (const need of task.needs) if (!isUsable || preparesVolumes(tasks, need)) stillNeeded.add(need);
  }

  if (problems.length > 0) throw await incomplete(active, options, problems, stuck, drives);
  if (!options.spare) await endFailedRun(active);
  raiseAttention(active, `was rolled back (${options.reason})`);
}

/** The tasks of an uncommitted run that may have left something, in the order in which they started. */
export function tasksToUndo({ log, name }: Journal): RecordedTask[] {
  const isLeft = (task: RecordedTask, index: number) =>
    name.stage !== 'compensated' || (index === 0 && task.kind === 'volume');
  return log.tasks.filter((task, index) => isLeft(task, index) && !log.isClosed(task));
}

const doesWithoutLostDrive = ({ rules }: ActiveRun, task: RecordedTask) => !!rulesFor(rules, task)?.finishWithoutDrive;

const preparesVolumes = ([first]: readonly RecordedTask[], id: string) => first?.kind === 'volume' && first.id === id;

/**
 * The tasks that depend on a directory whose drive is not connected. They may have worked on its data, so they cannot
 * be undone without it.
 */
function dependantsOf(tasks: readonly RecordedTask[], isAway: (task: RecordedTask) => boolean): Set<string> {
  const away = new Set(tasks.filter(isAway).map(({ id }) => id));
  const dependants = new Set<string>();
  for (const { id, needs } of tasks)
    if (needs.some((need) => away.has(need) || dependants.has(need))) dependants.add(id);
  return dependants;
}

/**
 * Undoes a task that moves data. If that fails, and the options allow it, the data stays in its new place or the task
 * is given up.
 */
async function undoMove(
  active: ActiveRun,
  task: RecordedTask,
  moves: MoveRules,
  options: UndoOptions,
  drives: Drives,
): Promise<void> {
  const isSkipped = options.skip?.includes(task.id) ?? false;
  try {
    if (active.journal.log.fates.has(task.id)) return await moves.keep(active, task);
    if (isSkipped && moves.canBeKept(task, drives)) return await moves.keep(active, task, 'it was skipped');
    await undoOrKeep(active, task, moves, options, drives);
  } catch (error) {
    const problem = problemOf(error);
    // Giving up switches names, which must not happen under a running program.
    if (!isSkipped || !options.givesUp || problem.code === 'IN_USE') throw error;
    await moves.giveUp(active, task, problem);
  }
}

async function undoOrKeep(
  active: ActiveRun,
  task: RecordedTask,
  moves: MoveRules,
  options: UndoOptions,
  drives: Drives,
): Promise<void> {
  try {
    await undoTask(active, task, options, drives);
  } catch (error) {
    const { code, message } = problemOf(error);
    const conflicts = code === 'TREES_CONFLICT';
    if (!(conflicts || (options.applyFollows && reasonsToKeep.includes(code))) || !moves.canBeKept(task, drives))
      throw error;
    const told = active.attention.length;
    await moves.keep(active, task, message);
    if (conflicts && active.attention.length === told) active.context.askAttention(message);
  }
}

async function undoTask(active: ActiveRun, task: RecordedTask, options: UndoOptions, drives: Drives): Promise<void> {
  const { context, journal } = active;
  let steps = task.steps.filter((step) => !step.undone && !options.spare?.(step, task)).reverse();
  if (steps.length === 0) return;
  const rules = rulesFor(active.rules, task);
  if (rules?.canBeSkipped && !rules.moves && task.entries.some((id) => options.skip?.includes(id))) {
    context.warn(`the undo of ${task.id} was skipped`);
    for (const { tag } of steps) journal.tryAppend({ type: 'undone', tag });
    return;
  }
  if (task.kind === 'volume') steps = steps.filter((step) => !drives.leaves(step, context));
  else drives.require(task, doesWithoutLostDrive(active, task));
  for (const { operation, params, tag } of steps) {
    await (await loadOperation(active.rules, task, operation)).beforeUndo?.(params, active.stepContext(tag));
  }
  for (const { operation, params, tag } of steps) {
    try {
      await (await loadOperation(active.rules, task, operation)).undo(params, active.stepContext(tag));
    } catch (error) {
      // The user has given up a directory, so its drive may be read-only or failing. These steps hold no data.
      if (task.kind !== 'volume' || !errnoOf(error) || ![...journal.log.fates.values()].includes('givenUp'))
        throw error;
      context.warn(`decamp's id file or an empty folder stays on the volume: ${problemOf(error).message}`);
    }
    journal.tryAppend({ type: 'undone', tag });
  }
  for (const id of task.entries) context.emit({ type: 'entryUndone', id });
}

async function incomplete(
  active: ActiveRun,
  { reason }: UndoOptions,
  problems: readonly Problem[],
  stuck: readonly RecordedTask[],
  drives: Drives,
): Promise<DecampError> {
  const { context } = active;
  const causes = [...problems.map(({ id, message }) => `${id}: ${message}`), ...active.attention.splice(0)];
  const message = `run ${context.run} failed (${reason}) and is not wholly undone: ${causes.join('; ')}.`;
  const offline = problems.filter(({ code }) => code === 'VOLUME_OFFLINE');
  const failing = stuck.filter(
    (task) => rulesFor(active.rules, task)?.moves && problems.some(({ id }) => id === task.id),
  );
  const keepable = failing.filter((task) => rulesFor(active.rules, task)?.moves?.canBeKept(task, drives));
  const command = (entries: readonly { readonly id?: string }[]) =>
    `"decamp recover ${entries.map(({ id }) => `--skip ${id}`).join(' ')}"`;

  const [first] = problems;
  // An original that was deleted cannot be put back, so going back is not offered.
  const isOnlyCopy = first?.code === 'ORIGINAL_MISSING' && keepable.some(({ id }) => id === first.id);
  const hints = [
    isOnlyCopy ? 'Do not delete the copy: it may be the only one.' : `${first?.hint} Then run "decamp recover".`,
  ];
  if (keepable.length > 0) {
    const byApply = problems.every(({ code }) => reasonsToKeep.includes(code)) ? ', or "decamp apply" to go on' : '';
    hints.push(`To keep the data in its new place, run ${command(keepable)}${byApply}.`);
  }
  if (offline.length > 0) {
    hints.push(`If the drive is gone for good, ${command(offline)} gives up what is on it and undoes the rest.`);
  } else if (failing.length > 0 && keepable.length === 0 && first?.code !== 'IN_USE') {
    hints.push(`If that cannot be done, ${command(failing)} leaves the copies to you, and says where they are.`);
  }
  const code = context.resumed && offline.length === problems.length ? 'VOLUME_OFFLINE' : 'ROLLBACK_INCOMPLETE';
  const copies = await whereCopiesAre(context, active.rules, stuck);
  return attention(code, message + copies, hints.join(' '), { run: context.run, problems });
}

/**
 * Moves a fully undone run to the history. The user's data is already back in place, so a failure here is only a
 * warning.
 */
async function endFailedRun({ context, journal }: ActiveRun): Promise<void> {
  const { header } = journal.log;
  try {
    // From here on no recovery asks for the undo data.
    if (journal.name.stage !== 'compensated') journal.advance('compensated');
    await removeUndoData(context, header);
    if (header.ephemeral) removeJournal(context, journal.name);
    else journal.advance('failed');
  } catch (error) {
    context.warn(`run ${context.run} is undone, but "decamp recover" has yet to file it: ${problemOf(error).message}`);
  }
}

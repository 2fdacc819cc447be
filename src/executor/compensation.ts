import { requirePresent } from '../directories/anchor.js';
import { attention, type Problem, problemOf } from '../system/error.js';
import type { ActiveRun } from './active-run.js';
import type { Context } from './context.js';
import type { Journal } from './journal/journal.js';
import { removeJournal } from './journal/state-folder.js';
import type { RecordedStep, RecordedTask } from './operation.js';
import { loadOperation } from './operations/index.js';
import { removeUndoData } from './run-undo-data.js';
import { whereCopiesAre } from './whereabouts.js';

/** How to go back. */
export interface Retreat {
  /** Why, for the message if it fails. */
  readonly reason: string;
  /** Entries whose `undo` command is not run. */
  readonly skip?: readonly string[];
  /** Steps to leave in place for now. The run then stays open. */
  readonly keep?: (step: RecordedStep, task: RecordedTask) => boolean;
}

/** Undoes an uncommitted run in reverse order and ends its journal. Throws an attention error if anything stays. */
export async function goBack(active: ActiveRun, retreat: Retreat): Promise<void> {
  const { context, journal } = active;
  const problems: Problem[] = [];
  const stuck: RecordedTask[] = [];
  const stillNeeded = new Set<string>();

  const tasks = tasksToUndo(journal);
  for (const task of tasks.toReversed()) {
    try {
      if (!stillNeeded.has(task.id)) {
        // A volume's id goes with the groundwork, so by then it has to be on disk that no other task needs the volume.
        const isGroundwork = task === tasks[0] && task.kind === 'volume' && stuck.length === 0 && !retreat.keep;
        if (isGroundwork && !journal.sound && journal.name.stage !== 'compensated') journal.advance('compensated');
        await undoTask(active, task, retreat);
        continue;
      }
    } catch (error) {
      problems.push({ ...problemOf(error), id: task.entries[0] ?? task.id });
    }
    stuck.push(task);
    for (const need of task.needs) stillNeeded.add(need);
  }

  if (problems.length > 0) {
    const causes = problems.map(({ id, message }) => `${id}: ${message}`).join('; ');
    const message = `run ${context.run} failed (${retreat.reason}) and is not wholly undone: ${causes}.`;
    const hint = `Nothing is lost. ${problems[0]?.hint} Then run "decamp recover".`;
    const copies = await whereCopiesAre(context, stuck);
    throw attention('ROLLBACK_INCOMPLETE', message + copies, hint, { run: context.run, problems });
  }
  if (!retreat.keep) await endFailedRun(active);
  if (active.attention.length > 0) {
    const message = `run ${context.run} was rolled back (${retreat.reason}), but ${active.attention.splice(0).join('; ')}`;
    throw attention('NEEDS_ATTENTION', message, 'Nothing is lost. Merge the versions by hand.', { run: context.run });
  }
}

/** The tasks of an uncommitted run that may have left something, in the order in which they started. */
export function tasksToUndo({ log, name }: Journal): RecordedTask[] {
  const isLeft = (task: RecordedTask, index: number) =>
    name.stage !== 'compensated' || (index === 0 && task.kind === 'volume');
  return log.tasks.filter(isLeft);
}

/** Throws unless a task's drives are there. On an absent one every step would seem never to have happened. */
export function requireDrives({ system }: Context, task: RecordedTask): void {
  requirePresent(system.files, task.anchors, task.kind !== 'volume');
}

async function undoTask(active: ActiveRun, task: RecordedTask, { skip = [], keep }: Retreat): Promise<void> {
  const { context, journal } = active;
  const steps = task.steps.filter((step) => !step.undone && !keep?.(step, task)).reverse();
  if (steps.length === 0) return;
  if (task.kind === 'command' && task.entries.some((id) => skip.includes(id))) {
    context.warn(`the undo of ${task.id} was skipped`);
    for (const { tag } of steps) journal.tryAppend({ type: 'undone', tag });
    return;
  }
  requireDrives(context, task);
  for (const { operation, params, tag } of steps) {
    await (await loadOperation(operation)).beforeUndo?.(params, active.stepContext(tag));
  }
  for (const { operation, params, tag } of steps) {
    await (await loadOperation(operation)).undo(params, active.stepContext(tag));
    journal.tryAppend({ type: 'undone', tag });
  }
  for (const id of task.entries) context.emit({ type: 'entryUndone', id });
}

/** Files away a run that is wholly undone. The user's data is settled by now, so a failure is only a warning. */
async function endFailedRun({ context, journal }: ActiveRun): Promise<void> {
  const { beginning } = journal.log;
  try {
    // From here on no recovery asks for the undo data.
    if (journal.name.stage !== 'compensated') journal.advance('compensated');
    await removeUndoData(context, beginning);
    if (beginning.ephemeral) removeJournal(context, journal.name);
    else journal.advance('failed');
  } catch (error) {
    context.warn(`run ${context.run} is undone, but "decamp recover" has yet to file it: ${problemOf(error).message}`);
  }
}

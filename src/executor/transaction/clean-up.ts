import { requirePresent } from '../../drives/required-drive.js';
import { type Problem, problemOf } from '../../errors/error.js';
import type { ActiveRun } from './active-run.js';
import { giveUp } from '../../directories/run/give-up.js';
import { Drives, skippedIn } from './drives.js';
import { listJournals, readJournal, removeJournal } from '../journal/state-folder.js';
import type { RecordedStep, RecordedTask } from './operation.js';
import { loadOperation } from '../../directories/run/operations/index.js';
import { removeUndoData, resealEarlierUndoData } from '../undo-data/run-undo-data.js';
import { placesOf } from './data-locations.js';

/**
 * Takes a committed run to its end. What fails is a warning, and is tried again by the next recovery, unless its
 * entry is among those to give up.
 */
export async function cleanUp(active: ActiveRun, toGiveUp: readonly string[] = []): Promise<boolean> {
  const { context, journal } = active;
  if (!context.resumed) journal.tryAppend({ type: 'cleanUp' });
  let whole = true;

  async function attempt(work: () => Promise<void>, task?: RecordedTask): Promise<void> {
    try {
      await work();
    } catch (error) {
      const problem = problemOf(error);
      const waysOn = `${problem.hint} Then run "decamp recover".${task ? wayWithout(task, problem) : ''}`;
      context.warn(`run ${context.run} is committed, but not cleaned up: ${problem.message}. ${waysOn}`);
      whole = false;
    }
  }

  const tasks = journal.log.tasks.filter((task) => !journal.log.isClosed(task));
  const drives = new Drives(context.system.files, journal.log.tasks, skippedIn(journal.log, toGiveUp));

  async function settle(task: RecordedTask): Promise<void> {
    if (task.kind === 'volume') return finishTask(active, task, (step) => drives.leaves(step, context));
    if (task.kind === 'key' && task.anchors.some((anchor) => drives.isLost(anchor))) {
      return leaveOldFiles(active, task, drives);
    }
    try {
      await finishTask(active, task);
    } catch (error) {
      if (task.kind !== 'directory' || !toGiveUp.includes(task.id)) throw error;
      await giveUp(active, task, problemOf(error));
    }
  }

  // A volume can be tidied only once the directories on it are gone.
  for (const task of tasks) if (task.kind !== 'volume') await attempt(() => settle(task), task);
  for (const task of tasks) if (task.kind === 'volume' && whole) await attempt(() => settle(task), task);
  await attempt(() => settleUndoData(active, whole));
  if (whole) await attempt(async () => fileAway(active));
  return whole;
}

function wayWithout({ kind, entries: [id] }: RecordedTask, { code }: Problem): string {
  if (id === undefined) return '';
  const command = `"decamp recover --skip ${id}"`;
  if (code !== 'VOLUME_OFFLINE') return kind === 'directory' ? ` Or ${command} leaves the old tree to you.` : '';
  const original = kind === 'directory' ? ', and puts back an original that is still set aside' : '';
  return ` If the drive is gone for good, ${command} goes on without it${original}.`;
}

/** Runs the `finish` of a task's steps. It needs all of the task's drives, unless `isAway` tells which steps to leave. */
export async function finishTask(
  active: ActiveRun,
  task: RecordedTask,
  isAway?: (step: RecordedStep) => boolean,
): Promise<void> {
  for (const step of task.steps) {
    const { finish } = await loadOperation(step.operation);
    if (!finish || isAway?.(step)) continue;
    if (!isAway) requirePresent(active.context.system.files, task.anchors);
    await finish(step.params, active.stepContext(step.tag));
  }
}

/** A value that was moved to a lost drive may be left only in the store file that was replaced. */
async function leaveOldFiles({ context, journal }: ActiveRun, task: RecordedTask, drives: Drives): Promise<void> {
  const isOld = (path: string) => path.endsWith('.spare') && drives.reaches(path) && context.system.files.stat(path);
  const old = (await placesOf([task])).filter(isOld);
  const kept = old.length > 0 ? ` The files that they replaced stay at ${old.join(', ')}.` : '';
  context.warn(`the keys ${task.entries.join(', ')} used the drive that is given up.${kept}`);
  journal.tryAppend({ type: 'fate', task: task.id, fate: 'givenUp' });
}

async function settleUndoData({ context, journal }: ActiveRun, finished: boolean): Promise<void> {
  const { beginning } = journal.log;
  if (beginning.undoes === undefined) await resealEarlierUndoData(context, beginning);
  else {
    const name = listJournals(context, 'active', 'history').find(({ run }) => run === beginning.undoes);
    const undone = name && readJournal(context, name)?.log?.beginning;
    if (undone) await removeUndoData(context, undone);
  }
  // Neither can be rolled back, but a step that has yet to finish still needs the data.
  if (finished && (beginning.ephemeral || beginning.undoes !== undefined)) await removeUndoData(context, beginning);
}

function fileAway({ context, journal }: ActiveRun): void {
  if (journal.log.beginning.ephemeral) removeJournal(context, journal.name);
  else journal.advance('committed');
}

import { type Problem, problemOf } from '../../errors/error.js';
import { listJournals, readJournal, removeJournal } from '../journal/state-folder.js';
import { removeUndoData, resealEarlierUndoData } from '../undo-data/run-undo-data.js';
import type { ActiveRun } from './active-run.js';
import { Drives, skippedIn } from './drives.js';
import type { RecordedTask } from './operation.js';
import { inGroups } from './schedule.js';
import { rulesFor } from './task-rules.js';

interface CleanUpOptions {
  /** The entries that are left as they are if their clean-up fails. */
  readonly toGiveUp?: readonly string[];
  /** The tasks that are known to have little to do. */
  readonly light?: ReadonlySet<string>;
}

/**
 * Cleans up after a committed run, and returns whether it finished. A failure is only a warning, and the next recovery
 * tries that part again.
 */
export async function cleanUp(active: ActiveRun, { toGiveUp = [], light }: CleanUpOptions): Promise<boolean> {
  const { context, journal } = active;
  if (!context.resumed) journal.tryAppend({ type: 'cleanUp' });
  let whole = true;

  async function attempt(work: () => Promise<void>, task?: RecordedTask): Promise<void> {
    try {
      await work();
    } catch (error) {
      const problem = problemOf(error);
      const remedy = `${problem.hint} Then run "decamp recover".${task ? skipHint(active, task, problem) : ''}`;
      context.warn(`run ${context.run} is committed, but not cleaned up: ${problem.message}. ${remedy}`);
      whole = false;
    }
  }

  const tasks = journal.log.tasks.filter((task) => !journal.log.isClosed(task));
  const drives = new Drives(context.system.files, journal.log.tasks, skippedIn(journal.log, toGiveUp));

  async function finishTask(task: RecordedTask): Promise<void> {
    if (task.kind === 'volume') return active.finishSteps(task, (step) => drives.leaves(step, context));
    const { finishWithoutDrive, moves } = rulesFor(active.rules, task) ?? {};
    if (finishWithoutDrive && task.anchors.some((drive) => drives.isLost(drive))) {
      return finishWithoutDrive(active, task, drives);
    }
    try {
      await active.finishSteps(task);
    } catch (error) {
      if (!moves || !toGiveUp.includes(task.id)) throw error;
      await moves.giveUp(active, task, problemOf(error));
    }
  }

  // Light tasks share their flushes. All others are cleaned up one by one, in the order in which they started.
  for (const group of inGroups(
    tasks.filter(({ kind }) => kind !== 'volume'),
    light,
  )) {
    await Promise.all(group.map((task) => attempt(() => finishTask(task), task)));
  }
  // A volume can be tidied only once the directories on it are gone.
  for (const task of tasks) if (task.kind === 'volume' && whole) await attempt(() => finishTask(task), task);
  await attempt(() => cleanUpUndoData(active, whole));
  if (whole) await attempt(async () => moveToHistory(active));
  return whole;
}

function skipHint({ rules }: ActiveRun, task: RecordedTask, { code }: Problem): string {
  const [id] = task.entries;
  const movesData = rulesFor(rules, task)?.moves !== undefined;
  if (id === undefined) return '';
  const command = `"decamp recover --skip ${id}"`;
  if (code !== 'VOLUME_OFFLINE') return movesData ? ` Or ${command} leaves the old tree to you.` : '';
  const original = movesData ? ', and puts back an original that is still set aside' : '';
  return ` If the drive is gone for good, ${command} goes on without it${original}.`;
}

async function cleanUpUndoData({ context, journal }: ActiveRun, finished: boolean): Promise<void> {
  const { header } = journal.log;
  if (header.undoes === undefined) await resealEarlierUndoData(context, header);
  else {
    const name = listJournals(context, 'active', 'history').find(({ run }) => run === header.undoes);
    const undone = name && readJournal(context, name)?.log?.header;
    if (undone) await removeUndoData(context, undone);
  }
  // An ephemeral run or a rollback cannot be rolled back, so its undo data can go. Wait until the clean-up has
  // finished, because its steps need that data.
  if (finished && (header.ephemeral || header.undoes !== undefined)) await removeUndoData(context, header);
}

function moveToHistory({ context, journal }: ActiveRun): void {
  if (journal.log.header.ephemeral) removeJournal(context, journal.name);
  else journal.advance('committed');
}

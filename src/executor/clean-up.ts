import { requirePresent } from '../directories/anchor.js';
import { problemOf } from '../system/error.js';
import type { ActiveRun } from './active-run.js';
import { listJournals, readJournal, removeJournal } from './journal/state-folder.js';
import type { RecordedTask } from './operation.js';
import { loadOperation } from './operations/index.js';
import { removeUndoData, resealEarlierUndoData } from './run-undo-data.js';

/** Takes a committed run to its end. What fails is a warning, and is tried again by the next recovery. */
export async function cleanUp(active: ActiveRun): Promise<boolean> {
  const { context, journal } = active;
  if (!context.resumed) journal.tryAppend({ type: 'cleanUp' });
  let whole = true;

  async function attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const { message, hint } = problemOf(error);
      context.warn(
        `run ${context.run} is committed, but not cleaned up: ${message}. ${hint} Then run "decamp recover".`,
      );
      whole = false;
    }
  }

  // A volume can be tidied only once the directories on it are gone.
  const tasks = journal.log.tasks;
  for (const task of tasks) if (task.kind !== 'volume') await attempt(() => finishTask(active, task));
  for (const task of tasks) if (task.kind === 'volume' && whole) await attempt(() => finishTask(active, task));
  await attempt(() => settleUndoData(active, whole));
  if (whole) await attempt(async () => fileAway(active));
  return whole;
}

async function finishTask(active: ActiveRun, task: RecordedTask): Promise<void> {
  for (const { operation, params, tag } of task.steps) {
    const { finish } = await loadOperation(operation);
    if (!finish) continue;
    requirePresent(active.context.system.files, task.anchors);
    await finish(params, active.stepContext(tag));
  }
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

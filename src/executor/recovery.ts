import { attention, type DecampError, problemOf } from '../system/error.js';
import { ActiveRun } from './active-run.js';
import { cleanUp } from './clean-up.js';
import { goBack, requireDrives, tasksToUndo } from './compensation.js';
import { type Context, createContext } from './context.js';
import { isReusable, type Staged, stagedBy } from './directories/staged.js';
import { Journal } from './journal/journal.js';
import type { JournalRecord } from './journal/records.js';
import { journalPath, listJournals, readJournal, removeJournal, type StoredRun } from './journal/state-folder.js';
import { type Locks, withLocks } from './locks.js';
import type { RecoverOptions } from './options.js';
import { refusingOnErrno } from './refusal.js';
import type { RecoveryResult } from './results.js';
import { storedUndoData, unlockedUndoData } from './run-undo-data.js';
import { placesOf, whereCopiesAre } from './whereabouts.js';

/** What recovery did, and what it has left for the run that follows. */
export interface Recovery extends RecoveryResult {
  readonly staged?: Staged;
  /** Removes what that run did not take over. */
  dropStaged(): Promise<void>;
}

type Outcome = RecoveryResult['recovered'][number]['outcome'];

const reason = 'it was interrupted';

/** Settles every interrupted run and unfinished clean-up. It needs no manifest. */
export async function recover(options: RecoverOptions = {}): Promise<RecoveryResult> {
  const context = createContext(options);
  const { recovered, warnings } = await refusingOnErrno(() =>
    withLocks(context, (locks) => recoverRuns(context, locks, options)),
  );
  return { recovered, warnings };
}

/** Recovers under the caller's locks, newest run first. With `keepStaged`, copies in progress stay for reuse. */
export async function recoverRuns(
  context: Context,
  locks: Locks,
  { keepStaged = false, skip }: { readonly keepStaged?: boolean; readonly skip?: readonly string[] },
): Promise<Recovery> {
  const recovered: { run: string; outcome: Outcome }[] = [];
  const warnings: string[] = [];
  const kept: ActiveRun[] = [];

  for (const name of listJournals(context, 'active')) {
    locks.lockStateForWriting();
    if (name.stage === 'new') removeJournal(context, name);
    const stored = readJournal(context, name);
    if (!stored) continue;
    const active = await takeOver(context, stored);
    for (const path of await placesOf(active.journal.log.tasks)) locks.claim(path);
    const { journal } = active;
    context.emit({ type: 'recovering', run: name.run });

    let outcome: Outcome = 'rolledBack';
    if (journal.log.committed) outcome = (await cleanUp(active)) ? 'completed' : 'cleanUpPending';
    else {
      const keeps = keepStaged && stagedBy(context, tasksToUndo(journal)) !== undefined;
      if (keeps) await goBack(active, { reason, skip, keep: isReusable });
      // Without a record of what is undone, a later recovery would undo it again, over the new run.
      if (keeps && journal.sound) kept.push(active);
      else await goBack(active, { reason, skip });
      if (!kept.includes(active) && journal.name.stage === 'open') throw notFiled(active);
    }
    recovered.push({ run: name.run, outcome });
    warnings.push(...active.warnings, ...active.attention);
  }
  return {
    recovered,
    warnings,
    // An apply that took over from an interrupted run may have been interrupted in its turn.
    staged: stagedBy(
      context,
      kept.toReversed().flatMap(({ journal }) => journal.log.tasks),
    ),
    async dropStaged() {
      for (const active of kept) await goBack(active, { reason });
    },
  };
}

/** Makes sure that the run can be settled before anything is touched. */
async function takeOver(context: Context, stored: StoredRun): Promise<ActiveRun> {
  const { log, run } = stored;
  if (!log || stored.damage) throw await damaged(context, stored);
  const journal = Journal.resume(context, stored, log);
  const goesBack = !log.committed && stored.stage !== 'compensated';
  try {
    const unsettled = log.committed ? [] : tasksToUndo(journal);
    for (const task of unsettled) if (task.steps.some((step) => !step.undone)) requireDrives(context, task);
    const asBegun = { ...context, home: log.beginning.home, platform: log.beginning.platform };
    const undoData = goesBack ? await unlockedUndoData(asBegun, run) : storedUndoData(asBegun, run);
    journal.flush();
    return new ActiveRun(context, journal, undoData, true);
  } catch (cause) {
    const { code, message, hint } = problemOf(cause);
    const copies = await whereCopiesAre(context, log.tasks);
    const remedy = `Nothing was touched. ${hint} Then run "decamp recover".`;
    throw attention(code, `run ${run} cannot be recovered yet: ${message}.${copies}`, remedy, { run, cause });
  }
}

/** The error for a journal that cannot be trusted. */
export async function damaged(context: Context, stored: StoredRun): Promise<DecampError> {
  const path = journalPath(context, stored);
  const isStep = (record: JournalRecord) => record.type === 'step';
  const steps = stored.records.filter(isStep).map((step) => ({ ...step, notes: [], completed: false, undone: false }));
  const copies = await whereCopiesAre(context, [{ steps }]);
  return attention(
    'JOURNAL_UNREADABLE',
    `the journal ${path} cannot be used: ${stored.damage}.${copies}`,
    'Nothing was touched. If a newer decamp wrote it, run "decamp recover" with that one. Otherwise put the copy ' +
      'that you want in its place by hand, then move the journal out of the state folder.',
    { run: stored.run },
  );
}

function notFiled({ context, warnings }: ActiveRun): DecampError {
  const hint = `Your data is as before that run. Run "decamp recover" once ${context.stateDir} can be written.`;
  return attention('STATE_UNWRITABLE', warnings.join('; '), hint, { run: context.run });
}

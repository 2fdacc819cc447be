import { attention, type DecampError, invalid, problemOf } from '../../errors/error.js';
import { type Context } from '../context.js';
import { Journal } from '../journal/journal.js';
import type { Fate, JournalRecord, RunLog } from '../journal/records.js';
import { journalPath, listJournals, readJournal, removeJournal, type StoredRun } from '../journal/state-folder.js';
import type { RecoverOptions } from '../options.js';
import type { RecoveryResult } from '../results.js';
import { storedUndoData, unlockedUndoData } from '../undo-data/run-undo-data.js';
import { ActiveRun } from './active-run.js';
import { raiseAttention } from './attention.js';
import { cleanUp } from './clean-up.js';
import { dataLocations, whereCopiesAre } from './data-locations.js';
import { Drives } from './drives.js';
import { goBack, tasksToUndo } from './go-back.js';
import { type Locks } from './locks.js';
import type { RecordedStep, RecordedTask } from './operation.js';
import { rulesFor, type RulesTable } from './task-rules.js';

/** What recovery did, and what it has left for the run that follows. */
export interface Recovery extends RecoveryResult {
  /** The tasks whose partial copies the next run may reuse, oldest first. */
  readonly leftForReuse: readonly RecordedTask[];
  /** Removes the partial copies that the next run did not reuse. */
  dropStaged(): Promise<void>;
}

/** Who asks for the recovery, and with what. */
export interface RecoveryRequest extends Pick<RecoverOptions, 'skip'> {
  /** For `apply`: copies in progress stay for reuse, and a directory that cannot go back stays where it is. */
  readonly resumes?: boolean;
  /** For `recover`: a skipped directory is given up, so that the run can end without its drive. */
  readonly givesUp?: boolean;
}

type Recovered = RecoveryResult['recovered'][number];

const reason = 'it was interrupted';

/** Recovers under the caller's locks, newest run first. */
export async function recoverRuns(
  context: Context,
  rules: RulesTable,
  locks: Locks,
  request: RecoveryRequest,
): Promise<Recovery> {
  const { resumes = false, skip = [], givesUp = false } = request;
  const recovered: Recovered[] = [];
  const warnings: string[] = [];
  const waiting: ActiveRun[] = [];
  const isCopy = (step: RecordedStep, task: RecordedTask) => rulesFor(rules, task)?.moves?.isReusable(step) ?? false;
  if (skip.length > 0) requireKnown(context, skip, givesUp);

  for (const name of await locks.takeOverCrashed(givesUp)) {
    if (name.stage === 'new') removeJournal(context, name);
    const stored = readJournal(context, name);
    if (!stored) continue;
    const active = await takeOver(context, rules, stored);
    const { journal } = active;
    const drives = new Drives(context.system.files, journal.log.tasks);
    for (const path of await dataLocations(rules, journal.log.tasks))
      if (drives.reaches(path)) locks.claims.lockFolder(path);
    context.emit({ type: 'recovering', run: name.run });

    let outcome: Recovered['outcome'] = 'rolledBack';
    if (journal.log.committed) {
      outcome = (await cleanUp(active, { toGiveUp: givesUp ? skip : [] })) ? 'completed' : 'cleanUpPending';
      raiseAttention(active, 'is committed');
    } else {
      const options = { reason, skip, givesUp, applyFollows: resumes };
      const hasStaged = () =>
        resumes && tasksToUndo(journal).some((task) => task.steps.some((step) => !step.undone && isCopy(step, task)));
      if (hasStaged())
        await goBack(active, { ...options, spare: (step, task) => task.kind === 'volume' || isCopy(step, task) });
      // Leave the run open only if its journal recorded what was undone. Otherwise a later recovery would undo those
      // steps again, on top of the new run's changes.
      if (hasStaged() && journal.sound) waiting.push(active);
      else await goBack(active, options);
      if (!waiting.includes(active) && journal.name.stage === 'open') throw notFiled(active);
    }
    recovered.push({ run: name.run, outcome, ...exceptionsIn(journal.log) });
    warnings.push(...active.warnings);
  }
  if (recovered.length > 0) locks.noteStateFiles();
  return {
    recovered,
    warnings,
    // There can be several: an apply that continued an interrupted run may itself have been interrupted.
    leftForReuse: waiting.toReversed().flatMap(({ journal }) => tasksToUndo(journal)),
    async dropStaged() {
      for (const active of waiting) await goBack(active, { reason });
    },
  };
}

/** Rejects an unknown id in `--skip`. With a misspelt id, decamp would undo the entry that the user wanted to keep. */
function requireKnown(context: Context, skip: readonly string[], unfinishedOnly: boolean): void {
  const idsIn = (folder: 'active' | 'history') =>
    listJournals(context, folder).flatMap((name) => readJournal(context, name)?.log?.header.changes ?? []);
  const ids = [...new Set(idsIn('active').map(({ id }) => id))];
  if (ids.length === 0) return;
  const earlier = unfinishedOnly ? [] : idsIn('history').map(({ id }) => id);
  const unknown = skip.find((id) => !ids.includes(id) && !earlier.includes(id));
  if (unknown === undefined) return;
  const hint = `Nothing was touched. The entries are ${ids.join(', ')}.`;
  throw invalid('UNKNOWN_ID', `no unfinished run has an entry named "${unknown}"`, hint);
}

function exceptionsIn({ fates, tasks }: RunLog): Pick<Recovered, 'kept' | 'givenUp'> {
  const idsWith = (wanted: Fate) =>
    tasks.filter(({ id }) => fates.get(id) === wanted).flatMap(({ entries }) => entries);
  const [kept, givenUp] = [idsWith('kept'), idsWith('givenUp')];
  return { ...(kept.length > 0 && { kept }), ...(givenUp.length > 0 && { givenUp }) };
}

/** Makes sure that the journal and the undo data can be used before anything is touched. */
async function takeOver(context: Context, rules: RulesTable, stored: StoredRun): Promise<ActiveRun> {
  const { log, run } = stored;
  if (!log || stored.damage) throw await unreadableJournal(context, rules, stored);
  const journal = Journal.resume(context, stored, log);
  const goesBack = !log.committed && stored.stage !== 'compensated';
  try {
    const asBegun = { ...context, home: log.header.home, platform: log.header.platform };
    const undoData = goesBack ? await unlockedUndoData(asBegun, run) : storedUndoData(asBegun, run);
    journal.flush();
    return new ActiveRun(context, rules, journal, undoData, true);
  } catch (cause) {
    const { code, message, hint } = problemOf(cause);
    const copies = await whereCopiesAre(context, rules, log.tasks);
    const remedy = `Nothing was touched. ${hint} Then run "decamp recover".`;
    throw attention(code, `run ${run} cannot be recovered yet: ${message}.${copies}`, remedy, { run, cause });
  }
}

/** The error for a journal that cannot be trusted. */
export async function unreadableJournal(context: Context, rules: RulesTable, stored: StoredRun): Promise<DecampError> {
  const path = journalPath(context, stored);
  const isStep = (record: JournalRecord) => record.type === 'step';
  const steps = stored.records.filter(isStep).map((step) => ({ ...step, notes: [], completed: false, undone: false }));
  const copies = await whereCopiesAre(context, rules, [{ steps }]);
  return attention(
    'JOURNAL_UNREADABLE',
    `the journal ${path} cannot be used: ${stored.damage}.${copies}`,
    'Nothing was touched. If a newer decamp wrote it, run "decamp recover" with that one. Otherwise put the copy ' +
      'that you want in its place by hand, then move the journal out of the state folder. Keep the other copies.',
    { run: stored.run },
  );
}

function notFiled({ context, warnings }: ActiveRun): DecampError {
  const hint = `Your data is as before that run. Run "decamp recover" once ${context.stateDir} can be written.`;
  return attention('STATE_UNWRITABLE', warnings.join('; '), hint, { run: context.run });
}

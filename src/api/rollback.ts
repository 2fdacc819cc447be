import { refused } from '../errors/error.js';
import type { MachineView } from '../executor/changes/assessment.js';
import { changesOf } from '../executor/changes/changes.js';
import { reverseRun } from '../executor/changes/reverse-run.js';
import { createContext } from '../executor/context.js';
import { isNotRolledBack, type PastRun } from '../executor/journal/history.js';
import type { RunLog } from '../executor/journal/records.js';
import { makeRun } from '../executor/make-run.js';
import type { RollbackOptions } from '../executor/options.js';
import type { RunResult } from '../executor/results.js';
import { runsInView, runsOfHome } from '../executor/state/homes.js';
import { foreignRuns, refuseOver } from '../executor/state/trust.js';
import { unreadableJournal } from '../executor/transaction/recovery.js';
import { kinds } from './kinds.js';

/** Undoes a committed run, as a run of its own. It needs no manifest. */
export async function rollback(options: RollbackOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  return makeRun(context, kinds, { ...options, kind: 'rollback' }, async (view) => {
    const log = await chooseRun(view, options.run);
    if (!log) return changesOf({ changes: [], refusals: [] }, []);
    const { home, platform } = log.header;
    return reverseRun(kinds, { ...view, home, platform }, log, options.skip ?? []);
  });
}

/** Undefined when there is nothing to undo. */
async function chooseRun(view: MachineView, wanted: string | undefined): Promise<RunLog | undefined> {
  const runs = view.history();
  const own = runsOfHome(view, runs);
  // A run can be named by its number alone, such as "3", if "decamp history" lists it.
  const named = (name: string) =>
    runs.find(({ run }) => run === name) ?? [...own, ...runsInView(view, runs)].find((past) => isCalled(past, name));
  const run = wanted === undefined ? latestApply(view, own) : named(wanted);
  if (!run && !view.recovery?.recovered.length) refuseOver(foreignRuns(view, 'history'));
  if (!run && wanted !== undefined) throw refused('NO_SUCH_RUN', `there is no run ${wanted}`, 'See "decamp history".');
  if (!run || run.outcome === 'undone' || run.outcome === 'failed') {
    const elsewhere = 'If you applied with --state-dir or --home, give the same flag here';
    const message = run
      ? `run ${run.run} has been rolled back already`
      : `there is no run to undo in the state folder ${view.stateDir}. ${elsewhere}`;
    if (run || !view.recovery?.recovered.length) view.emit({ type: 'warning', message });
    return undefined;
  }
  if (run.outcome === 'damaged' || !run.log) throw await unreadableJournal(view, kinds, run);
  if (!isNotRolledBack(run)) {
    throw refused('NOT_REVERSIBLE', `run ${run.run} is itself a rollback`, 'Apply the manifest again instead.');
  }
  if (run.stage === 'pruned') {
    const hint = 'Bring directories home with "decamp restore", and move keys back with a manifest.';
    throw refused('UNDO_DATA_PRUNED', `the undo data of run ${run.run} has been pruned`, hint);
  }
  return run.log;
}

const isCalled = ({ run }: PastRun, name: string) => run === name || run.startsWith(`${name}-`);

function latestApply({ recovery, emit }: MachineView, runs: readonly PastRun[]): PastRun | undefined {
  // A user who asks for a rollback after a crash means the run that crashed. Recovery has just undone that run, so do
  // not undo an earlier one as well.
  const justRecovered = recovery?.recovered.find(({ run, outcome }) => {
    const past = runs.find((other) => other.run === run);
    return past?.log?.header.kind === 'rollback' ? outcome === 'completed' : past && outcome === 'rolledBack';
  });
  if (justRecovered) {
    emit({
      type: 'warning',
      message: `run ${justRecovered.run} was unfinished and is now recovered; no earlier run is undone`,
    });
    return undefined;
  }
  // A damaged journal may belong to the latest apply, so it must not be skipped.
  return runs.find((run) => run.outcome === 'damaged' || (isNotRolledBack(run) && run.log?.header.kind === 'apply'));
}

import { dirname } from 'node:path';
import type { Problem } from '../../errors/error.js';
import { type Context, createContext } from '../context.js';
import { advance, isActive, journalPath, listJournals, readJournal, type StoredRun } from './state-folder.js';
import { withLocks } from '../transaction/locks.js';
import type { Options, PruneOptions } from '../options.js';
import { refusingOnErrno } from '../refusal.js';
import type { PruneResult, RunSummary } from '../results.js';
import { removeUndoData } from '../undo-data/run-undo-data.js';
import { runsInView, runsOfHome } from '../state/homes.js';
import { distrustOf, foreignRuns, refuseOver } from '../state/trust.js';

/** A run's journal with what became of the run. */
export interface PastRun extends StoredRun {
  readonly outcome: RunSummary['outcome'];
}

function outcomeOf({ damage, log, stage }: StoredRun): RunSummary['outcome'] {
  if (damage) return 'damaged';
  if (log?.committed) return 'committed';
  // A run is filed only after its commit record was flushed, so here a short journal is not a torn one.
  if (stage === 'committed' || stage === 'pruned') return 'damaged';
  return stage === 'failed' || stage === 'compensated' ? 'failed' : 'interrupted';
}

function readRuns(context: Context, ...among: ('active' | 'history')[]): StoredRun[] {
  const names = listJournals(context, ...among).filter(({ stage }) => stage !== 'new');
  return names.flatMap((name) => readJournal(context, name) ?? []);
}

/** All runs, newest first. */
export function readHistory(context: Context): PastRun[] {
  const runs = readRuns(context, 'active', 'history');
  const undone = new Set(runs.map(({ log }) => (log?.committed ? log.beginning.undoes : undefined)));
  return runs.map((run) => ({ ...run, outcome: undone.has(run.run) ? 'undone' : outcomeOf(run) }));
}

/** Whether a run made changes that have not been rolled back. */
export function isInForce({ outcome, log }: PastRun): boolean {
  return outcome === 'committed' && log?.beginning.kind !== 'rollback' && !log?.beginning.ephemeral;
}

/** The runs that are unfinished, or still under way, each with the entries that it changes and the refusal it causes. */
export function unfinishedRuns(context: Context): { readonly ids: readonly string[]; readonly refusal: Problem }[] {
  const distrust = distrustOf(context);
  if (distrust) return [{ ids: [], refusal: distrust }];
  const runs = readRuns(context, 'active').filter((run) => ['interrupted', 'damaged'].includes(outcomeOf(run)));
  return runs.map(({ run, log }) => ({
    ids: log?.beginning.changes.map(({ id }) => id) ?? [],
    refusal: {
      code: 'RUN_UNFINISHED',
      message: `run ${run} is unfinished, so what would change cannot be told`,
      hint: 'If it is not still under way, run "decamp recover"; "decamp apply" does that first by itself.',
    },
  }));
}

/** When a run that is still in force last changed each entry. */
export function lastChanges(runs: readonly PastRun[]): Map<string, Date> {
  const changed = new Map<string, Date>();
  for (const { log } of runs.filter(isInForce).reverse()) {
    for (const { id } of log?.beginning.changes ?? []) changed.set(id, new Date(log?.beginning.startedAt ?? 0));
  }
  return changed;
}

function summaryOf(past: PastRun): RunSummary {
  const { kind = 'apply', name, startedAt = '', changes = [], undoes } = past.log?.beginning ?? {};
  const canRollBack = isInForce(past) && past.stage !== 'pruned';
  return { run: past.run, kind, name, startedAt, outcome: past.outcome, changes, undoes, canRollBack };
}

/** Lists past runs, newest first. It takes no lock and writes nothing. */
export function history(options: Options = {}): Promise<{ runs: RunSummary[] }> {
  return refusingOnErrno(() => {
    const context = createContext(options);
    if (foreignRuns(context, 'active', 'history')) {
      const message = `the runs in ${context.foreignStateDir} are not listed, as another user can write that folder`;
      context.emit({ type: 'warning', message });
    }
    return { runs: runsInView(context, readHistory(context)).map(summaryOf) };
  });
}

/** Drops the undo data of old runs. They stay in the history, but can no longer be rolled back. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const context = createContext(options);
  const { keep = 1, olderThanDays = 0, dryRun = false } = options;
  const newest = context.system.clock.now() - olderThanDays * 86_400_000;
  const isOld = ({ log }: PastRun) => olderThanDays === 0 || Date.parse(log?.beginning.startedAt ?? '') <= newest;
  const select = (all: PastRun[]) => {
    const runs = context.servesHome ? runsOfHome(context, all) : all;
    if (runs.length === 0) refuseOver(foreignRuns(context, 'active', 'history'));
    const reversible = runs.filter((run) => isInForce(run) && run.stage !== 'pruned');
    // A plain rollback passes over restores and takes this one.
    const lastApply = keep > 0 && reversible.find(({ log }) => log?.beginning.kind === 'apply');
    return reversible.slice(keep).filter((run) => run !== lastApply && !isActive(run) && isOld(run));
  };

  return refusingOnErrno(async () => {
    if (dryRun) return { pruned: select(readHistory(context)).map(({ run }) => run) };
    return withLocks(context, async () => {
      const runs = readHistory(context);
      const chosen = select(runs);
      // Marked first, so that no rollback meets half of its undo data. An interrupted prune ends with the next one.
      for (const run of chosen) advance(context, run, 'pruned');
      const earlier = runs.filter(({ stage }) => stage === 'pruned');
      // It may have been killed between a mark and its flush.
      for (const folder of new Set(earlier.map((run) => dirname(journalPath(context, run)))))
        context.system.files.flushDirectory(folder);
      for (const { log } of [...chosen, ...earlier]) {
        if (log) await removeUndoData(context, log.beginning);
      }
      return { pruned: chosen.map(({ run }) => run) };
    });
  });
}

import { dirname } from 'node:path';
import { createContext } from '../executor/context.js';
import { isNotRolledBack, type PastRun, readHistory } from '../executor/journal/history.js';
import { advance, isActive, journalPath } from '../executor/journal/state-folder.js';
import type { PruneOptions } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { PruneResult } from '../executor/results.js';
import { runsOfHome } from '../executor/state/homes.js';
import { foreignRuns, refuseOver } from '../executor/state/trust.js';
import { withLocks } from '../executor/transaction/locks.js';
import { removeUndoData } from '../executor/undo-data/run-undo-data.js';

/** Drops the undo data of old runs. They stay in the history, but can no longer be rolled back. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const context = createContext(options);
  const { keep = 1, olderThanDays = 0, dryRun = false } = options;
  const newest = context.system.clock.now() - olderThanDays * 86_400_000;
  const isOld = ({ log }: PastRun) => olderThanDays === 0 || Date.parse(log?.header.startedAt ?? '') <= newest;
  const select = (all: PastRun[]) => {
    const runs = context.servesHome ? runsOfHome(context, all) : all;
    if (runs.length === 0) refuseOver(foreignRuns(context, 'active', 'history'));
    const reversible = runs.filter((run) => isNotRolledBack(run) && run.stage !== 'pruned');
    // Keep the latest apply: `decamp rollback` without a run skips restores and undoes that one.
    const lastApply = keep > 0 && reversible.find(({ log }) => log?.header.kind === 'apply');
    return reversible.slice(keep).filter((run) => run !== lastApply && !isActive(run) && isOld(run));
  };

  return refusingOnErrno(async () => {
    if (dryRun) return { pruned: select(readHistory(context)).map(({ run }) => run) };
    return withLocks(
      context,
      async () => {
        const runs = readHistory(context);
        const chosen = select(runs);
        // Mark the runs before deleting anything, so that a rollback never finds only half of its undo data. If this
        // prune is interrupted, the next one finishes it.
        for (const run of chosen) advance(context, run, 'pruned');
        const earlier = runs.filter(({ stage }) => stage === 'pruned');
        // An earlier prune may have been killed after it marked a run, but before it flushed the mark.
        for (const folder of new Set(earlier.map((run) => dirname(journalPath(context, run)))))
          context.system.files.flushDirectory(folder);
        for (const { log } of [...chosen, ...earlier]) {
          if (log) await removeUndoData(context, log.header);
        }
        return { pruned: chosen.map(({ run }) => run) };
      },
      { alone: true },
    );
  });
}

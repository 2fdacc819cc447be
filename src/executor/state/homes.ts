// One state folder can hold the runs of several homes: root's does, and so does one that `--state-dir` names for each.
import { realPathOf } from '../../drives/real-path.js';
import type { Context } from '../context.js';
import type { StoredRun } from '../journal/state-folder.js';

/** The runs that were made in the current home. A run whose journal is too damaged to name its home is included. */
export function runsOfHome<Run extends StoredRun>(context: Context, runs: readonly Run[]): Run[] {
  const { files } = context.system;
  const verdicts = new Map([[context.home, true]]);
  function isInUse(home: string): boolean {
    const real = files.mayAccess(home, 'read') ? files.realPath(home) : undefined;
    if (real !== undefined) return real === realPathOf(files, context.home);
    // The run's home cannot be found. If the state folder is inside the current home, the home was renamed and the run
    // is ours. That does not hold for root's folder, which keeps the runs of deleted homes.
    return context.servesHome === undefined && context.stateDir.startsWith(`${context.home}/`);
  }
  return runs.filter(({ log, run }) => {
    if (!log || context.earlierRuns.has(run)) return true;
    const { home } = log.header;
    if (!verdicts.has(home)) verdicts.set(home, isInUse(home));
    return verdicts.get(home);
  });
}

/**
 * The runs that `history` lists. When root works in a user's home with root's default state folder, only that home's
 * runs are listed.
 */
export function runsInView<Run extends StoredRun>(context: Context, runs: readonly Run[]): readonly Run[] {
  return context.servesHome === 'other' ? runsOfHome(context, runs) : runs;
}

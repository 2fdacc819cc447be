// One state folder can hold the runs of several homes: root's does, and so does one that `--state-dir` names for each.
import { realPathOf } from '../../drives/real-path.js';
import type { Context } from '../context.js';
import type { StoredRun } from '../journal/state-folder.js';

/** The runs that were made in the home in use, with those whose journal is too damaged to say. */
export function runsOfHome<Run extends StoredRun>(context: Context, runs: readonly Run[]): Run[] {
  const { files } = context.system;
  const verdicts = new Map([[context.home, true]]);
  function isInUse(home: string): boolean {
    const real = files.mayAccess(home, 'read') ? files.realPath(home) : undefined;
    if (real !== undefined) return real === realPathOf(files, context.home);
    // A home that was renamed has taken its state folder along. Root's folder outlives the homes that it serves.
    return context.servesHome === undefined && context.stateDir.startsWith(`${context.home}/`);
  }
  return runs.filter(({ log, run }) => {
    if (!log || context.earlierRuns.has(run)) return true;
    const { home } = log.header;
    if (!verdicts.has(home)) verdicts.set(home, isInUse(home));
    return verdicts.get(home);
  });
}

/** The runs that `history` lists: all, unless root works in another's home with its default folder. */
export function runsInView<Run extends StoredRun>(context: Context, runs: readonly Run[]): readonly Run[] {
  return context.servesHome === 'other' ? runsOfHome(context, runs) : runs;
}

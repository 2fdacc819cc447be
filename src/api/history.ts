import { createContext } from '../executor/context.js';
import { isNotRolledBack, type PastRun, readHistory } from '../executor/journal/history.js';
import type { Options } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { RunSummary } from '../executor/results.js';
import { runsInView } from '../executor/state/homes.js';
import { foreignRuns } from '../executor/state/trust.js';

function summaryOf(past: PastRun): RunSummary {
  const { kind = 'apply', name, startedAt = '', changes = [], undoes } = past.log?.header ?? {};
  const canRollBack = isNotRolledBack(past) && past.stage !== 'pruned';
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

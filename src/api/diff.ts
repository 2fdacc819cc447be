import { computeChanges, changesOf } from '../executor/changes/changes.js';
import { viewMachine } from '../executor/changes/machine-view.js';
import { createContext } from '../executor/context.js';
import { unfinishedRuns } from '../executor/journal/history.js';
import type { DiffOptions } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { Diff } from '../executor/results.js';
import type { Plan } from '../planner/plan.js';
import { kinds } from './kinds.js';
import { resolveFor } from './resolve-plan.js';

/** What applying a plan would change on this machine, with every refusal. It takes no lock and writes nothing. */
export async function diff(plan: Plan, options: DiffOptions = {}): Promise<Diff> {
  const context = createContext(options);
  const resolved = resolveFor(plan, context, options);
  return refusingOnErrno(async () => {
    const view = viewMachine(context);
    const refusals = unfinishedRuns(context).map(({ refusal }) => refusal);
    if (refusals.length > 0) return changesOf({ changes: [], refusals }, []).diff;
    return (await computeChanges(kinds, resolved, view, options)).diff;
  });
}

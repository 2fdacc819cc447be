import { computeStatuses } from '../executor/changes/changes.js';
import { viewMachine } from '../executor/changes/machine-view.js';
import { createContext } from '../executor/context.js';
import { unfinishedRuns } from '../executor/journal/history.js';
import type { DiffOptions } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { EntryStatus } from '../executor/results.js';
import type { Plan } from '../planner/plan.js';
import { kinds } from './kinds.js';
import { resolveFor } from './resolve-plan.js';

/** Where each entry of a plan stands. It takes no lock and writes nothing. */
export async function status(plan: Plan, options: DiffOptions = {}): Promise<{ entries: EntryStatus[] }> {
  const context = createContext(options);
  const resolved = resolveFor(plan, context, options);
  return refusingOnErrno(async () => {
    const reasons = new Map(
      unfinishedRuns(context).flatMap(({ ids, refusal }) => ids.map((id) => [id, refusal.message])),
    );
    const entries = await computeStatuses(kinds, resolved, viewMachine(context), options);
    return {
      entries: entries.map((entry) => {
        const reason = reasons.get(entry.id);
        return reason === undefined ? entry : { ...entry, status: 'interrupted', pending: true, reason };
      }),
    };
  });
}

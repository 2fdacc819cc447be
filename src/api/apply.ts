import type { Job } from '../manifest/model.js';
import type { Plan } from '../planner/plan.js';
import { resolvePlan } from '../planner/resolve.js';
import { computeChanges, computeStatuses, diffOf } from '../executor/changes/changes.js';
import { type Context, createContext } from '../executor/context.js';
import { unfinishedRuns } from '../executor/journal/history.js';
import { createInspection } from '../executor/changes/machine-view.js';
import type { ApplyOptions, DiffOptions, Options } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { Diff, EntryStatus, RunResult } from '../executor/results.js';
import { makeRun } from '../executor/make-run.js';

function jobOf(plan: Plan, { home, system }: Context, { vars = {} }: Options): Job {
  return resolvePlan(plan, { home, vars, env: system.machine.env });
}

/** What applying a plan would change on this machine, with every refusal. It takes no lock and writes nothing. */
export async function diff(plan: Plan, options: DiffOptions = {}): Promise<Diff> {
  const context = createContext(options);
  const job = jobOf(plan, context, options);
  return refusingOnErrno(async () => {
    const inspection = createInspection(context);
    const refusals = unfinishedRuns(context).map(({ refusal }) => refusal);
    if (refusals.length > 0) return diffOf(inspection, [], [], { refusals });
    return (await computeChanges(job, inspection, options)).diff;
  });
}

/** Where each entry of a plan stands. It takes no lock and writes nothing. */
export async function status(plan: Plan, options: DiffOptions = {}): Promise<{ entries: EntryStatus[] }> {
  const context = createContext(options);
  const job = jobOf(plan, context, options);
  return refusingOnErrno(async () => {
    const reasons = new Map(
      unfinishedRuns(context).flatMap(({ ids, refusal }) => ids.map((id) => [id, refusal.message])),
    );
    const entries = await computeStatuses(job, createInspection(context), options);
    return {
      entries: entries.map((entry) => {
        const reason = reasons.get(entry.id);
        return reason === undefined ? entry : { ...entry, status: 'interrupted', pending: true, reason };
      }),
    };
  });
}

/** Applies a plan as one transaction, after recovering any interrupted run. */
export async function apply(plan: Plan, options: ApplyOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  const job = jobOf(plan, context, options);
  const request = { ...options, kind: 'apply', name: job.name, resumes: true } as const;
  return makeRun(context, request, (inspection) => computeChanges(job, inspection, options));
}

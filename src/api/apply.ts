import { computeChanges } from '../executor/changes/changes.js';
import { createContext } from '../executor/context.js';
import { makeRun } from '../executor/make-run.js';
import type { ApplyOptions } from '../executor/options.js';
import type { RunResult } from '../executor/results.js';
import type { Plan } from '../planner/plan.js';
import { kinds } from './kinds.js';
import { resolveFor } from './resolve-plan.js';

/** Applies a plan as one transaction, after recovering any interrupted run. */
export async function apply(plan: Plan, options: ApplyOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  const resolved = resolveFor(plan, context, options);
  const request = { ...options, kind: 'apply', name: resolved.name, resumes: true } as const;
  return makeRun(context, kinds, request, (view) => computeChanges(kinds, resolved, view, options));
}

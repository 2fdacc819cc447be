import { sourceOf } from '../directories/layout.js';
import { type Context } from '../executor/context.js';
import type { Options } from '../executor/options.js';
import type { ResolvedPlan } from '../manifest/model.js';
import type { Plan } from '../planner/plan.js';
import { resolvePlan } from '../planner/resolve.js';

/** Fills in a plan's variables and paths for this machine. */
export function resolveFor(plan: Plan, context: Context, { vars = {} }: Pick<Options, 'vars'>): ResolvedPlan {
  return resolvePlan(plan, {
    home: context.home,
    vars,
    env: context.system.machine.env,
    // A type that only Apple's systems have must not make the whole plan invalid elsewhere.
    sourceOf: (entry) => (sourceOf(entry, context) ?? sourceOf(entry, { ...context, platform: 'darwin' }))?.path,
  });
}

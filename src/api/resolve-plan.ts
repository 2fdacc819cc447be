import { type Context } from '../executor/context.js';
import type { Options } from '../executor/options.js';
import type { ResolvedPlan } from '../manifest/model.js';
import type { Plan } from '../planner/plan.js';
import { resolvePlan } from '../planner/resolve.js';

/** Fills in a plan's variables and paths for this machine. */
export function resolveFor(plan: Plan, { home, system }: Context, { vars = {} }: Options): ResolvedPlan {
  return resolvePlan(plan, { home, vars, env: system.machine.env });
}

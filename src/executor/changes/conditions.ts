import { nearestExisting, realPathOf } from '../../drives/real-path.js';
import { type ConditionFacts, loadExpressions } from '../../expressions/index.js';
import type { ResolvedPlan } from '../../manifest/model.js';
import { lastChanges } from '../journal/history.js';
import { runsOfHome } from '../state/homes.js';
import type { MachineView } from './assessment.js';

/** What `when` sees. Facts that take work are looked up when first read. */
export function conditionFacts(context: MachineView, plan: Pick<ResolvedPlan, 'vars'>): ConditionFacts {
  const { machine, files } = context.system;
  let history: Map<string, Date> | undefined;
  return {
    platform: context.platform,
    arch: machine.arch,
    appVersion: context.appVersion,
    env: machine.env,
    vars: plan.vars,
    get hostname() {
      return machine.hostname();
    },
    get systemVersion() {
      return machine.systemVersion();
    },
    get memory() {
      return machine.memory();
    },
    get freeDisk() {
      return files.space(nearestExisting(files, realPathOf(files, context.home))).freeBytes;
    },
    get history() {
      return (history ??= lastChanges(runsOfHome(context, context.history()), context.application));
    },
  };
}

/** Why an entry with this `when` is skipped, if it is. */
export async function unmetCondition(when: string | undefined, facts: ConditionFacts): Promise<string | undefined> {
  if (when === undefined || (await loadExpressions()).condition(when, facts)) return undefined;
  return `its condition is false: ${when}`;
}

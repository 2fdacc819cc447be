import { resolve } from 'node:path';
import { nearestExisting, realPathOf } from '../../drives/real-path.js';
import { refused } from '../../errors/error.js';
import { type ConditionFacts, loadExpressions } from '../../expressions/index.js';
import { textComparison } from '../../expressions/text-comparisons.js';
import { storedIn } from '../../manifest/key-rules.js';
import type { ResolvedPlan } from '../../manifest/model.js';
import type { Value } from '../../values/value.js';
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

/** Where `stored()` and `pathExists()` find their answers. */
export interface ConditionData {
  stored(id: string): Promise<Value | undefined>;
  pathExists(path: string): boolean;
}

/** A path of a condition, with `~` filled in. */
export const conditionPath = (path: string, home: string): string => resolve(path.replace(/^~/, () => home));

/** Answers from the machine as it is before the run. A link that leads nowhere does not count as a path that exists. */
export function conditionData(
  { system, home }: Pick<MachineView, 'system' | 'home'>,
  stored: ConditionData['stored'],
): ConditionData {
  return { stored, pathExists: (path) => system.files.realPath(conditionPath(path, home)) !== undefined };
}

/** The reason for skipping an entry whose `when` is false. */
export const conditionIsFalse = (when: string): string => `its condition is false: ${when}`;

/** Why an entry with this `when` is skipped, if it is. */
export async function unmetCondition(
  when: string | undefined,
  facts: ConditionFacts,
  data?: ConditionData,
): Promise<string | undefined> {
  if (when === undefined) return undefined;
  const stored = new Map<string, Value>();
  for (const id of storedIn(when)) if (data) stored.set(id, (await data.stored(id)) ?? null);
  for (const [id, value] of stored) {
    const fault = textComparison(
      when,
      String.raw`stored\(\s*["']${id.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}["']\s*\)`,
      value,
    );
    if (fault) throw refused('CONDITION', fault.message, fault.hint);
  }
  const lookups = data && { stored, pathExists: data.pathExists };
  return (await loadExpressions()).condition(when, facts, lookups) ? undefined : conditionIsFalse(when);
}

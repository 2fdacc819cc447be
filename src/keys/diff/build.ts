import { createHash } from 'node:crypto';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { KeyChange, StoreLines } from '../../executor/results.js';
import type { SensitiveValues } from '../../executor/secrets/sensitive-values.js';
import type { Task } from '../../executor/transaction/operation.js';
import type { ResolvedPlan } from '../../manifest/model.js';
import { type Protection } from '../../stores/index.js';
import { type PlannedKey } from '../model.js';
import { essentialsOf } from '../preview/key-change.js';
import { storeLinesOf } from '../preview/store-lines.js';
import { notingSecured, sensitiveValuesOf } from '../run/run-secrets.js';
import { buildTasks, type DecidedKeys } from '../run/tasks.js';
import { containersOfRun, protectionOfRun } from './undo-protection.js';

/** The keys' part of a run. */
export interface BuiltKeys {
  /** Empty when a key is refused. */
  readonly tasks: Task[];
  readonly stores: StoreLines[];
  /** The protection of the best-protected place that the run writes to. */
  readonly protection: Protection;
  /** Earlier runs' undo data may hold copies of these containers. Those copies get the same protection. */
  readonly containers: string[];
  readonly fingerprint: string;
  /** The secrets to hide in the output of the run's commands. */
  sensitive(): SensitiveValues;
}

/** What a comparison with the machine has decided. */
export interface ComparedKeys extends Pick<DecidedKeys, 'outcomes' | 'masterKeys' | 'ledger'> {
  readonly keys: readonly PlannedKey[];
  readonly changes: ReadonlyMap<PlannedKey, KeyChange>;
}

/** Makes the tasks, and what the diff shows beside the changes. */
export async function buildKeys(
  { keys, changes, ...rest }: ComparedKeys,
  plan: ResolvedPlan,
  view: MachineView,
  waveOf: (id: string) => number,
): Promise<BuiltKeys> {
  const [outcomes, changing] = [rest.outcomes, [...changes.keys()]];
  const isRefused = keys.some(({ refusals }) => refusals.length > 0);
  const decided = { ...rest, entries: plan.entries, changing };
  const shared = { system: view.system, overlay: view.overlay, made: new Set<string>() };
  const stores: StoreLines[] = [];
  for (const outcome of outcomes) {
    const lines = await storeLinesOf(outcome);
    if (lines) stores.push(lines);
  }
  const essentials = [...changes].map(([key, change]) => essentialsOf(key, change));
  const protection = protectionOfRun(outcomes, changing);
  return {
    tasks: isRefused ? [] : notingSecured(await buildTasks(decided, waveOf, shared), changing, protection),
    stores,
    protection,
    sensitive: () => sensitiveValuesOf(plan, keys, changing, protection),
    containers: containersOfRun(outcomes, keys),
    fingerprint: createHash('sha256').update(JSON.stringify(essentials)).digest('hex'),
  };
}

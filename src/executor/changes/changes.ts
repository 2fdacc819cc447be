import { createHash } from 'node:crypto';
import type { Problem } from '../../errors/error.js';
import type { ResolvedPlan } from '../../manifest/model.js';
import type { Protection } from '../../stores/index.js';
import type { Change, Diff, EntryStatus } from '../results.js';
import type { Task } from '../transaction/operation.js';
import { assessPlan, type EntrySelection, statusesOf } from './assess-plan.js';
import type { MachineView } from './assessment.js';
import type { KindChanges, Kinds } from './kind.js';
import { WorkGraph } from './work-graph.js';

/** A diff with the tasks that make it. */
export interface Changes {
  readonly diff: Diff;
  /** Empty if anything is refused. */
  readonly tasks: readonly Task[];
  readonly protection: Protection;
  readonly containers: readonly string[];
  /** The `defaults.appId` of the plan. */
  readonly appId?: string;
  /** The run that a rollback undoes. */
  readonly undoes?: string;
}

/** Compares a plan with the machine. It finds every refusal, and writes nothing. */
export async function computeChanges(
  kinds: Kinds,
  plan: ResolvedPlan,
  view: MachineView,
  { only, exclude }: EntrySelection = {},
): Promise<Changes> {
  const options = { only, exclude, statusOnly: false };
  const { entries, assessments, comparisons } = await assessPlan(kinds, plan, view, options);
  const graph = new WorkGraph(entries, assessments);
  const parts: KindChanges[] = [];
  for (const comparison of comparisons) {
    parts.push(await comparison.build({ entries, assessments, waveOf: (id) => graph.waveOf(id), earlier: parts }));
  }
  const all = entries.flatMap(({ id }) => assessments.get(id) ?? []);
  const found = {
    changes: all.flatMap(({ change }) => change ?? []),
    refusals: all.flatMap(({ refusals = [] }) => refusals),
    unchanged: statusesOf(entries, assessments).filter(({ id }) => !assessments.get(id)?.change),
    tasks: graph.connect(parts.flatMap(({ tasks = [] }) => tasks)),
    fingerprinted: parts.flatMap(({ fingerprinted = [] }) => fingerprinted),
  };
  return { ...changesOf(found, parts), appId: plan.defaults.appId };
}

/** Where each entry of a plan stands. No tree is surveyed. */
export async function computeStatuses(
  kinds: Kinds,
  plan: ResolvedPlan,
  view: MachineView,
  { only, exclude }: EntrySelection,
): Promise<EntryStatus[]> {
  const { entries, assessments } = await assessPlan(kinds, plan, view, { only, exclude, statusOnly: true });
  return statusesOf(entries, assessments);
}

/** The task of a single entry. */
export function ownTask(id: string, kind: Task['kind'], body: Omit<Task, 'id' | 'kind' | 'entries' | 'needs'>): Task {
  return { ...body, id, kind, entries: [id], needs: [] };
}

/** What was found about the entries one by one. */
interface Found {
  readonly changes: readonly Change[];
  readonly refusals: readonly Problem[];
  readonly unchanged?: readonly EntryStatus[];
  /** The tasks, with their `needs` already filled in. */
  readonly tasks?: readonly Task[];
  /** What the fingerprint covers beside the changes. */
  readonly fingerprinted?: readonly unknown[];
}

/** Puts the entries' changes and the kinds' parts together. */
export function changesOf(found: Found, parts: readonly KindChanges[]): Changes {
  const { changes, unchanged = [], tasks = [] } = found;
  const refusals = [...found.refusals, ...parts.flatMap((part) => part.refusals ?? [])];
  const warnings = parts.flatMap((part) => part.warnings ?? []);
  const preparations = refusals.length > 0 ? [] : parts.flatMap((part) => part.preparation?.() ?? []);
  const prepared = tasks.map((task) => ({ ...task, needs: [...preparations.map(({ id }) => id), ...task.needs] }));
  return {
    diff: {
      changes,
      unchanged,
      refusals,
      stores: parts.flatMap(({ stores = [] }) => stores),
      freedBytes: changes.reduce((sum, change) => sum + ('freedBytes' in change ? change.freedBytes : 0), 0),
      fingerprint: fingerprintOf(found),
      ...(warnings.length > 0 && { warnings }),
    },
    tasks: refusals.length > 0 ? [] : [...preparations, ...prepared],
    protection: parts.find(({ protection }) => protection)?.protection ?? { kind: 'file' },
    containers: parts.flatMap(({ containers = [] }) => containers),
  };
}

/** Sizes are left out, because those of a live directory differ from one minute to the next. */
function fingerprintOf({ changes, fingerprinted }: Found): string {
  const essentials = changes.map((change) => {
    const { id, action } = change;
    return 'from' in change ? [id, action, change.from, change.to, change.method, change.notes] : [id, action];
  });
  const text = JSON.stringify([essentials, changes.length > 0 && fingerprinted]);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

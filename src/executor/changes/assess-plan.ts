import type { Entry, ResolvedPlan } from '../../manifest/model.js';
import { orderGraph } from '../../planner/order.js';
import { throwIfAborted } from '../interruption.js';
import type { DiffOptions } from '../options.js';
import { refusalFrom } from '../refusal.js';
import type { EntryStatus } from '../results.js';
import type { Assessment, MachineView } from './assessment.js';
import { conditionData, conditionFacts, unmetCondition } from './conditions.js';
import { withMatches } from './expansion.js';
import { dataLeftBehind } from './followed-data.js';
import type { Assessments, Comparison, Kinds } from './kind.js';
import { leftOut } from './selection.js';

/** Which entries are asked for. */
export type EntrySelection = Pick<DiffOptions, 'only' | 'exclude'>;

interface AssessedPlan {
  /** In the order in which they were compared. */
  readonly entries: readonly Entry[];
  readonly assessments: Assessments;
  /** In the order of the kinds. */
  readonly comparisons: readonly Comparison<Entry>[];
}

/** Where each entry stands, by its assessment. */
export function statusesOf(entries: readonly Entry[], assessments: ReadonlyMap<string, Assessment>): EntryStatus[] {
  return entries.map((entry) => {
    const { id, kind } = entry;
    const { status = 'idle', change, refusals = [], reason = refusals[0]?.message } = assessments.get(id) ?? {};
    const pending = change !== undefined || refusals.length > 0;
    return {
      id,
      kind,
      ...(kind === 'directory' && entry.file && { file: true }),
      status,
      pending,
      ...(reason && { reason }),
    };
  });
}

/** Compares each entry of a plan with the machine, in dependency order. */
export async function assessPlan(
  kinds: Kinds,
  written: ResolvedPlan,
  view: MachineView,
  options: EntrySelection & { readonly statusOnly: boolean },
): Promise<AssessedPlan> {
  const { plan, selection } = await withMatches(kinds, written, view, options);
  const byKind = new Map<string, Comparison<Entry>>();
  for (const [name, kind] of Object.entries(kinds)) byKind.set(name, await kind.compare(plan, view, options));
  const comparisons = [...byKind.values()];
  const entries = withEdges(
    plan.entries,
    comparisons.flatMap((comparison) => comparison.edges?.() ?? []),
  );
  const skipped = leftOut(entries, selection);
  const facts = conditionFacts(view, plan);
  const data = conditionData(view, async (id) => byKind.get('key')?.stored?.(id));
  const assessments = new Map<string, Assessment>();
  /** By the id of a directory as the manifest has it: why keys that name its destination are skipped. */
  const leftBehind = new Map<string, string>();

  for (const entry of entries) {
    const { id } = entry;
    const comparison = byKind.get(entry.kind);
    throwIfAborted(view.signal);
    let reason = skipped.get(id);
    try {
      reason ??= await unmetCondition(entry.when, facts, data);
      for (const used of plan.destinationsUsed?.get(id) ?? []) reason ??= leftBehind.get(used);
      if (reason !== undefined) assessments.set(id, { status: 'skipped', reason });
    } catch (error) {
      throwIfAborted(view.signal);
      if ((await comparison?.dependsOnCondition?.(entry)) ?? true) {
        reason = 'it is refused';
        assessments.set(id, { status: 'conflict', refusals: [refusalFrom(error, id)] });
      }
    }
    const assessment = await comparison?.consider(entry, reason, assessments);
    if (assessment) assessments.set(id, assessment);
    if (entry.kind !== 'directory' || !plan.destinationsUsed) continue;
    const why = dataLeftBehind(id, assessments.get(id) ?? { status: 'idle' });
    if (why !== undefined) leftBehind.set(entry.matchOf ?? id, why);
  }
  for (const comparison of comparisons) {
    for (const [id, assessment] of await comparison.conclude(assessments)) assessments.set(id, assessment);
  }
  return { entries, assessments, comparisons };
}

/** Adds the dependencies that appear only once links are resolved, and sorts the entries again. */
function withEdges(entries: readonly Entry[], edges: readonly (readonly [string, string])[]): readonly Entry[] {
  if (edges.length === 0) return entries;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  for (const [id, need] of edges) {
    const entry = byId.get(id);
    if (entry && !entry.needs.includes(need)) byId.set(id, { ...entry, needs: [...entry.needs, need] });
  }
  return orderGraph([...byId.keys()], (id) => byId.get(id)?.needs ?? []).flatMap((id) => byId.get(id) ?? []);
}

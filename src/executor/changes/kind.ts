import type { Problem } from '../../errors/error.js';
import type { Entry, ResolvedPlan } from '../../manifest/model.js';
import type { Protection } from '../../stores/index.js';
import type { Value } from '../../values/value.js';
import type { EntryKind, StoreLines } from '../results.js';
import type { SensitiveValues } from '../secrets/sensitive-values.js';
import type { RecordedTask, Task, UndoData } from '../transaction/operation.js';
import type { TaskRules } from '../transaction/task-rules.js';
import type { Assessment, MachineView, Reversal } from './assessment.js';

/** One kind of entry: how it is compared with the machine, turned into tasks and rolled back. */
export interface Kind<Own extends Entry> extends TaskRules {
  /** Begins to compare a plan's entries of this kind with the machine. With `statusOnly`, no task is going to be built. */
  compare(plan: ResolvedPlan, view: MachineView, options: { readonly statusOnly: boolean }): Promise<Comparison<Own>>;
  /** For a kind with globs: the entries that one entry stands for on this machine. With none, it is compared itself. */
  matchesOf?(view: MachineView, entry: Own, plan: ResolvedPlan): Promise<readonly Own[]>;
  /** Begins to work out how a committed run's tasks of this kind are undone. */
  rollBack(view: MachineView, undone: UndoneRun): Rollback;
  /** For a kind that moves folders: where a real path that a run recorded is now. */
  followPath?(view: MachineView, run: string, path: string): string;
}

/** Every kind. A kind of entry that is missing here is a compile error. */
export type Kinds = { readonly [Name in EntryKind]: Kind<Extract<Entry, { kind: Name }>> };

/** What is known of the entries so far, by id. */
export type Assessments = ReadonlyMap<string, Assessment>;

/** A comparison in progress. The executor calls `consider` for each entry, then `conclude`, then `build`. It writes nothing. */
export interface Comparison<Own extends Entry> {
  /** Dependencies, as `[id, needs]`, that the plan lacks because they appear only once links are resolved. */
  edges?(): readonly (readonly [string, string])[];
  /** Whether to refuse an entry whose `when` fails to evaluate. Without this method, it is always refused. */
  dependsOnCondition?(entry: Own): Promise<boolean>;
  /** For the kind that keeps values: an entry's value before the run, which `stored()` gives. */
  stored?(id: string): Promise<Value | undefined>;
  /** Looks at one entry, in dependency order, and may assess it at once. A skipped entry comes with the reason. */
  consider(entry: Own, skipReason: string | undefined, earlier: Assessments): Promise<Assessment | undefined>;
  /** The assessments that can be made, or have to be corrected, once all entries have been considered. */
  conclude(assessments: Assessments): Promise<Iterable<readonly [string, Assessment]>>;
  build(context: BuildContext): Promise<KindChanges>;
}

/** What tasks are built from. */
export interface BuildContext {
  /** In dependency order. */
  readonly entries: readonly Entry[];
  readonly assessments: Assessments;
  /** Entries with the same number have no task between them, and so can share one. */
  waveOf(id: string): number;
  /** What the kinds before this one have built. */
  readonly earlier: readonly KindChanges[];
}

/** One kind's part of a run and of its diff. */
export interface KindChanges {
  readonly tasks?: readonly Task[];
  /** Makes a task that all others follow. It is called only if nothing is refused. */
  readonly preparation?: () => Task;
  /** Refusals that concern several entries together. */
  readonly refusals?: readonly Problem[];
  readonly warnings?: readonly string[];
  readonly stores?: readonly StoreLines[];
  /** What the fingerprint covers beside the changes themselves. */
  readonly fingerprinted?: readonly unknown[];
  /** How the run's undo data has to be protected, and the containers whose contents it holds. */
  readonly protection?: Protection;
  readonly containers?: readonly string[];
  /** The values that no output may show. */
  readonly sensitive?: () => SensitiveValues;
}

/** The committed run that a rollback undoes. */
export interface UndoneRun {
  readonly run: string;
  readonly undoData: UndoData;
  /** Where a real path that the run recorded is now. */
  placeOf(path: string): string;
}

/**
 * Works out a rollback. The executor calls `reverse` for each task, last first, and then `build`. It writes nothing.
 */
export interface Rollback {
  /** `afterCommand` says that a command runs before it, which may stop the programs that use the data. */
  reverse(task: RecordedTask, options: { readonly afterCommand: boolean }): Promise<Reversal>;
  /** For a kind that prepares volumes: how that is undone. */
  reversePreparation?(task: RecordedTask): Promise<Reversal>;
  build?(): KindChanges;
}

import type { RequiredDrive } from '../../drives/required-drive.js';
import type { Protection } from '../../stores/index.js';
import type { RunSummary } from '../results.js';
import type { RecordedTask } from '../transaction/operation.js';

/** A journal's first record. */
export interface RunHeader {
  readonly type: 'begin';
  readonly run: string;
  readonly kind: RunSummary['kind'];
  readonly name?: string;
  /** The `defaults.appId` of its plan. */
  readonly appId?: string;
  readonly startedAt: string;
  readonly home: string;
  readonly platform: string;
  readonly changes: RunSummary['changes'];
  /** How to fetch the key of the undo data. */
  readonly protection: Protection;
  /** The containers that the run rewrites. */
  readonly containers: readonly string[];
  /** The real paths of the stores and trees that the run may change. A journal of format 1 does not have them. */
  readonly claims?: readonly string[];
  readonly undoes?: string;
  /** Kept out of the history. */
  readonly ephemeral?: boolean;
}

/**
 * What became of a task that could not be undone or finished with the rest of its run. `keeping` means that its
 * directory stays in the new place, and still has to be cleaned up. `kept` and `givenUp` mean that nothing more is done
 * for it.
 */
export type Fate = 'keeping' | 'kept' | 'givenUp';

/** What a journal holds. Recovery finishes a run that has a `commit` record, and undoes any other. */
export type JournalRecord =
  | RunHeader
  | ({ readonly type: 'task'; readonly anchors: readonly RequiredDrive[] } & Omit<RecordedTask, 'steps' | 'anchors'>)
  | {
      readonly type: 'step';
      readonly task: string;
      readonly tag: string;
      readonly operation: string;
      readonly params: unknown;
    }
  | { readonly type: 'note'; readonly tag: string; readonly note: unknown }
  | { readonly type: 'done' | 'undone'; readonly tag: string }
  | { readonly type: 'fate'; readonly task: string; readonly fate: Fate }
  | { readonly type: 'commit' }
  /**
   * Written after the commit. The commit record is then not the last line, so damage to it cannot be mistaken for a
   * half-written line.
   */
  | { readonly type: 'cleanUp' };

interface Step {
  readonly tag: string;
  readonly operation: string;
  readonly params: unknown;
  readonly notes: unknown[];
  completed: boolean;
  undone: boolean;
}

/** A run as its records tell it. Tasks are in the order in which they started. */
export class RunLog {
  committed = false;
  /** By task id. Most tasks have none. */
  readonly fates = new Map<string, Fate>();
  readonly #tasks = new Map<string, RecordedTask & { steps: Step[] }>();
  readonly #steps = new Map<string, Step>();

  constructor(readonly header: RunHeader) {}

  get tasks(): RecordedTask[] {
    return [...this.#tasks.values()];
  }

  /** Whether nothing more is done for a task, because it was kept or given up. */
  isClosed({ id }: Pick<RecordedTask, 'id'>): boolean {
    return this.fates.get(id) === 'kept' || this.fates.get(id) === 'givenUp';
  }

  step(tag: string): Readonly<Step> | undefined {
    return this.#steps.get(tag);
  }

  add(record: JournalRecord): void {
    if (record.type === 'commit') this.committed = true;
    else if (record.type === 'fate') this.fates.set(record.task, record.fate);
    else if (record.type === 'task') {
      // A task with a head start is recorded twice. Its place in the order is that of its second record.
      const steps = this.#tasks.get(record.id)?.steps ?? [];
      this.#tasks.delete(record.id);
      this.#tasks.set(record.id, { ...record, steps });
    } else if (record.type === 'step') {
      const step = { ...record, notes: [], completed: false, undone: false };
      this.#steps.set(record.tag, step);
      this.#tasks.get(record.task)?.steps.push(step);
    } else if ('tag' in record) {
      const step = this.#steps.get(record.tag);
      if (!step) return;
      if (record.type === 'note') step.notes.push(record.note);
      else step[record.type === 'done' ? 'completed' : 'undone'] = true;
    }
  }
}

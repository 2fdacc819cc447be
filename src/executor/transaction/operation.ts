import type { RequiredDrive } from '../../drives/required-drive.js';
import type { Context } from '../context.js';

/** The encrypted data that undoes a run. It is the only place where decamp's own files may hold a key's value. */
export interface UndoData {
  /** Durable when it resolves. A content may come in parts. */
  put(name: string, bytes: Uint8Array | readonly Uint8Array[]): Promise<void>;
  get(name: string): Promise<Uint8Array>;
}

/** What tasks and steps share within a run. In `undo` and `finish` the signal never aborts. */
export interface RunContext extends Context {
  readonly run: string;
  readonly undoData: UndoData;
  /** Whether this is a recovery, in another process than the run began in. */
  readonly resumed: boolean;
  /** What this process has seen of the run so far, such as the time of a rename. A crash forgets it. */
  readonly memory: Map<string, bigint>;
  /** How many steps have ended so far, to tell whether anything has happened since. */
  stepsEnded(): number;
  warn(message: string): void;
  /** Lets the run go on, but makes it end in exit 6 with this message. */
  askAttention(message: string): void;
}

/** What one step sees. */
export interface StepContext<Note = never> extends RunContext {
  /** Unique to the step and safe in a file name. */
  readonly tag: string;
  /** Whether the journal says that `run` finished. If false, it may still have finished just before a crash. */
  readonly completed: boolean;
  /** What the step has noted so far. */
  readonly notes: readonly Note[];
  /** Journals a fact durably. While going back it is best effort, as the journal's disk may be full. */
  note(note: Note): void;
  /** The same while the run goes forward, with one flush for all tasks that write to the journal at this moment. */
  noteTogether(note: Note): Promise<void>;
}

/**
 * One kind of journalled step. Its parameters are plain JSON without secrets, and are on disk before `run` starts.
 * `undo` and `finish` must look at the real state of the machine. They have to work whether `run` did nothing, half or
 * all of its work. They also have to work when repeated, even after earlier steps have been undone. Each must flush
 * what it relies on, even when it finds nothing to do.
 */
export interface Operation<Params, Note = never> {
  readonly name: string;
  run(params: Params, context: StepContext<Note>): void | Promise<void>;
  /** Called for every step of a task before any of them is undone. */
  beforeUndo?(params: Params, context: StepContext<Note>): void | Promise<void>;
  undo(params: Params, context: StepContext<Note>): void | Promise<void>;
  /** Cleans up after the commit. If it throws, the run stays committed and `recover` tries again. */
  finish?(params: Params, context: StepContext<Note>): void | Promise<void>;
  /** The paths at which the step may leave user data, for telling people where each copy is. */
  places?(params: Params): readonly string[];
}

/** What a task's body sees. */
export interface TaskContext extends RunContext {
  /** Unique to the task and safe in a file name. */
  readonly tag: string;
  /** Journals a step, then runs it. */
  step<Params, Note>(operation: Operation<Params, Note>, params: Params): Promise<void>;
}

/**
 * A node of a run's graph: a sequence of steps. If a step cannot be undone, the earlier steps stay in place, and so do
 * the tasks that this one needs.
 */
export interface Task {
  readonly id: string;
  readonly kind: 'volume' | 'directory' | 'key' | 'command';
  /** The entries that it serves. */
  readonly entries: readonly string[];
  /** Ids of tasks. */
  readonly needs: readonly string[];
  /** Plain JSON, journalled for a later rollback. */
  readonly record?: unknown;
  /** The drives that must be connected to undo it. This is called when the task starts. */
  anchors?(): readonly RequiredDrive[];
  /** A quick check of what the whole run relies on. It is repeated before each step of any task, and before the commit. */
  readonly guard?: () => void;
  /** Whether it has little to do, so that more of its kind can run side by side and share their in-use checks and flushes. */
  readonly isLight?: boolean;
  /** Work that need not wait for the tasks that this one needs. Those wait for it instead. `run` gets the same context. */
  readonly headStart?: (context: TaskContext) => Promise<void>;
  run(context: TaskContext): Promise<void>;
  /**
   * Does all of `run` in one atomic and durable step, which needs no journal. If it cannot, it changes nothing and
   * returns false.
   */
  runAtOnce?(): boolean;
  /** A last check before the commit, once all tasks have run. Throwing rolls the run back. */
  confirm?(context: RunContext): Promise<void>;
}

/** A step as the journal has it. */
export interface RecordedStep {
  readonly tag: string;
  readonly operation: string;
  readonly params: unknown;
  readonly notes: readonly unknown[];
  readonly completed: boolean;
  readonly undone: boolean;
}

/** A task as the journal has it. */
export interface RecordedTask extends Omit<
  Task,
  'run' | 'headStart' | 'runAtOnce' | 'confirm' | 'anchors' | 'guard' | 'isLight'
> {
  readonly anchors: readonly RequiredDrive[];
  readonly steps: readonly RecordedStep[];
}

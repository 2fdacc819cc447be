import type { PublicProblem } from '../errors/error.js';

/** The three kinds of entry. */
export type EntryKind = 'directory' | 'key' | 'command';

/** Where a directory stands. */
export type DirectoryStatus =
  | 'local'
  | 'linked'
  | 'moved'
  | 'copied'
  | 'missing'
  | 'relinkable'
  | 'misplaced'
  | 'diverged'
  | 'conflict'
  | 'foreign'
  | 'offline';

/** Where a key stands. `missing` has a value neither at its place nor in a source. */
export type KeyStatus = 'pending' | 'migrated' | 'present' | 'missing' | 'conflict' | 'unavailable';

/** Where an entry stands. A command is `pending` or `idle`. */
export type Status = DirectoryStatus | KeyStatus | 'idle' | 'skipped' | 'interrupted';

/** One entry's status, with the reason when it is skipped or refused. */
export interface EntryStatus {
  readonly id: string;
  readonly kind: EntryKind;
  /** Present when an entry of the kind `directory` is a single file. */
  readonly file?: true;
  readonly status: Status;
  /** Whether `apply` would change it or refuse it. */
  readonly pending: boolean;
  readonly reason?: string;
}

/** What happens to a directory, or to a single file. */
export interface DirectoryChange {
  readonly id: string;
  readonly kind: 'directory';
  readonly file?: true;
  /** The id of the entry whose `match` found it. */
  readonly matchOf?: string;
  readonly action:
    'move' | 'restore' | 'relocate' | 'relink' | 'unlink' | 'create' | 'adopt' | 'release' | 'copy' | 'discard';
  readonly from: string;
  readonly to: string;
  /** Absent when no data moves. */
  readonly method?: 'copy' | 'rename';
  readonly bytes: number;
  readonly files: number;
  /** Space that the home's filesystem gains. */
  readonly freedBytes: number;
  /** What else happens, such as a link that is left behind, or a conflicting copy that is set aside. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A value as it may be shown. */
export interface ShownValue {
  readonly type: string;
  /** Shortened when long; absent when the value is sensitive. */
  readonly text?: string;
}

/** What happens at one of a key's places. */
export interface PlaceChange {
  /** The store's name and the key, for people. */
  readonly place: string;
  /** `discard` removes a value without writing it anywhere else. */
  readonly effect: 'write' | 'remove' | 'discard' | 'keep';
  readonly old?: ShownValue;
  readonly new?: ShownValue;
}

/** What happens to a key. */
export interface KeyChange {
  readonly id: string;
  readonly kind: 'key';
  readonly action: 'migrate' | 'overwrite' | 'drain' | 'rotate' | 'restore' | 'set' | 'change' | 'remove';
  /** For a pattern: how many of its matches change. */
  readonly matches?: number;
  readonly sensitive: boolean;
  readonly places: readonly PlaceChange[];
  /** What decamp chose by itself, such as a file's dialect. */
  readonly notes?: readonly string[];
  readonly warnings: readonly string[];
}

/** A command that runs. */
export interface CommandChange {
  readonly id: string;
  readonly kind: 'command';
  readonly action: 'run' | 'undo';
  /** As written, with variables unresolved. */
  readonly argv: readonly string[];
  /** With variables filled in, except those from the environment and those that are named like secrets. */
  readonly resolvedArgv?: readonly string[];
  /** The user that it runs as, if the manifest names one. */
  readonly user?: string;
}

/** What happens to one entry. */
export type Change = DirectoryChange | KeyChange | CommandChange;

/** The changed lines of a text store, without context lines and with sensitive ones masked. */
export interface StoreLines {
  readonly path: string;
  readonly lines: readonly { readonly sign: '+' | '-'; readonly line: number; readonly text: string }[];
}

/** A plan compared with this machine. */
export interface Diff {
  /** Only entries that change, in order. */
  readonly changes: readonly Change[];
  readonly unchanged: readonly EntryStatus[];
  /** Any one of these stops `apply` before its first write. */
  readonly refusals: readonly PublicProblem[];
  readonly stores: readonly StoreLines[];
  readonly freedBytes: number;
  /** Identifies these changes, for `expect`. It reveals nothing about a sensitive value. */
  readonly fingerprint: string;
  /** What is probably not meant in the plan as a whole. Absent when there is nothing to say. */
  readonly warnings?: readonly string[];
}

/** What a run did. A run that fails throws a `DecampError` instead. */
export interface RunResult {
  readonly outcome: 'applied' | 'rolledBack' | 'unchanged' | 'dryRun';
  /** Null when no run was made. */
  readonly run: string | null;
  /** In a dry run, whether anything would change. */
  readonly changed: boolean;
  readonly results: readonly Change[];
  readonly diff: Diff;
  readonly warnings: readonly string[];
  /** With `precopy`: from the start of the commands before the entry to the end of those that follow it. */
  readonly downtimeSeconds?: number;
  /** The run that a rollback undoes. */
  readonly undoes?: string;
}

/** The runs that were recovered. */
export interface RecoveryResult {
  readonly recovered: readonly {
    readonly run: string;
    readonly outcome: 'rolledBack' | 'completed' | 'cleanUpPending';
    /** The directories that could not go back, and stay in their new place. */
    readonly kept?: readonly string[];
    /** The directories that were skipped with something left undone. The warnings say what. */
    readonly givenUp?: readonly string[];
  }[];
  readonly warnings: readonly string[];
}

/** One run in the history. */
export interface RunSummary {
  readonly run: string;
  readonly kind: 'apply' | 'rollback' | 'restore';
  readonly name?: string;
  readonly startedAt: string;
  /** `committed` took effect and still stands. `undone` was rolled back later. `failed` never took effect. */
  readonly outcome: 'committed' | 'undone' | 'failed' | 'interrupted' | 'damaged';
  readonly changes: readonly { readonly id: string; readonly kind: EntryKind; readonly action: string }[];
  readonly undoes?: string;
  readonly canRollBack: boolean;
}

/** The runs whose undo data was dropped. */
export interface PruneResult {
  readonly pruned: readonly string[];
}

/** What happens while decamp works. */
export type RunEvent =
  | { readonly type: 'waiting'; readonly message: string }
  | { readonly type: 'recovering'; readonly run: string }
  | { readonly type: 'runStarted'; readonly run: string }
  | { readonly type: 'entryStarted' | 'entryFinished' | 'entryUndone'; readonly id: string }
  | {
      readonly type: 'progress';
      readonly id: string;
      readonly bytes: number;
      readonly totalBytes: number;
      readonly entries: number;
      readonly totalEntries: number;
    }
  | {
      readonly type: 'commandRunning';
      readonly id: string;
      readonly resolvedArgv: readonly string[];
      readonly seconds: number;
    }
  | { readonly type: 'reused'; readonly id: string; readonly bytes: number }
  | { readonly type: 'rollingBack'; readonly run: string; readonly reason: string }
  | { readonly type: 'committed'; readonly run: string }
  | { readonly type: 'warning'; readonly message: string };

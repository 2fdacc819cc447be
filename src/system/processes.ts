/** A program to run: an argument list, never a shell line. */
export interface Invocation {
  readonly argv: readonly string[];
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Root runs the program as this user, with little of its own environment and without `input`. */
  readonly user?: string;
  readonly input?: Uint8Array;
  readonly timeoutMs?: number;
  /** Ends the program and all that it started: SIGTERM to its process group, soon followed by SIGKILL. */
  readonly signal?: AbortSignal;
  readonly onStart?: (started: ProcessIdentity) => void;
}

/** How a program ended. */
export interface Completion {
  /** Absent when a signal ended it. */
  readonly exitCode?: number;
  readonly signal?: string;
  readonly timedOut: boolean;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** Set when `stdout` is only the last 64 MiB of what was written. `stderr` is always cut to its last MiB. */
  readonly truncated?: true;
}

/** A process id with what tells it from a later process of the same id. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly birth: string;
}

/** A process that has a path open or mapped, runs it, or works in it. */
export interface Holder {
  readonly pid: number;
  readonly name: string;
  readonly path: string;
}

/** Other processes. */
export interface Processes {
  /** Resolves when the program itself exits, even if a daemon that it started lives on. Rejects if it cannot start. */
  run(invocation: Invocation): Promise<Completion>;
  /** Ends the process group of a program that a killed run left running. */
  endGroup(leader: ProcessIdentity): Promise<void>;
  /**
   * Who uses anything at or under a real path. Of this process, only open files count, not directories or code. The
   * answer comes from a look that starts after the call. But calls with the same `occasion` all share the first one's
   * look, so those may only inform or refuse early.
   */
  holdersOf(directory: string, occasion?: object): Promise<Holder[]>;
  /** Who holds a `flock` on the path, where the system tells. */
  lockHolderOf(path: string): Holder | undefined;
}

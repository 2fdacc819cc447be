/** Threads that run tasks on big trees. Their effects go to the machine directly, not through the caller's `System`. */
export interface Workers {
  /** Starts them, once. Resolves to how many tasks they should be given at a time; with 0, all work stays inline. */
  start(): Promise<number>;
  /** Runs a task on the least busy thread. `job` is what many tasks share, and is sent to a thread only once. */
  run(job: object, task: unknown): Promise<unknown>;
  /** A `filesystem` flush of `Trees` that runs beside the tasks. Only for use once `start` has given threads. */
  flush(descriptor: number): Promise<void>;
}

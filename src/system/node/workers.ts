import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { calls } from '../posix/calls.js';
import type { Workers } from '../workers.js';

interface Thread {
  readonly worker: Worker;
  /** Answers come in the order of the tasks. */
  readonly waiting: { resolve(answer: unknown): void; reject(error: unknown): void }[];
  job?: object;
}

// One task to run and one in the queue, so that a thread never waits for the main one.
const TASKS_PER_THREAD = 2;
// Each thread costs about 20 MB, and a disk gains little from more.
const MOST_THREADS = 4;

const threads = new Set<Thread>();
let starting: Promise<number> | undefined;

async function startThread(): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(createRequire(import.meta.url).resolve('#tree-worker'), {
    execArgv: [],
    // Far more than a task needs; with a smaller ceiling, V8 collects garbage sooner.
    resourceLimits: { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: 1024 },
  });
  const thread: Thread = { worker, waiting: [] };
  let failure: unknown = new Error('A worker thread ended unexpectedly.');
  await new Promise((resolve, reject) => {
    thread.waiting.push({ resolve, reject });
    worker.on('message', (answer) => {
      thread.waiting.shift()?.resolve(answer);
      if (thread.waiting.length === 0) worker.unref();
    });
    worker.on('error', (error) => (failure = error));
    worker.on('exit', () => {
      if (threads.delete(thread)) starting = undefined;
      for (const task of thread.waiting.splice(0)) task.reject(failure);
    });
  });
  threads.add(thread);
}

async function startThreads(): Promise<number> {
  const wanted = Math.min(Math.max(availableParallelism(), 2), MOST_THREADS);
  // An application that bundles decamp may have no worker file. It gets the same work done on one thread.
  await Promise.allSettled(Array.from({ length: wanted - threads.size }, startThread));
  return threads.size * TASKS_PER_THREAD;
}

/** Worker threads that stay warm between calls without keeping the process alive. */
export const realWorkers: Workers = {
  start: () => (starting ??= startThreads()),

  run: (job, task) =>
    new Promise((resolve, reject) => {
      const [thread] = [...threads].sort((first, second) => first.waiting.length - second.waiting.length);
      if (!thread) throw new Error('No worker thread is running.');
      thread.worker.postMessage({ job: thread.job === job ? undefined : job, task });
      thread.job = job;
      thread.waiting.push({ resolve, reject });
      thread.worker.ref();
    }),

  flush: calls.flushInBackground,
};

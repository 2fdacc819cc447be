import { setImmediate } from 'node:timers/promises';
import type { System } from '../../system/system.js';
import type { Batch } from '../walk/walk.js';
import { type Answer, doTask, runWorkerTask, type tasks } from './tasks.js';

type Name = keyof typeof tasks;
type Task<N extends Name> = Parameters<(typeof tasks)[N]>[2];
type Result<N extends Name> = ReturnType<(typeof tasks)[N]>;

/** Tasks of one kind to get through. */
export interface Schedule<N extends Name> {
  readonly name: N;
  readonly settings: Parameters<(typeof tasks)[N]>[1];
  /** How many tasks are done inline before threads are called in. */
  readonly inlineTasks: number;
  readonly signal: AbortSignal | undefined;
  /** Undefined when there is none for now. A result may lead to more. */
  next(): Task<N> | undefined;
  done(result: Result<N>, task: Task<N>): void;
}

/** Lets signals and other work in, and throws if the caller has given up. */
export async function pause(signal: AbortSignal | undefined): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

/** Does tasks until none is left: inline at first, and on threads once they are up. None is running when it settles. */
export async function runTasks<N extends Name>(system: System, schedule: Schedule<N>): Promise<void> {
  const job = { name: schedule.name, settings: schedule.settings };
  const running = new Set<Promise<void>>();
  const failures: unknown[] = [];
  let slots = 0;
  let wake = (): void => {};

  const send = (task: Task<N>): void => {
    const sent: Promise<void> = system.workers
      .run(job, task)
      .then((answer) => schedule.done(runWorkerTask(answer as Answer) as Result<N>, task))
      .catch((error: unknown) => void failures.push(error))
      .finally(() => {
        running.delete(sent);
        wake();
      });
    running.add(sent);
  };

  try {
    for (let inline = 0; ;) {
      if (slots === 0) {
        if (inline++ === schedule.inlineTasks) {
          system.workers.start().then(
            (count) => (slots = count),
            (error: unknown) => failures.push(error),
          );
        }
        await pause(schedule.signal);
      }
      schedule.signal?.throwIfAborted();
      if (failures.length > 0) throw failures[0];
      const task = slots === 0 || running.size < slots ? schedule.next() : undefined;
      if (task === undefined) {
        if (running.size === 0) return;
        await new Promise<void>((resolve) => (wake = resolve));
      } else if (slots > 0) send(task);
      else schedule.done(doTask(system, job, task) as Result<N>, task);
    }
  } finally {
    await Promise.all(running);
  }
}

/** Takes a share of a walk's stack that leaves enough for the other threads. */
export function takeBatches(stack: Batch[]): Batch[] | undefined {
  return stack.length === 0 ? undefined : stack.splice(-Math.min(64, Math.ceil(stack.length / 4)));
}

/** Adds to a list. Spread arguments would overflow the call stack on a long one. */
export function append<T>(list: T[], more: Iterable<T>): void {
  for (const item of more) list.push(item);
}

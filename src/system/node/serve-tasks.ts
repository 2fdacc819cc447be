import { parentPort } from 'node:worker_threads';

/** The worker's end of `Workers`: says that it is ready, then answers each task in turn. */
export function serveTasks<Job>(answer: (job: Job, task: unknown) => unknown): void {
  let job: Job;
  parentPort?.on('message', (message: { job?: Job; task: unknown }) => {
    job = message.job ?? job;
    parentPort?.postMessage(answer(job, message.task));
  });
  parentPort?.postMessage('ready');
}

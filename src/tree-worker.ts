import { answerTask, type WorkerRequest } from './tree/workers/tasks.js';
import { realTrees } from './system/posix/trees.js';
import { serveTasks } from './system/node/serve-tasks.js';

const effects = { trees: realTrees, clock: { now: Date.now } };

serveTasks((job: WorkerRequest, task) => answerTask(effects, job, task));

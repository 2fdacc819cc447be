import { realTrees } from './system/real-trees.js';
import { serveTasks } from './system/serve-tasks.js';
import { answerTask, type WorkerRequest } from './tree/workers/tasks.js';

const effects = { trees: realTrees, clock: { now: Date.now } };

serveTasks((job: WorkerRequest, task) => answerTask(effects, job, task));

import { answerTask, type Job } from './directories/tree/tasks.js';
import { realTrees } from './system/posix/trees.js';
import { serveTasks } from './system/node/serve-tasks.js';

const effects = { trees: realTrees, clock: { now: Date.now } };

serveTasks((job: Job, task) => answerTask(effects, job, task));

import { answerTask, type Job } from './tree/workers/tasks.js';
import { realTrees } from './system/real-trees.js';
import { serveTasks } from './system/serve-tasks.js';

const effects = { trees: realTrees, clock: { now: Date.now } };

serveTasks((job: Job, task) => answerTask(effects, job, task));

import { dirname } from 'node:path';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { RecordedStep } from '../../executor/transaction/operation.js';
import { type StageCopy, stageCopy } from './operations/stage-copy.js';

/** What an interrupted run leaves to the apply that recovers it. */
export interface Staged {
  /** Staging folders by `<source>\0<folder that they lie in>`. */
  readonly copies: ReadonlyMap<string, string>;
  /** The steps that prepared the volumes for them. */
  readonly groundwork: readonly Pick<RecordedStep, 'operation' | 'params'>[];
}

/** Whether a step stays in place while its copy is reused. */
export function isReusable(step: RecordedStep): boolean {
  return step.operation === stageCopy.name;
}

/** The copies that an interrupted run began; undefined when there are none. */
export function stagedBy({ system: { files }, recovery }: MachineView): Staged | undefined {
  const tasks = recovery?.leftForReuse ?? [];
  const steps = tasks.flatMap((task) => task.steps).filter((step) => step.operation === stageCopy.name && !step.undone);
  if (steps.length === 0) return undefined;
  const stages = steps.map((step) => step.params as StageCopy).filter(({ staging }) => files.stat(staging));
  return {
    copies: new Map(stages.map(({ source, staging }) => [`${source}\0${dirname(staging)}`, staging])),
    groundwork: tasks
      .filter((task) => task.kind === 'volume')
      .flatMap((task) => task.steps.map(({ operation, params }) => ({ operation, params }))),
  };
}

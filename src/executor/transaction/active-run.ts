import { requirePresent } from '../../drives/required-drive.js';
import type { Context } from '../context.js';
import type { Journal } from '../journal/journal.js';
import type { RecordedStep, RecordedTask, RunContext, StepContext, UndoData } from './operation.js';
import { loadOperation, type OpenRun, type RulesTable } from './task-rules.js';

/** A run that is being made or recovered, with what it has to tell at its end. */
export class ActiveRun implements OpenRun {
  readonly warnings: string[] = [];
  readonly attention: string[] = [];
  /** Counts the steps that have come to an end. */
  stepsEnded = 0;
  /** This context's signal never aborts, because undoing and cleaning up must not be interrupted. */
  readonly context: RunContext;

  constructor(
    context: Context,
    readonly rules: RulesTable,
    readonly journal: Journal,
    undoData: UndoData,
    resumed: boolean,
  ) {
    const { run, home, platform } = journal.log.header;
    this.context = {
      ...context,
      home,
      platform,
      run,
      undoData,
      resumed,
      memory: new Map(),
      signal: new AbortController().signal,
      stepsEnded: () => this.stepsEnded,
      warn: (message) => {
        this.warnings.push(message);
        context.emit({ type: 'warning', message });
      },
      askAttention: (message) => void this.attention.push(message),
    };
  }

  /**
   * Runs the `finish` of each of a task's steps. All of the task's drives must be connected, unless `isAway` says which
   * steps to skip.
   */
  async finishSteps(task: RecordedTask, isAway?: (step: RecordedStep) => boolean): Promise<void> {
    for (const step of task.steps) {
      const { finish } = await loadOperation(this.rules, task, step.operation);
      if (!finish || isAway?.(step)) continue;
      if (!isAway) requirePresent(this.context.system.files, task.anchors);
      await finish(step.params, this.stepContext(step.tag));
    }
  }

  /**
   * The context of one step. A signal is passed only while the run goes forward. Then a note that cannot be written is
   * an error.
   */
  stepContext<Note>(tag: string, signal?: AbortSignal): StepContext<Note> {
    const { journal } = this;
    const step = journal.log.step(tag);
    return {
      ...this.context,
      signal: signal ?? this.context.signal,
      tag,
      completed: step?.completed ?? false,
      notes: (step?.notes ?? []) as readonly Note[],
      note: (note) => journal[signal ? 'append' : 'tryAppend']({ type: 'note', tag, note }),
      noteTogether: (note) => journal.appendTogether({ type: 'note', tag, note }),
    };
  }
}

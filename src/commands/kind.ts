import type { Assessment, MachineView } from '../executor/changes/assessment.js';
import { ownTask } from '../executor/changes/changes.js';
import type { Comparison, Kind } from '../executor/changes/kind.js';
import type { CommandEntry, ResolvedPlan } from '../manifest/model.js';
import { runCommand } from './run-command.js';
import { commandFingerprint, commandTask, reverseCommand, triggered } from './tasks.js';

/** Entries that run a program when something else changes. */
export const commandKind: Kind<CommandEntry> = {
  compare: async (plan, view) => compareCommands(plan, view),
  rollBack: (_, { undoData }) => ({ reverse: (task) => reverseCommand(task, undoData) }),
  operations: async () => [runCommand],
  canBeSkipped: true,
};

function compareCommands(plan: ResolvedPlan, view: MachineView): Comparison<CommandEntry> {
  const candidates: CommandEntry[] = [];
  return {
    async consider(entry, skipReason) {
      if (skipReason === undefined) candidates.push(entry);
      return undefined;
    },

    async conclude(assessments) {
      const changed = new Set([...assessments].filter(([, { change }]) => change).map(([id]) => id));
      const running = triggered(candidates, changed);
      return candidates.map(({ id }): [string, Assessment] => {
        if (!running.has(id)) return [id, { status: 'idle', reason: 'nothing that it names changes' }];
        const argv = plan.writtenCommands.get(id)?.run ?? [];
        return [id, { status: 'pending', change: { id, kind: 'command', action: 'run', argv } }];
      });
    },

    async build({ assessments, earlier }) {
      const running = candidates.filter(({ id }) => assessments.get(id)?.change);
      const sensitive = running.length > 0 ? earlier.find((part) => part.sensitive)?.sensitive?.() : undefined;
      return {
        tasks: running.map((entry) => ownTask(entry.id, 'command', commandTask(view, plan, entry, sensitive))),
        fingerprinted: [running.map((entry) => commandFingerprint(view, plan, entry))],
      };
    },
  };
}

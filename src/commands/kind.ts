import type { Assessment, MachineView } from '../executor/changes/assessment.js';
import { ownTask } from '../executor/changes/changes.js';
import type { Comparison, Kind } from '../executor/changes/kind.js';
import type { CommandEntry, ResolvedPlan } from '../manifest/model.js';
import { objectionToUser } from './other-user.js';
import { runCommand } from './run-command.js';
import { commandFingerprint, commandTask, reverseCommand, shownCommand, triggered } from './tasks.js';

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
      const found = new Map<string, Assessment>();
      for (const entry of candidates) {
        const idle = { status: 'idle', reason: 'nothing that it names changes' } as const;
        found.set(entry.id, running.has(entry.id) ? await assessRunning(plan, view, entry) : idle);
      }
      return found;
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

async function assessRunning(plan: ResolvedPlan, view: MachineView, entry: CommandEntry): Promise<Assessment> {
  const { id, user } = entry;
  const objection = user === undefined ? undefined : await objectionToUser(view.system, user);
  if (objection) return { status: 'conflict', refusals: [{ ...objection, id }] };
  const argv = plan.writtenCommands.get(id)?.run ?? [];
  const resolvedArgv = shownCommand(view, plan, entry).run;
  return { status: 'pending', change: { id, kind: 'command', action: 'run', argv, resolvedArgv, user } };
}

import { dirname } from 'node:path';
import type { MachineView } from '../../executor/changes/assessment.js';
import { holds } from '../../system/paths.js';
import type { Holder } from '../../system/processes.js';
import type { System } from '../../system/system.js';

const scans = new WeakMap<MachineView, Map<string, Promise<readonly Holder[]>>>();

/**
 * The system for the in-use checks of a glob's matches in the diff. It looks through all processes once for each folder,
 * not once for each match. The run looks again before it moves a match.
 */
export function scanningByFolder(view: MachineView): System {
  const { system } = view;
  const byFolder = scans.get(view) ?? new Map<string, Promise<readonly Holder[]>>();
  scans.set(view, byFolder);
  async function holdersOf(tree: string): Promise<Holder[]> {
    const scan = byFolder.get(dirname(tree)) ?? system.processes.holdersOf(dirname(tree));
    byFolder.set(dirname(tree), scan);
    return (await scan).filter(({ path }) => holds(tree, path));
  }
  return { ...system, processes: { ...system.processes, holdersOf } };
}

import type { MachineView } from '../executor/changes/assessment.js';
import { ownTask } from '../executor/changes/changes.js';
import type { KindChanges } from '../executor/changes/kind.js';
import type { CheckedMoves } from './diff/checked-moves.js';
import { foldedDestinations, landingsInside } from './diff/collisions.js';
import { shortages } from './diff/space.js';
import { prepareVolumes } from './run/prepare-volumes.js';
import { directoryTask } from './run/task.js';

/** The directories' part of a run: a task for each, the preparation of their volumes, and what they cannot do together. */
export function directoryChanges(view: MachineView, works: readonly CheckedMoves[]): KindChanges {
  const demands = works.flatMap(({ demand }) => demand ?? []);
  return {
    tasks: works.map((work) => ownTask(work.record.id, 'directory', directoryTask(view, work))),
    preparation: works.length > 0 ? () => prepareVolumes(view, works) : undefined,
    refusals: [...landingsInside(works), ...foldedDestinations(works), ...shortages(view.system.files, demands)],
  };
}

import { dirname } from 'node:path';
import { linkAt, nearestExisting, realNameOf } from '../../drives/real-path.js';
import { type FoundVolume, unmountedAbove } from '../../drives/volume.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import { driveAwayAt } from './past.js';

/** A folder above a real path may itself have moved, to a drive that is away. */
export function behindDanglingLink({ system: { files } }: MachineView, path: string): FoundVolume['away'] {
  const above = nearestExisting(files, dirname(path));
  const text = linkAt(files, above);
  if (text === undefined) return undefined;
  return { message: `${above} is a link to ${text}, which is not there`, hint: 'Connect the drive that holds it.' };
}

/** Why the drive of a `to` counts as away. Its missing parents would otherwise be made in a bare mount point. */
export async function awayFrom(context: MachineView, to: string): Promise<FoundVolume['away']> {
  const { system } = context;
  const real = realNameOf(system.files, to);
  if (system.files.stat(real)) return undefined;
  const mountPoint = driveAwayAt(context, to) ?? unmountedAbove(system, await system.machine.mounts(), dirname(real));
  if (mountPoint === undefined) return behindDanglingLink(context, real);
  return { message: `the drive at ${mountPoint} is not there`, hint: 'Mount it, or name another place with "to".' };
}

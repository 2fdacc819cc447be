import { dirname } from 'node:path';
import { mountOf } from '../../drives/volume.js';
import type { Mount } from '../../system/machine.js';
import type { System } from '../../system/system.js';
import { type Abilities, abilitiesOfType, limitsOfType, nameLimitIn, type SurveyOptions } from '../../tree/index.js';
import { isModeless } from '../marker.js';

/** How to survey a tree for a copy to another filesystem. */
export type CopySurveyOptions = Pick<SurveyOptions, 'opensAll' | 'readsExtents' | 'ownerless'> & {
  readonly abilities: Abilities;
};

const typeAt = (mounts: readonly Mount[], path: string): string => mountOf(mounts, path)?.type ?? '';

/** Whether files at a real path may share their blocks, or be compressed, without `du` showing it. */
export function mayShareBlocks(mounts: readonly Mount[], path: string): boolean {
  return ['btrfs', 'xfs', 'bcachefs'].includes(typeAt(mounts, path));
}

/** Whether two real paths draw on the same free space. Btrfs gives each subvolume a device number of its own. */
export function shareSpace({ files }: System, mounts: readonly Mount[], first: string, second: string): boolean {
  if (files.stat(first)?.dev === files.stat(second)?.dev) return true;
  return typeAt(mounts, first) === 'btrfs' && mountOf(mounts, first)?.device === mountOf(mounts, second)?.device;
}

/** Whether a tree's owner is only the user who mounted its drive. Both exFAT and NTFS show as `fuseblk`. */
function hasMadeUpOwners({ files }: System, type: string, tree: string): boolean {
  return abilitiesOfType(type).lacks.includes('owners') || (type === 'fuseblk' && isModeless(files, tree));
}

/** What can be known without writing about a copy from one existing folder into another. */
export function copySurveyOptions(
  system: System,
  mounts: readonly Mount[],
  origin: string,
  target: string,
): CopySurveyOptions {
  const limitsAt = (path: string) => limitsOfType(typeAt(mounts, path), system.files.space(path).blockSize);
  const [had, gets] = [limitsAt(origin), limitsAt(target)];
  const isUnknown = gets.attribute === Infinity;
  const folder = system.files.stat(target)?.kind === 'directory' ? target : dirname(target);
  const limits = { ...gets, ...nameLimitIn(system.trees, folder) };
  return {
    abilities: { ...abilitiesOfType(typeAt(mounts, target)), limits },
    opensAll: isUnknown || had.attribute > gets.attribute || had.attributes > gets.attributes,
    readsExtents: mayShareBlocks(mounts, origin),
    ownerless: hasMadeUpOwners(system, typeAt(mounts, origin), origin),
  };
}

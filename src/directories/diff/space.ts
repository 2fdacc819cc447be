import prettyBytes from 'pretty-bytes';
import type { Problem } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import type { Abilities, Survey } from '../../tree/contract.js';

/** Room that a copy takes on the filesystem of an existing folder. */
export interface SpaceNeeded {
  readonly id: string;
  readonly folder: string;
  readonly bytes: number;
  readonly inodes: number;
}

const inventoryBytesPerEntry = 160;

/** What a copy of a tree is likely to take. */
export function roomFor(
  survey: Survey,
  abilities: Abilities,
  blockSize: number,
): Pick<SpaceNeeded, 'bytes' | 'inodes'> {
  const { bytes, diskBytes, expandedBytes, entries } = survey;
  const expands = !abilities.holes || abilities.lacks.includes('hardLinks');
  // The source's own use of blocks is the best guess, unless it compresses or has far larger blocks.
  const data = expands
    ? expandedBytes + (entries * blockSize) / 2
    : Math.max(bytes, Math.min(diskBytes, bytes + entries * blockSize));
  return { bytes: Math.ceil(data) + entries * inventoryBytesPerEntry, inodes: entries + 3 };
}

/** Sums the demands on each filesystem. No space comes free before the commit, so all copies must fit at once. */
export function shortages(files: Files, demands: readonly SpaceNeeded[]): Problem[] {
  const byDevice = new Map<bigint | undefined, SpaceNeeded[]>();
  for (const demand of demands) {
    const device = files.stat(demand.folder)?.dev;
    byDevice.set(device, [...(byDevice.get(device) ?? []), demand]);
  }
  return [...byDevice.values()].flatMap((group) => {
    const [{ id, folder }] = group as [SpaceNeeded];
    const { freeBytes, freeInodes = Infinity } = files.space(folder);
    const sum = (field: 'bytes' | 'inodes') => group.reduce((total, demand) => total + demand[field], 0);
    const who = group.length === 1 ? 'the copy needs' : `${group.map((demand) => demand.id).join(', ')} together need`;
    const size = (bytes: number) => `${prettyBytes(bytes, { binary: true })} (${bytes} bytes)`;
    const shortage = (needed: string, free: string): Problem => ({
      id,
      code: 'NO_SPACE',
      message: `${who} ${needed} on ${folder}, which has ${free} free`,
      hint: 'Free some space there, or move fewer directories with --only.',
    });
    if (sum('bytes') > freeBytes) return shortage(size(sum('bytes')), size(freeBytes));
    return sum('inodes') > freeInodes ? shortage(`${sum('inodes')} inodes`, String(freeInodes)) : [];
  });
}

import { basename, dirname, join, relative } from 'node:path';
import { lineageOf } from '../../drives/real-path.js';
import { mountOf } from '../../drives/volume.js';
import type { Problem } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import type { Mount } from '../../system/machine.js';
import { holds } from '../../system/paths.js';
import { treesTakenBy } from '../moves.js';
import type { CheckedMoves } from './checked-moves.js';

interface Claimant {
  readonly id: string;
  readonly paths?: readonly string[];
}

/** Entries whose places are the same or hold one another once links, variables and bind mounts are seen through. */
export function collisions(files: Files, entries: readonly Claimant[]): (Problem & { readonly id: string })[] {
  if (entries.length < 2) return [];
  const inodes = new Map<string, string>();
  /** The inode where there is one, and otherwise the name under the nearest that there is. */
  function keyOf(path: string): string {
    let key = inodes.get(path);
    if (key === undefined) {
      const stat = files.stat(path);
      key = stat ? `${stat.dev}:${stat.ino}` : `${keyOf(dirname(path))}/${basename(path)}`;
      inodes.set(path, key);
    }
    return key;
  }

  const places = entries.flatMap(({ id, paths = [] }) => paths.map((path) => ({ id, path })));
  const owners = new Map(places.toReversed().map((place) => [keyOf(place.path), place]));
  const found = new Map<string, Problem & { readonly id: string }>();
  for (const { id, path } of places) {
    const other = lineageOf(path)
      .map((folder) => owners.get(keyOf(folder)))
      .find((owner) => owner && owner.id !== id);
    if (!other || found.has(id)) continue;
    const message = `${id} and ${other.id} overlap: ${path} is or lies in ${other.path}`;
    found.set(id, { id, code: 'ENTRIES_OVERLAP', message, hint: 'Keep one of the two, or give them separate places.' });
  }
  return [...found.values()];
}

/** A real path as its filesystem knows it, which is the same under every bind mount. */
function withinFilesystem(mounts: readonly Mount[], path: string): string {
  const { device = '', root, path: mountPoint = '/' } = mountOf(mounts, path) ?? {};
  return root === undefined ? path : join('/', device, root, relative(mountPoint, path));
}

/** Copies that would land in a tree that is moving, because their volume is a bind mount of a folder in it. */
export function landingsInside(works: readonly CheckedMoves[]): Problem[] {
  const trees = works.flatMap(({ record }) => treesTakenBy(record.moves));
  return works.flatMap(({ record: { id }, transferPlan, mounts }) => {
    const to = transferPlan?.transfer.to;
    const landing = to && withinFilesystem(mounts, dirname(to));
    const tree = landing && trees.find((path) => holds(withinFilesystem(mounts, path), landing));
    if (!tree) return [];
    return { id, code: 'SAME_PLACE', message: `${to} lies in ${tree}`, hint: 'Choose a volume outside the directory.' };
  });
}

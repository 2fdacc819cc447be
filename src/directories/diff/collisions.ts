import { basename, dirname, join, relative } from 'node:path';
import { lineageOf } from '../../drives/real-path.js';
import { mountOf } from '../../drives/volume.js';
import type { Problem } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import type { Mount } from '../../system/machine.js';
import { bytesOf } from '../../system/trees.js';
import { foldedName } from '../../tree/walk/names.js';
import { treesAtRest } from '../moves.js';
import type { CheckedMoves } from './checked-moves.js';

interface Claimant {
  readonly id: string;
  readonly paths?: readonly string[];
  /** It only reads its paths, except the last, which is its destination. */
  readonly isCopied?: boolean;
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
      // Two hard links are two files, each of which can move.
      key = stat?.kind === 'directory' ? `${stat.dev}:${stat.ino}` : `${keyOf(dirname(path))}/${basename(path)}`;
      inodes.set(path, key);
    }
    return key;
  }

  const places = entries.flatMap(({ id, paths = [], isCopied }) =>
    paths.map((path, index) => ({ id, path, isRead: isCopied && index < paths.length - 1 })),
  );
  const byKey = (all: typeof places) => new Map(all.toReversed().map((place) => [keyOf(place.path), place]));
  const [owners, writers] = [byKey(places), byKey(places.filter(({ isRead }) => !isRead))];
  const found = new Map<string, Problem & { readonly id: string }>();
  for (const { id, path, isRead } of places) {
    const other = lineageOf(path)
      .map((folder) => (isRead ? writers : owners).get(keyOf(folder)))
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
  const trees = new Map(
    works.flatMap(({ record, mounts }) =>
      treesAtRest(record.moves).map((path) => [withinFilesystem(mounts, path), path]),
    ),
  );
  return works.flatMap(({ record: { id }, transferPlan, mounts }) => {
    const to = transferPlan?.transfer.to;
    const landing = to && withinFilesystem(mounts, dirname(to));
    const tree = landing && lineageOf(landing).flatMap((folder) => trees.get(folder) ?? [])[0];
    if (!tree) return [];
    return { id, code: 'SAME_PLACE', message: `${to} lies in ${tree}`, hint: 'Choose a volume outside the directory.' };
  });
}

/** Copies whose destinations differ only in what their filesystem ignores, such as the case of a letter. */
export function foldedDestinations(works: readonly CheckedMoves[]): Problem[] {
  const taken = new Map<string, string>();
  return works.flatMap(({ record: { id }, transferPlan }) => {
    if (!transferPlan) return [];
    const { to } = transferPlan.transfer;
    const folded = foldedName(bytesOf(to), transferPlan.abilities);
    const other = taken.get(folded);
    taken.set(folded, id);
    if (other === undefined) return [];
    const message = `${id} and ${other} have one destination, ${to}, as their filesystem compares names`;
    return { id, code: 'ENTRIES_OVERLAP', message, hint: 'Rename or exclude one of the two.' };
  });
}

import { entryOf, type Packed, visitEntries } from './entry-codec.js';
import { located } from './errors.js';
import { type Root, withFolders } from './folders.js';
import { split } from './names.js';
import { type Entry, isUntouched, type Side } from './state.js';
import type { Effects } from './walk.js';

/** The entries among some of an inventory's that one stat cannot show to be unchanged on a side. */
export function findSuspects(
  { trees }: Effects,
  { root, side }: { readonly root: Root; readonly side: Side },
  packed: Packed,
): Entry[] {
  const suspects: Entry[] = [];
  withFolders(trees, root, (folders) => {
    visitEntries(packed, (path, stateOn) => {
      try {
        const [folder, name] = split(path);
        const at = folders.find(folder);
        const inode = at === undefined ? undefined : trees.stat(at, name);
        const state = stateOn(side);
        const isAbsent = !inode || inode.kind === 'socket';
        if (state ? isAbsent || !isUntouched(inode, state, side) : !isAbsent) suspects.push(entryOf(path, stateOn));
      } catch (error) {
        throw located(error, root.path, path);
      }
    });
  });
  return suspects;
}

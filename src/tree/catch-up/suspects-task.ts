import type { Inode } from '../../system/trees.js';
import { hashStep, wholeOf } from '../content.js';
import { GONE, located, unless } from '../errors.js';
import { type Block, type InventoryFile, payloadOf } from '../inventory/blocks.js';
import { entryOf, type Packed, visitEntries } from '../inventory/entry-codec.js';
import {
  type InventoryEntry,
  hasSameStamp,
  isUntouched,
  looksSame,
  type Side,
  type State,
} from '../inventory/state.js';
import { closing, inodeOf, type Root, withFolders } from '../walk/folders.js';
import { split } from '../walk/names.js';
import { type Effects, TASK_BYTES } from '../walk/walk.js';

/**
 * The entries among some of an inventory's that may have changed on a side. Where times prove nothing about content,
 * small files are read here, on a thread. Large and sparse ones become suspects, which are read in steps.
 */
export function findSuspects(
  { trees }: Effects,
  tree: { readonly root: Root; readonly side: Side; readonly inventory: InventoryFile },
  entries: Block | Packed,
): InventoryEntry[] {
  const { root, side } = tree;
  const suspects: InventoryEntry[] = [];
  let bytes = 0;

  const isAsRecorded = (at: number, name: string, inode: Inode, state: State): boolean => {
    if (inode.storage === 'dataless') return false;
    if (isUntouched(inode, state, tree)) return true;
    const range = wholeOf(inode);
    const isQuick = !range.sparse && inode.size <= TASK_BYTES && bytes < 2 * TASK_BYTES;
    if (!isQuick || !hasSameStamp(inode, state, side)) return false;
    bytes += inode.size;
    const file = unless(GONE, () => trees.open(at, name, 'read'));
    const isSame = (open: number): boolean =>
      looksSame(inodeOf(trees, open), state) && hashStep(trees, open, range).hash === state.hash;
    return file !== undefined && closing(trees, file, isSame);
  };

  const packed =
    typeof entries === 'string' ? Buffer.from(entries, 'latin1') : payloadOf(trees, tree.inventory, entries);
  withFolders(trees, root, (folders) => {
    visitEntries(packed, (path, stateOn) => {
      try {
        const [folder, name] = split(path);
        const at = folders.find(folder);
        const inode = at === undefined ? undefined : trees.stat(at, name);
        const state = stateOn(side);
        const isAbsent = at === undefined || !inode || inode.kind === 'socket';
        if (isAbsent ? state : !state || !isAsRecorded(at, name, inode, state)) suspects.push(entryOf(path, stateOn));
      } catch (error) {
        throw located(error, root.path, path);
      }
    });
  });
  return suspects;
}

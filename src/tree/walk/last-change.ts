import type { System } from '../../system/system.js';
import { GONE, naming, unless } from '../errors.js';
import { pause } from '../workers/schedule.js';
import { Folders, withRoot } from './folders.js';
import { childOf, namesIn } from './names.js';

/** The time of the latest change to anything in a tree. Renaming the tree itself does not count. */
export function lastChangeIn({ trees }: System, path: string): Promise<bigint> {
  return withRoot(trees, path, async (root) => {
    const folders = new Folders(trees, root);
    let latest = root.inode.mtimeNs;
    try {
      for (let waiting = [''], folder; (folder = waiting.pop()) !== undefined; await pause(undefined)) {
        const at = folders.find(folder);
        if (at === undefined) continue;
        for (const name of namesIn(naming(path, folder, () => unless(GONE, () => trees.list(at))) ?? [])) {
          const inode = naming(path, folder, () => trees.stat(at, name));
          if (inode && inode.ctimeNs > latest) latest = inode.ctimeNs;
          if (inode?.kind === 'directory') waiting.push(childOf(folder, name));
        }
      }
    } finally {
      folders.close();
    }
    return latest;
  });
}

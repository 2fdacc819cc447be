import { codeOf, GONE, unless } from '../errors.js';
import { unlock, whileUnlocked } from '../locks.js';
import { type Folders, isMount, type Root, withFolders } from '../walk/folders.js';
import { childOf, split } from '../walk/names.js';
import { type Batch, batchesOf, batchOf, type Effects, type Visitor, walk } from '../walk/walk.js';

/** An entry that could not be removed. */
export interface Leftover {
  readonly path: string;
  readonly code: string;
}

/** Empties folders, and removes those that it can. */
export class Remover implements Visitor {
  readonly leftovers: Leftover[] = [];
  /** Folders still to remove, each after the one that holds it. */
  readonly entered: string[] = [];

  constructor(private readonly folders: Folders) {}

  enter({ folder }: Batch): Batch[] {
    const runs = this.#trying(folder, () => this.folders.trees.list(this.folders.open(folder)));
    if (runs) this.entered.push(folder);
    return batchesOf(folder, runs ?? []);
  }

  visit({ folder }: Batch, name: string): boolean {
    return this.#trying(childOf(folder, name), () => this.#unlink(this.folders.open(folder), name)) ?? false;
  }

  /** Removes the entered folders that are empty by now, and returns the others. */
  removeFolders(): string[] {
    const { folders } = this;
    return this.entered
      .splice(0)
      .reverse()
      .filter((path) => {
        const [folder, name] = split(path);
        const remove = (): true => (folders.trees.remove(folders.open(folder), name, 'directory'), true);
        return this.#trying(path, () => !unless(['ENOTEMPTY', 'EEXIST'], remove));
      });
  }

  /** Nearly every entry is a file, so unlinking comes before looking. True for a folder that is ready to be emptied. */
  #unlink(at: number, name: string): boolean {
    const { trees, root } = this.folders;
    try {
      trees.remove(at, name, 'file');
      return false;
    } catch (error) {
      if (!['EISDIR', 'EPERM', 'EACCES'].includes(codeOf(error))) throw error;
      const inode = trees.stat(at, name);
      if (!inode) return false;
      if (isMount(inode, root)) throw Object.assign(new Error('A mount point'), { code: 'EBUSY' });
      if (inode.kind !== 'directory') {
        whileUnlocked(trees, { at, name }, () => trees.remove(at, name, 'file'));
        return false;
      }
      unlock(trees, at, name, inode);
      if ((inode.mode & 0o700) !== 0o700) {
        unless(['EPERM'], () => trees.set(at, name, { kind: 'mode', mode: inode.mode | 0o700 }));
      }
      return true;
    }
  }

  #trying<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const code = codeOf(error);
      if (!GONE.includes(code)) this.leftovers.push({ path, code });
      return undefined;
    }
  }
}

/** Removes part of a tree. `folders` are those that are not empty yet. */
export function removeBatches({ trees }: Effects, root: Root, batches: readonly Batch[]) {
  return withFolders(trees, root, (folders) => {
    const remover = new Remover(folders);
    const rest = walk(batches, remover);
    return { rest, folders: remover.removeFolders(), leftovers: remover.leftovers };
  });
}

/** Removes one entry of a staged copy, with all that it holds, or throws. */
export function removeEntry(folders: Folders, path: string): void {
  const [folder, names] = split(path);
  const remover = new Remover(folders);
  for (let rest = [batchOf(folder, names)]; rest.length > 0;) rest = walk(rest, remover);
  const code = remover.removeFolders().length > 0 ? 'ENOTEMPTY' : undefined;
  const cause = remover.leftovers[0]?.code ?? code;
  if (cause) throw Object.assign(new Error(`${cause}: cannot remove what an earlier copy left`), { code: cause });
}

import { shareFlush } from '../../system/together.js';
import { bytesOf, type Inode, NO_FOLDER, type Trees } from '../../system/trees.js';
import { GONE, naming, unless, vanished } from '../errors.js';

/** An open tree. Threads share its descriptor, so that a path swapped during the work cannot lead them elsewhere. */
export interface Root {
  readonly path: string;
  readonly descriptor: number;
  readonly inode: Inode;
  /** Whether times that stay the same prove that a file's content has, provided that it was read after `watchWrites`. */
  readonly trustsTimes: boolean;
}

const MOST_OPEN = 16;

/** Runs `use` with a descriptor and closes it afterwards. */
export function closing<T>(trees: Trees, descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    trees.close(descriptor);
  }
}

/** The same for asynchronous work. */
export async function closingLater<T>(
  trees: Trees,
  descriptor: number,
  use: (descriptor: number) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(descriptor);
  } finally {
    trees.close(descriptor);
  }
}

/** The metadata of an entry that has to be there. */
export function inodeOf(trees: Trees, at: number, name = ''): Inode {
  const inode = trees.stat(at, name);
  if (!inode) throw vanished();
  return inode;
}

/** Runs `use` with a tree open. A link in place of the tree is an error. */
export async function withRoot<T>(trees: Trees, path: string, use: (root: Root) => T | Promise<T>): Promise<T> {
  const descriptor = naming(path, '', () => trees.open(NO_FOLDER, bytesOf(path), 'folder'));
  return closingLater(trees, descriptor, () =>
    use({
      path,
      descriptor,
      inode: naming(path, '', () => inodeOf(trees, descriptor)),
      trustsTimes: trees.traits(descriptor).showsMappedWrites,
    }),
  );
}

/** Makes the names in a folder durable. The folder may be reached through a link. */
export async function flushFolder(trees: Trees, path: string): Promise<void> {
  const open = () => trees.open(NO_FOLDER, bytesOf(`${path}/.`), 'folder');
  const flush = () => closing(trees, open(), (folder) => trees.flush(folder, 'entry'));
  await shareFlush(trees, path, () => naming(path, '', flush));
}

/** Whether an entry belongs to another mount than the root. Without mount ids only folders tell, by their device. */
export function isMount(inode: Inode, root: Root): boolean {
  if (root.inode.mount !== 0) return inode.mount !== root.inode.mount;
  return inode.kind === 'directory' && inode.dev !== root.inode.dev;
}

/** Opens a tree's folders one name at a time, so never through a link and at any depth, and keeps the last few open. */
export class Folders {
  #chain: { readonly path: string; readonly descriptor: number }[] = [];

  constructor(
    readonly trees: Trees,
    readonly root: Root,
  ) {}

  /** A descriptor that is valid until another folder is asked for. */
  open(path: string): number {
    let last = this.#chain.at(-1);
    while (last && last.path !== path && !(path.startsWith('/', last.path.length) && path.startsWith(last.path))) {
      this.#chain.pop();
      this.trees.close(last.descriptor);
      last = this.#chain.at(-1);
    }
    let descriptor = last?.descriptor ?? this.root.descriptor;
    for (let start = last ? last.path.length + 1 : 0; start < path.length;) {
      const slash = path.indexOf('/', start);
      const end = slash < 0 ? path.length : slash;
      descriptor = this.trees.open(descriptor, path.slice(start, end), 'folder');
      this.#chain.push({ path: path.slice(0, end), descriptor });
      const oldest = this.#chain.length > MOST_OPEN && this.#chain.shift();
      if (oldest) this.trees.close(oldest.descriptor);
      start = end + 1;
    }
    return descriptor;
  }

  /** The same, but undefined when no folder is there. */
  find(path: string): number | undefined {
    const last = this.#chain.at(-1);
    return last?.path === path ? last.descriptor : unless(GONE, () => this.open(path));
  }

  /** Closes all but the root. Folders can be opened again afterwards. */
  close(): void {
    for (const { descriptor } of this.#chain.splice(0)) this.trees.close(descriptor);
  }
}

/** Runs synchronous work on a tree's folders. */
export function withFolders<T>(trees: Trees, root: Root, use: (folders: Folders) => T): T {
  const folders = new Folders(trees, root);
  try {
    return use(folders);
  } finally {
    folders.close();
  }
}

/**
 * Makes the next write to a file change its times, where they are trusted. Call it after the stat and before reading.
 * Only the first write to a mapped page sets the times, until that page has been written back.
 */
export function watchWrites(trees: Trees, root: Root, file: number): void {
  if (root.trustsTimes) unless(['EROFS'], () => trees.writeBack(file));
}

/**
 * Makes what has been read from a tree durable there too. Otherwise a power cut could take it back to an older or empty
 * version, which would pass for a change and be copied over the good copy.
 */
export function flushSource(trees: Trees, descriptor: number, scope: Parameters<Trees['flush']>[1]): void {
  // A filesystem that is only ever read has no flush.
  unless(['EINVAL', 'ENOTSUP', 'EROFS', 'EBADF'], () => trees.flush(descriptor, scope));
}

// A single file is copied, checked and caught up by the code for trees. That code sees it as the only entry of a folder
// that does not exist. The entry's name is always the same, because the file's own name changes during a move.
import { basename, dirname } from 'node:path';
import type { System } from '../system/system.js';
import { bytesOf, type Inode, isAcl, NO_FOLDER, type Setting, type Trees } from '../system/trees.js';
import { NO_ATTRIBUTES } from './metadata.js';
import { inodeOf } from './walk/folders.js';
import { LONE_FILE } from './walk/names.js';

/** The imagined folder around one file. Its descriptor is that of the folder that really holds the file. */
interface Wrapper {
  readonly leaf: string;
  /** Changes to its metadata stay here, and never reach the real folder. */
  inode: Inode;
}

function changed(inode: Inode, { kind, ...fields }: Setting): Inode {
  return kind === 'attribute' ? inode : { ...inode, ...fields };
}

function wrapping(trees: Trees, paths: readonly string[]): Trees {
  const roots = new Map(paths.map((path) => [bytesOf(path), path]));
  const wrappers = new Map<number, Wrapper>();
  const rootAt = (at: number, name: string) => (at === NO_FOLDER ? roots.get(name) : undefined);
  const wrapperAt = (at: number, name: string) => (name === '' ? wrappers.get(at) : undefined);
  const parentOf = (root: string) => bytesOf(`${dirname(root)}/.`);

  /** A second version is named after the file. Other names, those of drafts, stay as they are. */
  function real(at: number, name: string): string {
    const wrapper = wrappers.get(at);
    return wrapper && name.startsWith(LONE_FILE) ? wrapper.leaf + name.slice(LONE_FILE.length) : name;
  }

  /** It keeps what tells about the filesystem. The rest is fixed, so that it never seems to change. */
  function imagined({ dev, mount, ctimeNs }: Inode): Inode {
    const { uid, gid } = trees.identity();
    const fixed = { ino: 1n, mode: 0o755, nlink: 2, size: 0, diskBytes: 0, flags: 0, atimeNs: 0n, mtimeNs: 0n };
    return { kind: 'directory', dev, mount, ctimeNs, uid, gid, ...fixed };
  }

  /** No private folder hides a new file, and the real folder may give it an ACL. */
  function create(at: number, name: string): number {
    const file = trees.open(at, name, 'create', 0o600);
    try {
      for (const acl of [...trees.attributes(file, '').keys()].filter(isAcl)) {
        trees.set(file, '', { kind: 'attribute', name: acl, value: undefined });
      }
      return file;
    } catch (error) {
      trees.close(file);
      throw error;
    }
  }

  function openWrapper(at: number, folder: string, leaf: string): number {
    const descriptor = trees.open(at, folder, 'folder');
    try {
      wrappers.set(descriptor, { leaf, inode: imagined(inodeOf(trees, descriptor)) });
      return descriptor;
    } catch (error) {
      trees.close(descriptor);
      throw error;
    }
  }

  return {
    ...trees,
    open(at, name, purpose, mode) {
      const [root, wrapper] = [rootAt(at, name), wrappers.get(at)];
      if (root !== undefined) return openWrapper(at, parentOf(root), bytesOf(basename(root)));
      if (wrapper && name === '.') return openWrapper(at, name, wrapper.leaf);
      return wrapper && purpose === 'create'
        ? create(at, real(at, name))
        : trees.open(at, real(at, name), purpose, mode);
    },
    close(descriptor) {
      wrappers.delete(descriptor);
      trees.close(descriptor);
    },
    stat(at, name) {
      const root = rootAt(at, name);
      if (root === undefined) return wrapperAt(at, name)?.inode ?? trees.stat(at, real(at, name));
      const parent = trees.stat(at, parentOf(root));
      return parent && imagined(parent);
    },
    list(folder) {
      const wrapper = wrappers.get(folder);
      if (!wrapper) return trees.list(folder);
      return trees.stat(folder, wrapper.leaf) ? [LONE_FILE] : [];
    },
    set(at, name, setting) {
      const wrapper = wrapperAt(at, name);
      if (wrapper) wrapper.inode = changed(wrapper.inode, setting);
      else if (rootAt(at, name) === undefined) trees.set(at, real(at, name), setting);
    },
    attributes: (at, name) => (wrapperAt(at, name) ? NO_ATTRIBUTES : trees.attributes(at, real(at, name))),
    tuning: (descriptor) => (wrappers.has(descriptor) ? 0 : trees.tuning(descriptor)),
    tune: (descriptor, flags) => (wrappers.has(descriptor) ? 0 : trees.tune(descriptor, flags)),
    readLink: (at, name) => trees.readLink(at, real(at, name)),
    make: (at, name, entry) => trees.make(at, real(at, name), entry),
    rename: (at, from, to, replace) => trees.rename(at, real(at, from), real(at, to), replace),
    remove: (at, name, kind) => trees.remove(at, real(at, name), kind),
    // One file is not worth waiting for all that other programs have written to its filesystem.
    flushesWhole: (descriptor) => !wrappers.has(descriptor) && trees.flushesWhole(descriptor),
  };
}

/** The system in which those of `roots` that are files look like trees. Their copy, at `staging`, then does too. */
export function withFilesAsTrees(system: System, roots: readonly string[], staging?: string): System {
  const paths = roots.filter((root) => system.files.stat(root)?.kind === 'file');
  if (paths.length === 0) return system;
  const trees = wrapping(system.trees, staging === undefined ? paths : [...paths, staging]);
  // Threads would reach the real folder.
  return { ...system, trees, workers: { ...system.workers, start: async () => 0 } };
}

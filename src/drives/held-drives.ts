import { dirname } from 'node:path';
import { errnoOf, refused } from '../errors/error.js';
import { holds } from '../system/paths.js';
import type { System } from '../system/system.js';
import { bytesOf, type Inode, NO_FOLDER } from '../system/trees.js';
import { realPathOf } from './real-path.js';

interface Held {
  readonly real: string;
  /** As it was found. */
  readonly inode: Inode;
  /** Absent where this user may pass through the folder, but not read it. */
  readonly descriptor?: number;
}

/**
 * The volumes and mounts that a run has inspected. Each stays open, so that it cannot be unmounted in the ordinary way
 * and no other filesystem can get its device number. That costs one descriptor for each, whatever lies on it.
 */
export class HeldDrives {
  readonly #held = new Map<string, Held>();
  readonly #needed = new Map<string, Held>();
  readonly #visited = new Set<string>();

  constructor(private readonly system: System) {}

  /** Holds a folder, if it exists. It may be named through a link, which then has to keep leading to it. */
  hold(folder: string): void {
    const { files, trees } = this.system;
    const inode = this.#held.has(folder) ? undefined : this.#inodeAt(folder);
    if (!inode) return;
    const descriptor = files.mayAccess(folder, 'read') ? trees.open(NO_FOLDER, inside(folder), 'folder') : undefined;
    this.#held.set(folder, { real: realPathOf(files, folder), inode, descriptor });
  }

  /** Holds the mount that a real path's name lies on. The root filesystem cannot leave. */
  holdMountOf(path: string): void {
    for (let folder = dirname(path); folder !== '/' && !this.#visited.has(folder); folder = dirname(folder)) {
      this.#visited.add(folder);
      const inode = this.#inodeAt(folder);
      if (inode && !onOneMount(inode, this.#inodeAt(dirname(folder)))) return this.hold(folder);
    }
  }

  /** Names the real paths that the run works on. A drive that has none of them is free to leave. */
  need(paths: readonly string[]): void {
    for (const [folder, held] of this.#held) {
      if (paths.some((path) => holds(held.real, path))) this.#needed.set(folder, held);
    }
  }

  /** Throws unless every drive that is needed is still in its place. */
  require(): void {
    for (const [folder, held] of this.#needed) {
      if (this.#isInPlace(folder, held)) continue;
      const message = `the drive at ${folder} has gone or been replaced since it was inspected`;
      throw refused('VOLUME_OFFLINE', message, `Bring it back at ${folder}.`);
    }
  }

  release(): void {
    for (const { descriptor } of this.#held.values()) {
      try {
        if (descriptor !== undefined) this.system.trees.close(descriptor);
      } catch {
        // A drive that has gone may report an error here, and nothing was written through this descriptor.
      }
    }
  }

  #isInPlace(folder: string, { inode, descriptor }: Held): boolean {
    try {
      const now = this.#inodeAt(folder);
      if (!now || !onOneMount(inode, now)) return false;
      // Some FUSE filesystems give a folder another inode number while it is open.
      return (
        now.ino === inode.ino || (descriptor !== undefined && now.ino === this.system.trees.stat(descriptor, '')?.ino)
      );
    } catch (error) {
      if (['ENOTCONN', 'ESTALE', 'ENODEV', 'ENXIO'].includes(errnoOf(error) ?? '')) return false;
      throw error;
    }
  }

  #inodeAt(folder: string): Inode | undefined {
    try {
      return this.system.trees.stat(NO_FOLDER, inside(folder));
    } catch (error) {
      if (errnoOf(error) === 'ENOTDIR') return undefined;
      throw Object.assign(error as Error, { message: `${(error as Error).message} '${folder}'` });
    }
  }
}

/** A name for a folder that follows a link in its last component. */
const inside = (folder: string) => bytesOf(`${folder}/.`);

const onOneMount = (first: Inode, second: Inode | undefined) =>
  first.dev === second?.dev && first.mount === second.mount;

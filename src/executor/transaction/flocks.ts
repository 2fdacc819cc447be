import { DecampError, errnoOf } from '../../errors/error.js';
import type { System } from '../../system/system.js';

/** Any number of runs may hold a `shared` lock, and only one an `exclusive` lock. */
export type LockKind = 'shared' | 'exclusive';

/** The error for a lock that another run holds. */
export function locked(message: string): DecampError {
  return new DecampError('locked', 'IN_PROGRESS', message, 'Wait for it to end, or pass --lock-timeout SECONDS.');
}

/** Open files and folders with their `flock`s. The system releases them when the process ends, so none is ever stale. */
export class Flocks {
  readonly #files = new Map<string, number>();
  readonly #folders = new Map<string, { readonly descriptor: number; kind?: LockKind }>();

  constructor(private readonly system: System) {}

  /** The descriptor of a file that is locked. */
  descriptorOf(path: string): number | undefined {
    return this.#files.get(path);
  }

  /** Locks a file that exists. False if another process holds it. */
  tryFile(path: string, kind: LockKind): boolean {
    return this.#files.has(path) || this.#keepIfFree(path, this.system.files.open(path, 'update'), kind);
  }

  /** Creates a file and locks it. False if another process was first. */
  tryNewFile(path: string, kind: LockKind): boolean {
    try {
      return this.#keepIfFree(path, this.system.files.open(path, 'create', 0o600), kind);
    } catch (error) {
      if (errnoOf(error) === 'EEXIST') return false;
      throw error;
    }
  }

  /** Locks a file, and creates it if it is missing. */
  tryAnyFile(path: string, kind: LockKind): boolean {
    return (!this.system.files.stat(path) && this.tryNewFile(path, kind)) || this.tryFile(path, kind);
  }

  /** Locks a folder, or throws if another run holds it. False if the folder cannot be locked, as on NFS. */
  folder(path: string, kind: LockKind): boolean {
    const { files, processes } = this.system;
    const stat = files.stat(path);
    if (stat?.kind !== 'directory') return true;
    // Track folders by inode. If one folder were opened twice, the second lock would wait for the first.
    const inode = `${stat.dev}:${stat.ino}`;
    let lock = this.#folders.get(inode);
    if (lock?.kind === 'exclusive' || lock?.kind === kind) return true;
    if (!lock && !files.mayAccess(path, 'read')) return false;
    this.#folders.set(inode, (lock ??= { descriptor: files.open(path, 'read') }));
    try {
      lock.kind = files.tryLock(lock.descriptor, kind) ? kind : undefined;
    } catch (error) {
      if (['EBADF', 'ENOLCK', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'].includes(errnoOf(error) ?? '')) return false;
      throw error;
    }
    if (lock.kind) return true;
    const holder = processes.lockHolderOf(path);
    throw locked(`another run${holder ? ` (pid ${holder.pid})` : ''} is working in ${path}`);
  }

  releaseFile(path: string): void {
    const descriptor = this.#files.get(path);
    this.#files.delete(path);
    if (descriptor !== undefined) this.system.files.close(descriptor);
  }

  releaseAll(): void {
    for (const { descriptor } of this.#folders.values()) this.system.files.close(descriptor);
    for (const path of [...this.#files.keys()].reverse()) this.releaseFile(path);
  }

  #keepIfFree(path: string, descriptor: number, kind: LockKind): boolean {
    this.#files.set(path, descriptor);
    if (this.system.files.tryLock(descriptor, kind)) return true;
    this.releaseFile(path);
    return false;
  }
}

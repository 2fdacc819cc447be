import { join } from 'node:path';
import { HeldDrives } from '../../drives/held-drives.js';
import { DecampError, errnoOf } from '../../errors/error.js';
import type { Context } from '../context.js';
import { throwIfAborted } from '../interruption.js';
import { distrustOf, makeStateFolder, refuseOver } from '../state/trust.js';

/** The `flock`s of one attempt at a run. The system releases them when the process ends, so none is ever stale. */
export class Locks {
  readonly drives: HeldDrives;
  readonly #held = new Map<string, { readonly descriptor: number; exclusive: boolean }>();
  #stateLock: number | undefined;
  #earlierLock: number | undefined;
  readonly #lockFile: string;

  constructor(private readonly context: Context) {
    this.drives = new HeldDrives(context.system);
    this.#lockFile = join(context.stateDir, 'lock');
  }

  /** Takes the state folder's lock if that needs no write. */
  lockStateIfPresent(): void {
    const { system, earlierStateDir } = this.context;
    if (system.files.stat(this.#lockFile)) this.#lockState('update');
    const earlier = earlierStateDir && join(earlierStateDir, 'lock');
    if (!earlier || !system.files.stat(earlier)) return;
    // A run that holds this lock is under way, and must not be taken for a crashed one.
    this.#earlierLock = system.files.open(earlier, 'update');
    if (!system.files.tryLock(this.#earlierLock, 'exclusive')) throw locked(`another run holds the lock ${earlier}`);
  }

  /** Takes the state folder's lock, making it if need be, and records who holds it. */
  lockStateForWriting(): void {
    const { files, machine, clock } = this.context.system;
    // The state folder may lie on a drive that has left during the prompt.
    this.drives.require();
    if (this.#stateLock === undefined) {
      makeStateFolder(this.context);
      // In a folder such as /tmp, another user may have taken the name since the first look.
      refuseOver(distrustOf(this.context));
    }
    const descriptor = this.#stateLock ?? this.#lockState('create');
    const holder = `pid ${machine.pid} on ${machine.hostname()} since ${new Date(clock.now()).toISOString()}\n`;
    try {
      files.write(descriptor, Buffer.from(holder), 0);
      files.truncate(descriptor, Buffer.byteLength(holder));
    } catch {
      // The holder's name is only for messages, and recovery has to work on a full disk.
    }
  }

  /** Locks a folder of the user's against runs with other state folders. It writes nothing. */
  claim(folder: string, kind: 'shared' | 'exclusive' = 'exclusive'): void {
    const { files, processes } = this.context.system;
    const stat = files.stat(folder);
    if (stat?.kind !== 'directory' || !files.mayAccess(folder, 'read')) return;
    // Track folders by inode. If one folder were opened twice, the second lock would wait for the first.
    const inode = `${stat.dev}:${stat.ino}`;
    const held = this.#held.get(inode);
    if (held && (held.exclusive || kind === 'shared')) return;
    const lock = held ?? { descriptor: files.open(folder, 'read'), exclusive: false };
    this.#held.set(inode, lock);
    lock.exclusive = kind === 'exclusive';
    try {
      if (files.tryLock(lock.descriptor, kind)) return;
    } catch (error) {
      // NFS cannot lock a directory. Every step still checks that what it changes is as it was found.
      if (['EBADF', 'ENOLCK', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'].includes(errnoOf(error) ?? '')) return;
      throw error;
    }
    const holder = processes.lockHolderOf(folder);
    throw locked(`another run${holder ? ` (pid ${holder.pid})` : ''} is working in ${folder}`);
  }

  release(): void {
    this.drives.release();
    const descriptors = [...this.#held.values()].map(({ descriptor }) => descriptor);
    if (this.#stateLock !== undefined) descriptors.push(this.#stateLock);
    if (this.#earlierLock !== undefined) descriptors.push(this.#earlierLock);
    for (const descriptor of descriptors) this.context.system.files.close(descriptor);
  }

  #lockState(purpose: 'create' | 'update'): number {
    const { files, processes } = this.context.system;
    try {
      this.#stateLock = files.open(this.#lockFile, purpose, 0o600);
    } catch (error) {
      if (errnoOf(error) !== 'EEXIST') throw error;
      throw locked(`another run has just started with the state folder ${this.context.stateDir}`);
    }
    if (files.tryLock(this.#stateLock, 'exclusive')) return this.#stateLock;
    // A run writes its name into the lock file only before its first change, so the name there may be old. Trust the
    // system's answer first.
    const pid = processes.lockHolderOf(this.#lockFile)?.pid;
    const signed = files.read(this.#lockFile)?.toString().trim();
    const holder = pid === undefined || signed?.startsWith(`pid ${pid} `) ? signed : `pid ${pid}`;
    throw locked(`another run${holder ? ` (${holder})` : ''} holds the lock ${this.#lockFile}`);
  }
}

function locked(message: string): DecampError {
  return new DecampError('locked', 'IN_PROGRESS', message, 'Wait for it to end, or pass --lock-timeout SECONDS.');
}

/**
 * Repeats `attempt` until it gets all of its locks or time is up. It holds no lock while it waits, so runs cannot
 * deadlock.
 */
export async function withLocks<T>(context: Context, attempt: (locks: Locks) => Promise<T>): Promise<T> {
  const { clock } = context.system;
  const deadline = clock.now() + context.lockTimeoutMs;
  for (let tries = 0; ; tries++) {
    throwIfAborted(context.signal);
    const locks = new Locks(context);
    try {
      refuseOver(distrustOf(context));
      locks.lockStateIfPresent();
      return await attempt(locks);
    } catch (error) {
      if (!(error instanceof DecampError && error.kind === 'locked') || clock.now() >= deadline) throw error;
      if (tries === 0) context.emit({ type: 'waiting', message: error.message });
    } finally {
      locks.release();
    }
    const pause = Math.min(5 * 2 ** tries, 200) * (0.5 + Math.random());
    await clock.sleep(Math.max(0, Math.min(pause, deadline - clock.now())), context.signal);
  }
}

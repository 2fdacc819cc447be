import { join } from 'node:path';
import { HeldDrives } from '../../drives/held-drives.js';
import { DecampError, errnoOf } from '../../errors/error.js';
import { sameValue } from '../../values/value.js';
import type { Context } from '../context.js';
import { throwIfAborted } from '../interruption.js';
import { type JournalName, journalPath, listJournals, readJournal } from '../journal/state-folder.js';
import { runsInView } from '../state/homes.js';
import { distrustOf, makeStateFolder, refuseOver } from '../state/trust.js';
import { Claims, Needs, StartOver } from './claims.js';
import { Flocks, locked, type LockKind } from './flocks.js';

/**
 * The locks of one attempt at a run. Beside its claims and its journal, it locks these files in the state folder:
 *
 * - `lock` is shared by all runs. `prune` and decamp 0.1.0 take it for themselves.
 * - `lock-runs` lets one command, such as `apply`, run at a time in each home. Applications do not take it.
 * - `lock-notes` is held by a run that writes the ledger or the router's notes.
 * - `lock-begin` is held for a moment, while a run takes its number or takes over the journals of crashed runs.
 */
export class Locks {
  readonly drives: HeldDrives;
  readonly claims: Claims;
  readonly #flocks: Flocks;
  readonly #stateFilesAtStart = new Map<string, Buffer | undefined>();
  #lostClaim: unknown;

  constructor(
    private readonly context: Context,
    private readonly needs: Needs,
  ) {
    this.drives = new HeldDrives(context.system);
    this.#flocks = new Flocks(context.system);
    this.claims = new Claims(context, this.#flocks, needs);
  }

  /** Takes those of the state folder's locks that need no write. */
  lockStateIfPresent(): void {
    const { system, earlierStateDir, stateFile } = this.context;
    const take = (path: string | undefined, kind: LockKind) => {
      if (path && system.files.stat(path) && !this.#flocks.tryFile(path, kind)) throw this.#heldByOther(path);
    };
    take(this.#runsLock, 'exclusive');
    take(this.#file('lock'), this.#stateKind);
    // A run that holds this lock is under way, and must not be taken for a crashed one.
    take(earlierStateDir && join(earlierStateDir, 'lock'), this.#stateKind);
    // Otherwise a slow run could be overtaken for ever.
    if (this.needs.staleReads > 1) take(this.#file('lock-notes'), 'exclusive');
    this.noteStateFiles([stateFile('ledger'), stateFile('router')]);
  }

  /** Remembers what the ledger and the router's notes hold, for `requireCurrent`. */
  noteStateFiles(paths: Iterable<string> = this.#stateFilesAtStart.keys()): void {
    for (const path of paths) this.#stateFilesAtStart.set(path, this.#readStateFile(path));
  }

  /** Takes the state folder's locks, making them if need be, and records who holds them. */
  lockStateForWriting(): void {
    const { files, machine, clock } = this.context.system;
    const [flocks, state, runs] = [this.#flocks, this.#file('lock'), this.#runsLock];
    // The state folder may lie on a drive that has left during the prompt.
    this.drives.require();
    if (flocks.descriptorOf(state) === undefined) {
      makeStateFolder(this.context);
      // In a folder such as /tmp, another user may have taken the name since the first look.
      refuseOver(distrustOf(this.context));
      if (!flocks.tryAnyFile(state, this.#stateKind)) throw this.#heldByOther(state);
    }
    if (runs && flocks.descriptorOf(runs) === undefined && !flocks.tryNewFile(runs, 'exclusive')) {
      throw locked(`another run has just started with the state folder ${this.context.stateDir}`);
    }
    if (this.claims.stateFiles.size > 0) {
      const notes = this.#file('lock-notes');
      if (!flocks.tryAnyFile(notes, 'exclusive')) throw this.#heldByOther(notes);
      this.#requireUnchanged(this.claims.stateFiles);
    }
    const descriptor = runs === undefined ? undefined : flocks.descriptorOf(runs);
    if (descriptor === undefined) return;
    const holder = `pid ${machine.pid} on ${machine.hostname()} since ${new Date(clock.now()).toISOString()}\n`;
    try {
      files.write(descriptor, Buffer.from(holder), 0);
      files.truncate(descriptor, Buffer.byteLength(holder));
    } catch {
      // The holder's name is only for messages, and recovery has to work on a full disk.
    }
  }

  /** Whether the claims alone keep other runs away from what this one changes. */
  get areClaimsEnough(): boolean {
    return !this.needs.isAlone && this.claims.stateFiles.size === 0;
  }

  /** Makes claims. It remembers a failure, because an application's own code may catch the error. */
  claiming(claim: (claims: Claims) => void): void {
    try {
      claim(this.claims);
    } catch (error) {
      if (error instanceof DecampError) this.#lostClaim ??= error;
      throw error;
    }
  }

  /** Throws unless every claim was granted, and what was read of the state folder before the claims is still true. */
  requireCurrent(): void {
    if (this.#lostClaim) throw this.#lostClaim;
    if (this.claims.storeFolders.length === 0) return;
    this.#requireUnchanged([this.context.stateFile('ledger'), ...this.claims.stateFiles]);
  }

  /** Calls `begin` while no other run can take a number or a journal. It needs `lockStateForWriting`. */
  async beginning<T>(begin: () => T): Promise<T> {
    const path = this.#file('lock-begin');
    for (let tries = 0; !this.#flocks.tryAnyFile(path, 'exclusive'); tries++) {
      if (tries === 2000) throw this.#heldByOther(path);
      await this.context.system.clock.sleep(5);
    }
    try {
      return begin();
    } finally {
      this.#flocks.releaseFile(path);
    }
  }

  /** Locks a journal, which shows that its run has not crashed. False if another process holds it or has renamed it. */
  holdJournal(name: JournalName): boolean {
    try {
      if (!this.#flocks.tryFile(journalPath(this.context, name), 'exclusive')) return false;
    } catch (error) {
      if (errnoOf(error) === 'ENOENT') return false;
      throw error;
    }
    this.claims.ownRuns.add(name.run);
    return true;
  }

  /**
   * Takes over the crashed runs that concern this one, and returns their journals, newest first. For an application,
   * those are the runs that have claimed its stores. For a command, they are the runs that `history` lists.
   */
  async takeOverCrashed(inEveryHome: boolean): Promise<JournalName[]> {
    const { context, needs, claims } = this;
    const isInView = (name: JournalName) => {
      const stored = context.servesHome === 'other' && !inEveryHome && readJournal(context, name);
      return !stored || runsInView(context, [stored]).length > 0;
    };
    const isDue = (name: JournalName) => needs.runs.has(name.run) || (!context.application && isInView(name));
    if ((context.application && needs.runs.size === 0) || !listJournals(context, 'active').some(isDue)) return [];
    this.lockStateForWriting();
    const names = await this.beginning(() => {
      for (const name of listJournals(context, 'active').filter(isDue)) {
        if (this.holdJournal(name) || !needs.runs.has(name.run)) continue;
        const holder = context.system.processes.lockHolderOf(journalPath(context, name));
        throw locked(`run ${name.run}${holder ? ` (pid ${holder.pid})` : ''} is changing the same files`);
      }
      return listJournals(context, 'active').filter(({ run }) => claims.ownRuns.has(run));
    });
    // A later run may have continued one of these, and has to be undone first.
    for (const name of names) claims.requireUnclaimed(readJournal(context, name)?.log?.header.claims ?? []);
    return names;
  }

  release(): void {
    this.drives.release();
    this.#flocks.releaseAll();
  }

  get #stateKind(): LockKind {
    return this.needs.isAlone ? 'exclusive' : 'shared';
  }

  get #runsLock(): string | undefined {
    const { application, homeSuffix = '' } = this.context;
    return application ? undefined : this.#file(`lock-runs${homeSuffix}`);
  }

  #file(name: string): string {
    return join(this.context.stateDir, name);
  }

  #readStateFile(path: string): Buffer | undefined {
    const { files } = this.context.system;
    // A run that needs a file that it cannot read reports that by itself.
    return files.stat(path)?.kind === 'file' && files.mayAccess(path, 'read') ? files.read(path) : undefined;
  }

  #requireUnchanged(paths: Iterable<string>): void {
    for (const path of paths) {
      if (sameValue(this.#stateFilesAtStart.get(path), this.#readStateFile(path))) continue;
      this.needs.staleReads++;
      throw new StartOver(`another run has changed ${path}`);
    }
  }

  #heldByOther(path: string): DecampError {
    const { files, processes } = this.context.system;
    // A run writes its name into the lock file only before its first change, so the name there may be old. Trust the
    // system's answer first.
    const pid = processes.lockHolderOf(path)?.pid;
    const signed = files.read(path)?.toString().trim();
    const holder = pid === undefined || signed?.startsWith(`pid ${pid} `) ? signed : `pid ${pid}`;
    return locked(`another run${holder ? ` (${holder})` : ''} holds the lock ${path}`);
  }
}

/** How often an attempt starts over at once. After that, it counts as waiting for a lock. */
const freeRestarts = 20;

/**
 * Repeats `attempt` until it gets all of its locks or time is up. It holds no lock while it waits, so runs cannot
 * deadlock. With `alone`, no other run may use the state folder meanwhile.
 */
export async function withLocks<T>(
  context: Context,
  attempt: (locks: Locks) => Promise<T>,
  { alone = false } = {},
): Promise<T> {
  const { clock } = context.system;
  const deadline = clock.now() + context.lockTimeoutMs;
  const needs = Object.assign(new Needs(), { isAlone: alone });
  for (let tries = 0, restarts = 0; ;) {
    throwIfAborted(context.signal);
    const locks = new Locks(context, needs);
    try {
      refuseOver(distrustOf(context));
      locks.lockStateIfPresent();
      return await attempt(locks);
    } catch (error) {
      if (error instanceof StartOver && restarts++ < freeRestarts) continue;
      if (!(error instanceof DecampError && error.kind === 'locked') || clock.now() >= deadline) throw error;
      if (tries === 0) context.emit({ type: 'waiting', message: error.message });
    } finally {
      locks.release();
    }
    const pause = Math.min(5 * 2 ** tries++, 200) * (0.5 + Math.random());
    await clock.sleep(Math.max(0, Math.min(pause, deadline - clock.now())), context.signal);
  }
}

import { dirname } from 'node:path';
import { lineageOf } from '../../drives/real-path.js';
import { drivesOf, requirePresent } from '../../drives/required-drive.js';
import { failed } from '../../errors/error.js';
import type { Overlay } from '../../executor/changes/overlay.js';
import type { RunContext, Task, TaskContext } from '../../executor/transaction/operation.js';
import {
  BatchReader,
  type FileContainer,
  fileOf,
  inBatches,
  type ItemContainer,
  readContainer,
} from '../../stores/index.js';
import type { Stat } from '../../system/files.js';
import { folderAbove } from '../../system/ownership.js';
import type { System } from '../../system/system.js';
import { sameValue } from '../../values/value.js';
import { containerAt, type Content, parserOf, sameContent } from '../content.js';
import { isTruncated, noteOtherCopies, type OtherCopies } from '../diff/other-copies.js';
import {
  type RewriteFiles,
  rewriteFiles,
  sparesOf,
  type StoreFile,
  type StoreFolder,
} from './operations/rewrite-files.js';
import { rewriteItems } from './operations/rewrite-items.js';
import { replaceAtOnce } from './replace-at-once.js';
import { type FileAttributes, extendedAttributesOf, flushFile } from './replace-file.js';
import { putRewrites } from './rewrite-data.js';
import { hasValue, keyChanged, rebaseRewrite, type Rewrite, unkeptIn } from './rewrite.js';

/** A rewrite with what it takes to make it on this machine. */
export interface PlannedRewrite extends Rewrite {
  /** Where a file's content is before the run. */
  readonly now?: string;
  /** Whether only the owner may read a new file. */
  readonly secret?: boolean;
  /** The files that its values come from. A new file is no more open than they are. */
  readonly sources?: readonly FileContainer[];
  /** The attributes of a file that is restored. */
  readonly attributes?: FileAttributes;
}

/** Rewrites that are made together, one for each container. */
export interface Phase {
  /** Keys that must have the values of `after`, durably, before any of the rewrites is made. */
  readonly relies: readonly Rewrite[];
  readonly rewrites: readonly PlannedRewrite[];
  /** Folders that go if the phase empties them, innermost first. */
  readonly drop?: readonly StoreFolder[];
}

/** What the key tasks of one run share. */
export interface SharedByKeyTasks {
  readonly system: System;
  readonly overlay: Overlay;
  /** The folders that any of them has made. Each task that uses one tries to remove it, so the last one does. */
  readonly made: Set<string>;
}

/** The body of a key task. `promised` gives the values that have to be in place when the run commits. */
export function rewriteTask(
  shared: SharedByKeyTasks,
  phases: readonly Phase[],
  promised: () => readonly PlannedRewrite[],
): Pick<Task, 'run' | 'runAtOnce' | 'confirm' | 'anchors'> {
  const { files } = shared.system;
  const paths = [
    ...new Set(phases.flatMap(({ rewrites }) => rewrites.flatMap(({ container }) => fileOf(container) ?? []))),
  ];
  const displaced: { path: string; spare: string; content: Content }[] = [];
  // Look now: once a drive is disconnected, its empty mount point looks like any folder.
  const inspected = drivesOf(files, paths);
  function destinations(): PlannedRewrite[] {
    // A rollback discards a copy only once it is identical to its source, so nothing in it is left to check.
    const isDiscarded = ({ now }: PlannedRewrite) =>
      now !== undefined && shared.overlay.isInCopy(now) && !files.stat(now);
    const all = promised().filter((promise) => !isDiscarded(promise));
    const later = new Map(
      [...new Set(all.map(({ now }) => now))].map((now) => [now, now && shared.overlay.destinationOf(now)]),
    );
    return all.map((promise) =>
      shared.overlay.isInCopy(fileOf(promise.container) ?? '/')
        ? promise
        : { ...promise, container: containerAt(promise.container, later.get(promise.now)) },
    );
  }

  return {
    anchors: () => drivesOf(files, paths),

    runAtOnce() {
      const [only, ...others] = phases.flatMap(({ rewrites }) => rewrites);
      if (!only || !isFile(only) || others.length > 0) return false;
      // Removing a source relies on a destination, which only a journalled run checks and flushes.
      if (phases.some(({ relies, rewrites }) => relies.length > 0 && rewrites.length > 0)) return false;
      requirePresent(files, inspected);
      return replaceAtOnce(shared.system, storeFileOf(only, shared.system), only);
    },

    async run(context) {
      const flushed = new Set<string>();
      const removes = phases.some(({ relies, rewrites }) => relies.length > 0 && rewrites.length > 0);
      const byPhase = phases.map(({ rewrites }) => rewrites);
      const copies = removes ? await noteOtherCopies(destinations(), byPhase, context) : [];
      for (const [index, phase] of phases.entries()) {
        requirePresent(files, inspected);
        await requireInPlace(phase, flushed, context);
        const step = await rewriteFilesOf(phase, `${context.tag}-files-${index}`, copies[index], shared, context);
        for (const [at, spare] of (step ? sparesOf(step) : []).entries()) {
          const [path = '', content] = [step?.files[at]?.path, files.read(spare)];
          if (content) displaced.push({ path, spare, content });
          flushed.add(path);
        }
        await rewriteItemsOf(phase, `${context.tag}-items-${index}`, copies[index], context);
      }
    },

    async confirm(context) {
      // A program that had the store open writes to the old file. An undo gives that file its name back.
      const written = displaced.find(({ spare, content }) => !sameContent(files.read(spare) ?? content, content));
      if (written) {
        const message = `another program wrote to ${written.path} while it was being replaced`;
        throw failed('STORE_BUSY', message, 'Its change is kept. Quit that program and try again.');
      }
      const all = destinations();
      const reader = new BatchReader(context, all);
      for (const destination of all) await requireNotLost(destination, await reader.read(destination.container));
    },
  };
}

function isFile<R extends Rewrite>(rewrite: R): rewrite is R & Rewrite<FileContainer> {
  return rewrite.container.medium === 'file';
}

async function requireInPlace({ relies, rewrites }: Phase, flushed: Set<string>, context: RunContext): Promise<void> {
  const { files } = context.system;
  const folders = new Set<string>();
  const reader = new BatchReader(context, relies);
  for (const relied of relies) {
    const unkept = await unkeptIn(relied, await reader.read(relied.container));
    if (unkept) throw keyChanged(unkept);
    // A value that another tool put there may not have reached the disk, and its source is about to go.
    if (rewrites.length === 0 || !isFile(relied) || !relied.after || flushed.has(relied.container.path)) continue;
    flushFile(files, relied.container.path);
    folders.add(dirname(relied.container.path));
  }
  for (const folder of folders) files.flushDirectory(folder);
  for (const { members, database } of rewrites.length > 0 ? inBatches(relies) : []) {
    await database?.flush(members[0]?.container as ItemContainer, context);
  }
}

/** A different new value is the application's own change. The old value, or no value, means ours was overwritten. */
async function requireNotLost({ container, before, after, keys }: Rewrite, current: Content): Promise<void> {
  if (sameContent(current, after)) return;
  const parse = await parserOf(container);
  const [old, expected, now] = [parse(before), parse(after), parse(current)];
  const lost = keys.find(({ key }) => {
    const value = expected.get(key);
    if (value === undefined) return false;
    if (container.medium === 'file' && isTruncated(current, after)) return !hasValue(now, key, value);
    return hasValue(now, key, undefined) || (!sameValue(old.get(key), value) && hasValue(now, key, old.get(key)));
  });
  if (lost) throw keyChanged(lost);
}

async function rewriteItemsOf(
  { rewrites }: Phase,
  name: string,
  otherCopies: OtherCopies | undefined,
  context: TaskContext,
): Promise<void> {
  const items = rewrites.filter((rewrite) => !isFile(rewrite));
  if (items.length === 0) return;
  await putRewrites(context.undoData, name, items);
  await context.step(rewriteItems, { name, ...(otherCopies && { otherCopies }) });
}

async function rewriteFilesOf(
  { rewrites, drop = [] }: Phase,
  name: string,
  otherCopies: OtherCopies | undefined,
  shared: SharedByKeyTasks,
  context: TaskContext,
): Promise<RewriteFiles | undefined> {
  const planned = rewrites.filter(isFile);
  if (planned.length === 0) return undefined;
  const current: Rewrite[] = [];
  for (const rewrite of planned) {
    const rebased = await rebaseRewrite(rewrite, await readContainer(rewrite.container, context));
    const removes = rebased.before !== undefined && rebased.after === undefined;
    current.push(
      removes ? { ...rebased, extended: extendedAttributesOf(shared.system, rewrite.container.path) } : rebased,
    );
  }
  const { overlay } = shared;
  const params: RewriteFiles = {
    name,
    files: planned.map((rewrite) => storeFileOf(rewrite, shared.system)),
    make: foldersFor(planned, shared),
    drop,
    ...(otherCopies && { otherCopies }),
    movesOn: planned.some(
      ({ now, container }) =>
        now !== undefined && (overlay.isInCopy(container.path) || overlay.destinationOf(now) !== container.path),
    ),
  };
  await putRewrites(context.undoData, name, current);
  await context.step(rewriteFiles, params);
  return params;
}

/** Whether a file has to keep its inode: it has hard links, or a new file could not get the same attributes. */
function needsInPlace(path: string, stat: Stat, { files, machine }: System): boolean {
  const isOthers = machine.uid !== 0 && stat.uid !== machine.uid;
  return stat.nlink > 1 || isOthers || !files.mayAccess(dirname(path), 'write');
}

function storeFileOf(rewrite: PlannedRewrite & Rewrite<FileContainer>, system: System): StoreFile {
  const { path } = rewrite.container;
  const stat = system.files.stat(path);
  if (stat && stat.kind !== 'file') {
    throw failed('STORE_BUSY', `another program has replaced ${path} with a ${stat.kind}`, 'Try again.');
  }
  if (stat) {
    const inPlace = rewrite.after !== undefined && needsInPlace(path, stat, system);
    return { path, mode: stat.mode, ...ownerLike(stat, system), ...(inPlace && { inPlace }) };
  }
  if (rewrite.attributes) {
    const { mode, owner } = rewrite.attributes;
    return { path, mode, ...ownerLike(owner, system) };
  }
  // The folder's mode shows who is meant to read the files in it.
  const folder = folderAbove(system.files, path);
  return { path, mode: newMode(rewrite, folder?.mode ?? 0, system), ...ownerLike(folder, system) };
}

function newMode({ container, sources = [], secret }: PlannedRewrite, folderMode: number, { files }: System): number {
  const modes = sources.map(({ path }) => files.stat(path)?.mode);
  // A file that moves whole keeps its mode.
  const isWhole = container.format === 'raw' && sources.length === 1 && sources[0]?.format === 'raw';
  if (isWhole && modes[0] !== undefined) return modes[0] & (secret ? 0o700 : 0o777);
  return 0o600 | modes.reduce((open: number, mode = open) => open & mode, secret ? 0 : folderMode & 0o044);
}

/** Root gives a new file to the folder's owner. Otherwise the user's application could not write its own store. */
function ownerLike(model: FileAttributes['owner'], { machine }: System): Pick<FileAttributes, 'owner'> {
  return machine.uid === 0 && model && model.uid + model.gid > 0 ? { owner: { uid: model.uid, gid: model.gid } } : {};
}

function foldersFor(
  rewrites: readonly (PlannedRewrite & Rewrite<FileContainer>)[],
  shared: SharedByKeyTasks,
): StoreFolder[] {
  const { system, made } = shared;
  const secrecy = new Map<string, boolean>();
  for (const { container, after, secret = false } of rewrites) {
    if (after !== undefined) secrecy.set(dirname(container.path), secret || !!secrecy.get(dirname(container.path)));
  }
  const folders = new Map<string, StoreFolder>();
  for (const [folder, secret] of secrecy) {
    const owner = ownerLike(folderAbove(system.files, `${folder}/file`), system);
    for (const path of lineageOf(folder).reverse()) {
      if (!made.has(path) && system.files.stat(path)) continue;
      made.add(path);
      const mode = secret && path === folder ? 0o700 : (folders.get(path)?.mode ?? 0o777);
      folders.set(path, { path, mode, ...owner });
    }
  }
  return [...folders.values()];
}

import { TUNING_LETTERS } from '../../system/trees.js';
import type { ByteRange } from '../content.js';
import { fullPath, GONE, located, mountInside, unless, vanished } from '../errors.js';
import { encodeEntries, type Packed } from '../inventory/entry-codec.js';
import { hashOfListing, isRacy } from '../inventory/state.js';
import { applyMetadata, metadataOf, NO_ATTRIBUTES } from '../metadata.js';
import { removeEntry } from '../remove/remove-task.js';
import { keyOf } from '../survey/survey-task.js';
import { closing, inodeOf, isMount } from '../walk/folders.js';
import { childOf, namesIn, split } from '../walk/names.js';
import { type Batch, batchesOf, batchOf, type Effects, TASK_BYTES, walk } from '../walk/walk.js';
import { asCopied, Copier, type CopySettings, firstModeOf, type Name, type Unfinished } from './copier.js';

/** A range of a large file. */
export interface FilePart extends Pick<Unfinished, 'path' | 'staged' | 'filled'> {
  readonly ino: bigint;
  readonly range: ByteRange;
}

/** What every task of a copy reports. */
export interface Copied {
  readonly entries: Packed;
  readonly unfinished: Unfinished[];
  readonly counts: Copier['counts'];
}

function withCopier<T>(effects: Effects, settings: CopySettings, work: (copier: Copier) => T): T & Copied {
  const copier = new Copier(effects, settings);
  try {
    return {
      ...work(copier),
      entries: encodeEntries(copier.entries),
      unfinished: copier.unfinished,
      counts: copier.counts,
    };
  } finally {
    copier.close();
  }
}

function copying<T>({ settings }: Copier, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw located(error, settings.source.path, path, settings.staging.path);
  }
}

/** Takes from a folder of the copy what new entries would inherit: a default ACL, and the setgid bit. */
function makeBare({ trees, settings, staging }: Copier, path: string): void {
  const at = staging.open(path);
  const inode = inodeOf(trees, at);
  const bare = { ...metadataOf(inode, NO_ATTRIBUTES), mode: 0o700, flags: 0 };
  const policy = { ...settings.policy, allowLoss: settings.policy.lacks };
  applyMetadata(trees, policy, { at, name: '', path }, bare, trees.attributes(at, ''), inode);
}

/** Removes staged entries that the source no longer has, and tells the names that are staged from those that are not. */
function sortOutStaged({ trees, staging, settings }: Copier, folder: string, runs: readonly string[]): Batch[] {
  const unclaimed = new Set(namesIn(trees.list(staging.open(folder))));
  const batches: Batch[] = [];
  for (const run of runs) {
    const [staged, fresh]: [string[], string[]] = [[], []];
    for (const name of run.split('/')) {
      if (childOf(folder, name) !== settings.markerName) (unclaimed.delete(name) ? staged : fresh).push(name);
    }
    if (staged.length > 0) batches.push(batchOf(folder, staged.join('/'), true));
    if (fresh.length > 0) batches.push(batchOf(folder, fresh.join('/')));
  }
  for (const name of unclaimed) removeEntry(staging, childOf(folder, name));
  return batches;
}

function enterFolder(copier: Copier, { folder: path, staged: wasStaged }: Batch): Batch[] {
  const { trees } = copier;
  const at = copier.source.find(path);
  // The stat comes before the listing, so that a name added in between shows as a change.
  const inode = at === undefined ? undefined : inodeOf(trees, at);
  const runs = at === undefined ? undefined : unless(GONE, () => trees.list(at));
  if (at === undefined || !inode || !runs) {
    if (path === '') throw vanished();
    copier.skip({ path, staged: wasStaged });
    return [];
  }
  const staged = path === '' || copier.reuse({ path, staged: wasStaged }, 'directory') !== undefined;
  const mode = firstModeOf(copier.settings.policy.lacks, asCopied(copier.settings, inode));
  if (staged) makeBare(copier, path);
  else copier.create(path, (parent, name) => trees.make(parent, name, { kind: 'directory', mode }));
  const tuning = trees.tuning(at);
  // Only an empty folder can be made to ignore case.
  if (tuning & TUNING_LETTERS.F) trees.tune(copier.staging.open(path), TUNING_LETTERS.F);
  const [attributes, racy, hash] = [trees.attributes(at, ''), isRacy(inode, copier.now), hashOfListing(runs)];
  copier.unfinished.push({ path, others: [], inode, attributes, tuning, racy, staged, filled: false, hash });
  return staged ? sortOutStaged(copier, path, runs) : batchesOf(path, runs);
}

/** Copies part of a tree. Files with several names are only listed, in `linked`. */
export function copyBatches(effects: Effects, settings: CopySettings, batches: readonly Batch[]) {
  return withCopier(effects, settings, (copier) => {
    const linked: (Name & { key: string })[] = [];
    const visit = (name: Name): boolean => {
      const inode = copier.look(name.path);
      if (inode && isMount(inode, settings.source)) throw mountInside(fullPath(settings.source.path, name.path));
      if (inode?.kind === 'directory') return true;
      if (!inode || inode.kind === 'socket') copier.skip(name);
      else if (inode.nlink > 1 && !settings.rewrites.has(name.path)) linked.push({ ...name, key: keyOf(inode) });
      else if (!copier.copy(name, inode)) copier.skip(name);
      return false;
    };
    const rest = walk(
      batches,
      {
        enter: (batch) => copying(copier, batch.folder, () => enterFolder(copier, batch)),
        visit({ folder, staged }, name) {
          const path = childOf(folder, name);
          return copying(copier, path, () => visit({ path, staged }));
        },
      },
      copier.counts,
    );
    return { rest, linked };
  });
}

/** Copies files with several names, each group once. Returns the groups that it did not get to. */
export function copyGroups(effects: Effects, settings: CopySettings, groups: readonly (readonly Name[])[]) {
  return withCopier(effects, settings, (copier) => {
    const rest = [...groups];
    for (let group; copier.counts.read < TASK_BYTES && (group = rest.pop());) {
      const [first, ...others] = group;
      if (!first) continue;
      copying(copier, first.path, () => {
        const inode = copier.look(first.path);
        if (inode && inode.kind !== 'directory' && inode.kind !== 'socket' && copier.copy(first, inode, others)) return;
        copier.skip(first);
        rest.push(others);
      });
    }
    return { rest };
  });
}

/** Copies one step of a large file. Without a `step`, the file has gone or been replaced. */
export function copyPart(effects: Effects, settings: CopySettings, part: FilePart) {
  return withCopier(effects, settings, (copier) =>
    copying(copier, part.path, () => {
      const { trees } = effects;
      const [folder, name] = split(part.path);
      const from = unless(GONE, () => trees.open(copier.source.open(folder), name, 'read'));
      if (from === undefined) return { step: undefined };
      return closing(trees, from, () => {
        const { kind, ino } = inodeOf(trees, from);
        if (kind !== 'file' || ino !== part.ino) return { step: undefined };
        const to = trees.open(copier.staging.open(folder), name, 'update');
        return { step: closing(trees, to, () => copier.copyContent(from, to, part, part.range)) };
      });
    }),
  );
}

/** Finishes large files and folders. Files that went while they were copied are `dropped`. */
export function finishEntries(
  effects: Effects,
  settings: CopySettings,
  { entries, dropped = [] }: { readonly entries: readonly Unfinished[]; readonly dropped?: readonly Unfinished[] },
) {
  return withCopier(effects, settings, (copier) => {
    const { trees, staging } = copier;
    for (const { path, others } of dropped) {
      for (const name of [{ path, staged: true }, ...others]) copying(copier, name.path, () => copier.skip(name));
    }
    for (const entry of entries) {
      copying(copier, entry.path, () => {
        if (entry.inode.kind === 'directory') return copier.finish(entry, staging.open(entry.path));
        const [folder, name] = split(entry.path);
        closing(trees, trees.open(staging.open(folder), name, 'update'), (file) => copier.finish(entry, file));
      });
    }
    return {};
  });
}

import { basename, dirname } from 'node:path';
import { type DirectoryIdentity, isAt } from '../../../drives/identity.js';
import { requireSeparate } from '../../../drives/separate.js';
import { failed } from '../../../errors/error.js';
import { listJournals, readJournal } from '../../../executor/journal/state-folder.js';
import type { RunContext } from '../../../executor/transaction/operation.js';
import type { Files } from '../../../system/files.js';
import { compareTrees, lastChangeIn, type LinkRewrite, removeTree, type Sample } from '../../../tree/index.js';
import { listed, usersOf } from '../../diff/guards.js';
import { markerName } from '../../marker.js';
import { catchUp, type CatchUp } from './catch-up.js';
import { flushFolders, setAsideName } from './entries.js';
import { dataNamesIn } from '../../finder-files.js';

// Every tree that holds users' data is deleted here and nowhere else. Nothing that was seen earlier counts as proof: a
// journal record, an inode number or a timestamp can be wrong by now.

/** How it is shown that the survivor holds all that the tree holds. */
export type Proof =
  /** One is this run's copy of the other. Both are compared with the inventory, and last changes are copied over. */
  | ({ readonly kind: 'inventory' } & CatchUp)
  /** The two were found side by side. `identicalAtNs` is when this process saw them equal, with the tree unused. */
  | { readonly kind: 'identical'; readonly rewrites: readonly LinkRewrite[]; readonly identicalAtNs?: bigint }
  /** The tree is a copy that was never finished, so programs have only ever used the survivor. */
  | { readonly kind: 'unfinished' };

/** A tree to delete, and the tree that makes it needless. */
export interface Deletion {
  /** Under a hidden name, so that no program can open it any more. */
  readonly tree: string;
  /** The name under which people know the tree. If it has to be kept, it gets a name beside this one. */
  readonly knownAs: string;
  readonly trash: string;
  /** Without an identity, any directory at that path counts. */
  readonly survivor: { readonly path: string; readonly identity?: DirectoryIdentity };
  readonly proof: Proof;
  /** This process has seen that no program has the hidden tree open. */
  readonly isUnused: boolean;
}

/**
 * Deletes a tree once it is proved that the survivor holds all of it. Without that proof the tree is kept whole under a
 * visible name, and the run ends in exit 6. It throws, with both trees in place, while a program still uses the tree.
 */
export async function deleteTree(context: RunContext, deletion: Deletion): Promise<void> {
  const { system } = context;
  const { files } = system;
  const { tree, trash, knownAs } = deletion;
  if (files.stat(tree)) {
    const doubt = await doubtAbout(context, deletion);
    if (doubt) return keepTree(context, tree, knownAs, doubt);
    // A tree under its own name is always whole, so that nothing takes a half-deleted one for a copy.
    files.renameExclusive(tree, trash);
  } else if (files.stat(trash)) {
    const doubt = doubtAboutSurvivor(context, deletion);
    if (doubt && !isBackHome(context, deletion))
      return keepTree(context, trash, knownAs, `${doubt}, and the deletion of the other tree had begun`);
  }
  await flushFolders(files, [dirname(trash), dirname(knownAs)]);
  const left = await removeTree(system, trash);
  if (left.count > 0)
    throw failed(
      'LEFTOVER',
      `in ${trash}, ${listed(left)} cannot be deleted`,
      'Delete it by hand, as root if it belongs to another user.',
    );
}

/** Gives a hidden tree a name that people can see, and has the run say why. */
export async function keepTree(context: RunContext, tree: string, knownAs: string, reason: string): Promise<void> {
  const { files } = context.system;
  const kept = setAsideName(files, knownAs);
  files.renameExclusive(tree, kept);
  context.askAttention(`${reason}. Nothing was merged, and the other version is kept at ${kept}`);
  await flushFolders(files, [dirname(kept)]);
}

/** The reason to keep both trees of a directory that differ in these entries. */
export function twoVersions(directory: string, entries: Sample): string {
  return `${directory} and its other copy differ in ${listed(entries)}: both have changed, or one of them is damaged`;
}

/** Removes a folder or link that decamp made only to try out a filesystem. */
export async function deleteProbe({ system }: RunContext, scratch: string): Promise<void> {
  if (!/^\.decamp-.*\.probe$/.test(basename(scratch))) throw new Error(`${scratch} is not a probe`);
  await removeTree(system, scratch);
}

function doubtAboutSurvivor({ system: { files } }: RunContext, { survivor }: Deletion): string | undefined {
  const { path, identity = { inode: '', stable: false } } = survivor;
  return isAt(files, path, identity) ? undefined : `${path} is gone, or has been replaced`;
}

/** Whether the survivor is gone only because a rollback has brought it back to where the tree was. */
function isBackHome(context: RunContext, { knownAs, trash }: Deletion): boolean {
  const { files } = context.system;
  if (files.stat(knownAs)?.kind !== 'directory' || isEmptied(files, knownAs, trash)) return false;
  return listJournals(context, 'active', 'history').some((name) => {
    const log = readJournal(context, name)?.log;
    return log?.committed && log.header.undoes === context.run;
  });
}

async function doubtAbout(context: RunContext, deletion: Deletion): Promise<string | undefined> {
  const { system } = context;
  const { tree, survivor, proof } = deletion;
  const [user] = deletion.isUnused ? [] : await usersOf(system, tree);
  if (user) throw failed(user.code, `the original is kept, because ${user.message}`, 'Quit that process.');
  const doubt = doubtAboutSurvivor(context, deletion);
  if (doubt) return doubt;
  if (isEmptied(system.files, survivor.path, tree)) return `${survivor.path} is empty`;
  if (proof.kind === 'unfinished') return undefined;
  const differences =
    proof.kind === 'inventory' ? await catchUp(context, proof) : await differencesFromTwin(context, deletion, proof);
  return differences.count > 0 ? twoVersions(survivor.path, differences) : undefined;
}

/** Whether a tree has nothing left while its other copy has. It may be a bare mount point, or a new folder in its place. */
export function isEmptied(files: Files, tree: string, other: string): boolean {
  const holdsData = (path: string) => {
    const stat = files.stat(path);
    return stat?.kind === 'file' ? stat.size > 0 : dataNamesIn(files, path).some((name) => name !== markerName);
  };
  return !holdsData(tree) && holdsData(other);
}

async function differencesFromTwin(
  context: RunContext,
  { tree, survivor }: Deletion,
  { rewrites, identicalAtNs }: Extract<Proof, { kind: 'identical' }>,
): Promise<Sample> {
  const { system } = context;
  // Two files were told apart when the run began, while they still had their names.
  if (!survivor.identity?.file) requireSeparate(system, tree, survivor.path, context.run);
  const differences = await compareTrees(system, tree, survivor.path, { markerName, rewrites });
  if (differences.count === 0 || identicalAtNs === undefined) return differences;
  // The twin has been live since the two were equal. If only it has changed, its changes are the user's wish.
  const [ofTree, ofTwin] = [await lastChangeIn(system, tree), await lastChangeIn(system, survivor.path)];
  return ofTree <= identicalAtNs && ofTwin >= identicalAtNs ? { count: 0, examples: [] } : differences;
}

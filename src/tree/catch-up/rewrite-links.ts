import { dirname, join } from 'node:path';
import { DecampError } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import type { LinkRewrite } from '../contract.js';
import { naming } from '../errors.js';
import { Inventory } from '../inventory/inventory.js';
import { applyMetadata, metadataOf } from '../metadata.js';
import { abilitiesOfType } from '../survey/abilities.js';
import { flushFolder, Folders, inodeOf, withRoot } from '../walk/folders.js';
import { draftName, split } from '../walk/names.js';
import { pause } from '../workers/schedule.js';
import { OpenFolders } from './open-folders.js';
import { passingLocks } from '../locks.js';

/** The notes of an attempt that was killed. A file that was never finished means that nothing had been touched. */
function openNotes(trees: Trees, path: string): Inventory | undefined {
  try {
    return Inventory.open(trees, path);
  } catch (error) {
    if (error instanceof DecampError && error.code !== 'INVENTORY_NEWER') return undefined;
    throw error;
  }
}

function isDue(folders: Folders, { path, from, to }: LinkRewrite): boolean {
  const { trees, root } = folders;
  const [folder, name] = split(path);
  return naming(root.path, path, () => {
    const at = folders.find(folder);
    return (
      from !== to && at !== undefined && trees.stat(at, name)?.kind === 'link' && trees.readLink(at, name) === from
    );
  });
}

function rewrite({ trees, root }: Folders, workFolders: OpenFolders, { path, to }: LinkRewrite): void {
  const [folder, name] = split(path);
  const at = workFolders.enter(folder);
  const wanted = metadataOf(inodeOf(trees, at, name), trees.attributes(at, name));
  // An ordinary user cannot give a link to somebody else, and a link's owner decides nothing.
  const identity = trees.identity();
  const policy = { lacks: [], allowLoss: identity.uid === 0 ? [] : (['owners'] as const), identity, source: root.path };
  trees.make(at, workFolders.draft, { kind: 'link', text: to });
  applyMetadata(trees, policy, { at, name: workFolders.draft, path }, wanted);
  trees.rename(at, workFolders.draft, name, true);
}

async function rewriteIn(
  folders: Folders,
  notesPath: string,
  rewrites: readonly LinkRewrite[],
  tag: string,
): Promise<void> {
  const { trees, root } = folders;
  let notes = openNotes(trees, notesPath);
  const workFolders = new OpenFolders(folders, 'original', draftName(bytesOf(tag)), (kept) => notes?.note(kept));
  try {
    workFolders.recover(notes?.notes ?? []);
    const due = rewrites.filter((link) => isDue(folders, link));
    if (due.length > 0 && !notes) {
      const terms = { markerName: '', rewrites: [], abilities: abilitiesOfType(''), allowLoss: [] };
      notes = Inventory.create(trees, notesPath, terms);
      await notes.finish();
    }
    workFolders.prepare(due.map(({ path }) => split(path)[0]));
    for (const link of due) {
      await pause(undefined);
      if (isDue(folders, link)) naming(root.path, link.path, () => rewrite(folders, workFolders, link));
    }
    workFolders.leaveAll();
    workFolders.flush();
  } finally {
    notes?.close();
  }
}

/**
 * Durably gives links in a tree a new text, where they have the old one. The times of their folders are noted in a file
 * beside the tree meanwhile, so after a failure call this again with the same tag, in either direction.
 */
export async function rewriteLinks(
  system: System,
  root: string,
  rewrites: readonly LinkRewrite[],
  tag: string,
): Promise<void> {
  if (rewrites.length === 0) return;
  const { trees } = system;
  const notesPath = join(dirname(root), `.decamp-${tag}.links`);
  await withRoot(trees, root, async (opened) => {
    const folders = new Folders(passingLocks(trees), opened);
    try {
      await rewriteIn(folders, notesPath, rewrites, tag);
    } finally {
      folders.close();
    }
  });
  naming(notesPath, '', () => trees.remove(NO_FOLDER, bytesOf(notesPath), 'file'));
  await flushFolder(trees, dirname(root));
}

import { dirname } from 'node:path';
import { errnoOf } from '../../../errors/error.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import type { Files } from '../../../system/files.js';
import { flushFolders, giveTo, ifPermitted, type Owner } from './entries.js';

/** Folders that do not exist yet, outermost first. */
export interface MakeFolders {
  readonly folders: readonly string[];
  readonly owner?: Owner;
  /** Set exactly, whatever the umask. */
  readonly mode?: number;
}

/** Makes folders. Going back leaves those in which somebody has put something. */
export const makeFolders: Operation<MakeFolders> = {
  name: 'makeFolders',

  async run({ folders, owner, mode }, { system }) {
    const { files } = system;
    for (const folder of folders) {
      try {
        files.makeDirectory(folder);
      } catch (error) {
        if (errnoOf(error) === 'EEXIST' && files.stat(folder)?.kind === 'directory') continue;
        throw error;
      }
      if (owner) giveTo(system, folder, owner);
      if (mode !== undefined) ifPermitted(() => files.setMode(folder, mode));
    }
    await flushFolders(files, [...folders.map(dirname), ...folders]);
  },

  undo: ({ folders }, { system }) => removeIfEmpty(system.files, folders),
};

/** Removes folders that a run made, after the commit of its rollback, unless something has been put in them. */
export const dropFolders: Operation<Pick<MakeFolders, 'folders'>> = {
  name: 'dropFolders',
  run() {},
  undo() {},
  finish: ({ folders }, { system }) => removeIfEmpty(system.files, folders),
};

async function removeIfEmpty(files: Files, folders: readonly string[]): Promise<void> {
  for (const folder of folders.toReversed())
    if (files.stat(folder)?.kind === 'directory') files.removeDirectory(folder);
  await flushFolders(files, folders.map(dirname));
}

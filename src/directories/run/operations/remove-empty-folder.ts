import { dirname } from 'node:path';
import { notAsFound } from '../../../drives/identity.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { removeIfEmpty } from '../../finder-files.js';
import { flushFolders, type Owner } from './entries.js';
import { makeFolders } from './make-folders.js';

/** An empty folder, with what it takes to make it again. */
export interface RemoveEmptyFolder {
  readonly path: string;
  readonly mode: number;
  readonly owner: Owner;
}

/** Clears a place that holds no data. */
export const removeEmptyFolder: Operation<RemoveEmptyFolder> = {
  name: 'removeEmptyFolder',

  async run({ path }, { system: { files } }) {
    if (!removeIfEmpty(files, path)) throw notAsFound(path);
    await flushFolders(files, [dirname(path)]);
  },

  async undo({ path, mode, owner }, context) {
    const { files } = context.system;
    // An undo that was cut short may have made it, but not yet given it its owner and mode.
    if (files.stat(path)?.kind === 'directory') files.removeDirectory(path);
    if (!files.stat(path)) await makeFolders.run({ folders: [path], mode, owner }, context);
  },
};

import { removeTree } from '../../directories/tree/index.js';
import type { Operation } from '../operation.js';

/** Reserves the folder in which its task then tries what a filesystem can hold. */
export const probeVolume: Operation<{ readonly scratch: string }> = {
  name: 'probeVolume',
  run() {},

  async undo({ scratch }, { system }) {
    await removeTree(system, scratch);
  },
};

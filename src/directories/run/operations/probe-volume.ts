import { clearProbes } from '../../../drives/separate.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { deleteProbe } from './delete-tree.js';

interface ProbeVolume {
  readonly scratch: string;
  /** The arguments of a `requireSeparate`, whose files lie elsewhere. */
  readonly pair?: readonly [first: string, second: string, tag: string];
}

/** Reserves the names under which its task then tries a filesystem out. */
export const probeVolume: Operation<ProbeVolume> = {
  name: 'probeVolume',
  run() {},

  async undo({ scratch, pair }, context) {
    if (pair) clearProbes(context.system, ...pair);
    await deleteProbe(context, scratch);
  },
};

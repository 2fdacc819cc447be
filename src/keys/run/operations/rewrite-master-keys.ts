import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import { type ItemContainer, readContainer, writeItem } from '../../../stores/index.js';
import { sameContent } from '../../content.js';
import { isUnavailable } from '../../diff/pipeline.js';
import { getRewrites } from '../rewrite-data.js';
import { rebaseRewrite, type Rewrite, unkeptKey } from '../rewrite.js';
import { writeAndReadBack } from './rewrite-items.js';

/** Names of undo data. */
export interface CreateMasterKeys {
  readonly name: string;
  /** The places that the run encrypts with these keys, as they were before the run. */
  readonly dependents: string;
}

/** Puts new master keys into the keychain, before anything is sealed under them. */
export const createMasterKeys: Operation<CreateMasterKeys> = {
  name: 'createMasterKeys',

  async run({ name }, context) {
    for (const rewrite of await getRewrites<ItemContainer>(context.undoData, name)) {
      await writeAndReadBack(await rebaseRewrite(rewrite, await readContainer(rewrite.container, context)), context);
    }
  },

  async undo({ name, dependents }, context) {
    // If anything was encrypted with the key meanwhile, removing the key would lose it. An unused key does no harm.
    for (const dependent of await getRewrites(context.undoData, dependents)) {
      if (!(await isAsBefore(dependent, context))) return;
    }
    for (const { container, after } of await getRewrites<ItemContainer>(context.undoData, name)) {
      if (sameContent(await readContainer(container, context), after)) await writeItem(container, undefined, context);
    }
  },
};

async function isAsBefore(dependent: Rewrite, context: RunContext): Promise<boolean> {
  try {
    return !(await unkeptKey(dependent, context));
  } catch (error) {
    if (isUnavailable(error)) return false;
    throw error;
  }
}

import { failed } from '../../../errors/error.js';
import { throwIfAborted } from '../../../executor/interruption.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import { type ItemContainer, readContainer, writeItem } from '../../../stores/index.js';
import { type Content, parserOf, sameContent } from '../../content.js';
import { holdsWritten, lostDestination, lostSource, type OtherCopies } from '../../diff/other-copies.js';
import { holdsSecret } from '../../sensitivity.js';
import { warnOfChanged } from '../restore-file.js';
import { getRewrites } from '../rewrite-data.js';
import { rebaseRewrite, revert, type Rewrite, unkeptKey } from '../rewrite.js';

/** Any number of items, changed with one record in the journal. */
export interface RewriteItems {
  /** The name of the undo data that holds their rewrites. */
  readonly name: string;
  readonly otherCopies?: OtherCopies;
}

/** The step stopped before it wrote the item at this index. */
export interface ItemNote {
  readonly stoppedAt: number;
}

/** Writes and removes items of a keychain, of live preferences or of an application's own store. */
export const rewriteItems: Operation<RewriteItems, ItemNote> = {
  name: 'rewriteItems',

  async run({ name }, context) {
    for (const [index, planned] of (await getRewrites<ItemContainer>(context.undoData, name)).entries()) {
      let rewrite;
      try {
        throwIfAborted(context.signal);
        rewrite = await rebaseRewrite(planned, await readContainer(planned.container, context));
      } catch (error) {
        // With this note, an undo skips the item. So it works if the back end has gone, and it does not mistake another
        // program's equal value for ours.
        context.note({ stoppedAt: index });
        throw error;
      }
      await writeAndReadBack(rewrite, context);
    }
  },

  async undo({ name, otherCopies }, context) {
    const lost = await lostSource(otherCopies, context);
    const rewrites = await getRewrites<ItemContainer>(context.undoData, name);
    for (const rewrite of rewrites.slice(0, context.notes[0]?.stoppedAt).reverse()) {
      const current = await readContainer(rewrite.container, context);
      if (lost && (await holdsWritten(rewrite, current))) {
        context.askAttention(`${lost.place} has lost its value, so ${rewrite.keys[0]?.place} keeps the migrated one`);
        continue;
      }
      const isOurs = !context.completed && isCutShort(current, rewrite);
      const { content, changed } = await revert(rewrite, isOurs ? rewrite.after : current);
      if (!sameContent(content, current)) await write(rewrite, content, context);
      warnOfChanged(changed, context);
    }
  },

  // An item has no old file to keep, so a removed item is written again.
  async finish({ name, otherCopies }, context) {
    if (!context.resumed) return;
    const lost = await lostDestination(otherCopies, context);
    if (!lost) return;
    for (const rewrite of await getRewrites<ItemContainer>(context.undoData, name)) {
      if (await holdsWritten(rewrite, rewrite.after)) continue;
      const current = await readContainer(rewrite.container, context);
      const { content } = await revert(rewrite, current);
      if (!sameContent(content, current)) await write(rewrite, content, context);
      context.askAttention(`${lost.place} has lost its value, so ${rewrite.keys[0]?.place} was put back`);
    }
  },
};

async function write(
  { container, keys }: Rewrite<ItemContainer>,
  content: Content,
  context: RunContext,
): Promise<void> {
  // Writing a nested key also writes its neighbours, and those may be secret.
  const mayBePublic = keys.every(({ key, sensitive }) => key.length === 1 && !sensitive);
  const isPublic = mayBePublic && !holdsSecret((await parserOf(container))(content).get([]) ?? null);
  await writeItem(container, content, context, isPublic);
}

/** Some back ends keep only the beginning of a value that is long or holds a NUL. */
function isCutShort(current: Content, { after }: Rewrite): boolean {
  return current !== undefined && after !== undefined && sameContent(current, after.subarray(0, current.length));
}

/** Writes an item, and throws unless the back end then gives the same value. */
export async function writeAndReadBack(rewrite: Rewrite<ItemContainer>, context: RunContext): Promise<void> {
  await write(rewrite, rewrite.after, context);
  const unkept = await unkeptKey(rewrite, context);
  if (!unkept) return;
  const hint = 'Either another program changed it at once, or the store cannot hold this value whole.';
  throw failed('READ_BACK_DIFFERS', `${unkept.place} does not read back as it was written`, hint);
}

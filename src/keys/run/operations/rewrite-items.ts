import { failed } from '../../../errors/error.js';
import { throwIfAborted } from '../../../executor/interruption.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import { BatchReader, inBatches, type ItemContainer, readContainer, writeItem } from '../../../stores/index.js';
import { type Content, parserOf, sameContent } from '../../content.js';
import { holdsWritten, lostDestination, lostSource, type OtherCopies } from '../../diff/other-copies.js';
import { holdsSecret } from '../../sensitivity.js';
import { warnOfChanged } from '../restore-file.js';
import { changeBatch, type DatabaseBatch } from '../rewrite-batch.js';
import { getRewrites } from '../rewrite-data.js';
import { rebaseRewrite, revert, type Rewrite, unkeptIn } from '../rewrite.js';

/** Any number of items, changed with one record in the journal. */
export interface RewriteItems {
  /** The name of the undo data that holds their rewrites. */
  readonly name: string;
  readonly otherCopies?: OtherCopies;
}

/** The step stopped before it wrote the item at this index. The items of one database are counted side by side. */
export interface ItemNote {
  readonly stoppedAt: number;
}

type ItemRewrite = Rewrite<ItemContainer>;

/** Writes and removes items of a database, a keychain, live preferences or an application's own store. */
export const rewriteItems: Operation<RewriteItems, ItemNote> = {
  name: 'rewriteItems',

  async run({ name }, context) {
    let stoppedAt = 0;
    // With this note, an undo skips the rest. So it works if the back end has gone, and it does not mistake another
    // program's equal value for ours.
    const onUnwritten = () => context.note({ stoppedAt });
    for (const { members, database } of inBatches(await getRewrites<ItemContainer>(context.undoData, name))) {
      if (database) await runBatch({ members, database }, context, onUnwritten);
      else for (const planned of members) await runItem(planned, context, onUnwritten);
      stoppedAt += members.length;
    }
  },

  async undo({ name, otherCopies }, context) {
    const lost = await lostSource(otherCopies, context);
    const all = inBatches(await getRewrites<ItemContainer>(context.undoData, name)).flatMap(({ members }) => members);
    await putBack(all.slice(0, context.notes[0]?.stoppedAt).reverse(), context, async (rewrite, current) => {
      if (lost && (await holdsWritten(rewrite, current))) {
        context.askAttention(`${lost.place} has lost its value, so ${rewrite.keys[0]?.place} keeps the migrated one`);
        return current;
      }
      const isOurs = !context.completed && isCutShort(current, rewrite);
      const { content, changed } = await revert(rewrite, isOurs ? rewrite.after : current);
      warnOfChanged(changed, context);
      return content;
    });
  },

  // An item has no old file to keep, so a removed item is written again.
  async finish({ name, otherCopies }, context) {
    if (!context.resumed) return;
    const lost = await lostDestination(otherCopies, context);
    if (!lost) return;
    const removals: ItemRewrite[] = [];
    for (const rewrite of await getRewrites<ItemContainer>(context.undoData, name)) {
      if (!(await holdsWritten(rewrite, rewrite.after))) removals.push(rewrite);
    }
    await putBack(removals, context, async (rewrite, current) => (await revert(rewrite, current)).content);
    for (const { keys } of removals)
      context.askAttention(`${lost.place} has lost its value, so ${keys[0]?.place} was put back`);
  },
};

async function runItem(planned: ItemRewrite, context: RunContext, onUnwritten: () => void): Promise<void> {
  let rewrite;
  try {
    throwIfAborted(context.signal);
    rewrite = await rebaseRewrite(planned, await readContainer(planned.container, context));
  } catch (error) {
    onUnwritten();
    throw error;
  }
  await writeAndReadBack(rewrite, context);
}

async function runBatch(batch: DatabaseBatch, context: RunContext, onUnwritten: () => void): Promise<void> {
  const rebased = async (planned: ItemRewrite, current: Content) => (await rebaseRewrite(planned, current)).after;
  const options = { refusesInUse: true, signal: context.signal, onUnwritten };
  const written = await changeBatch(batch, rebased, context, options);
  const reader = new BatchReader(context, written);
  for (const rewrite of written) await requireKept(rewrite, await reader.read(rewrite.container));
}

async function putBack(
  rewrites: readonly ItemRewrite[],
  context: RunContext,
  contentFor: (rewrite: ItemRewrite, current: Content) => Promise<Content>,
): Promise<void> {
  for (const { members, database } of inBatches(rewrites)) {
    // After a crash, an application may have been running on the migrated values for a long time.
    if (database) await changeBatch({ members, database }, contentFor, context, { refusesInUse: context.resumed });
    for (const rewrite of database ? [] : members) {
      const current = await readContainer(rewrite.container, context);
      const content = await contentFor(rewrite, current);
      if (!sameContent(content, current)) await write(rewrite, content, context);
    }
  }
}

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
  await requireKept(rewrite, await readContainer(rewrite.container, context));
}

async function requireKept(rewrite: ItemRewrite, current: Content): Promise<void> {
  const unkept = await unkeptIn(rewrite, current);
  if (!unkept) return;
  const hint = 'Either another program changed it at once, or the store cannot hold this value whole.';
  throw failed('READ_BACK_DIFFERS', `${unkept.place} does not read back as it was written`, hint);
}

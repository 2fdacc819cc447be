import { DecampError, failed } from '../../errors/error.js';
import { throwIfAborted } from '../../executor/interruption.js';
import {
  type Batch,
  BatchReader,
  describeContainer,
  type ItemBatches,
  type ItemChange,
  type ItemContainer,
  type StoreContext,
} from '../../stores/index.js';
import { type Content, sameContent } from '../content.js';
import type { Rewrite } from './rewrite.js';

/** How often the items are read again when another program changes one between the read and the transaction. */
const attempts = 3;

/** The rewrites of one database, which are made or undone in one transaction. */
export interface DatabaseBatch extends Batch<Rewrite<ItemContainer>> {
  readonly database: ItemBatches;
}

/** What `changeBatch` does beside the change. */
export interface BatchOptions {
  /** Whether to refuse a database that another program has open. */
  readonly refusesInUse: boolean;
  readonly signal?: AbortSignal;
  /** Called before an error is thrown, if nothing has been written. */
  readonly onUnwritten?: () => void;
}

/** Gives each item the content that `contentFor` chooses, in one durable transaction. Gives the changes that it made. */
export async function changeBatch(
  { members, database }: DatabaseBatch,
  contentFor: (rewrite: Rewrite<ItemContainer>, current: Content) => Promise<Content>,
  context: StoreContext,
  { refusesInUse, signal, onUnwritten }: BatchOptions,
): Promise<Rewrite<ItemContainer>[]> {
  const container = members[0]?.container as ItemContainer;
  let isWriting = false;
  try {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const reader = new BatchReader(context, members);
      const changes: (Rewrite<ItemContainer> & ItemChange)[] = [];
      for (const rewrite of members) {
        const before = await reader.read(rewrite.container);
        const after = await contentFor(rewrite, before);
        if (!sameContent(before, after)) changes.push({ ...rewrite, before, after });
      }
      if (changes.length === 0) {
        // A killed run may have committed without a flush.
        await database.flush(container, context);
        return changes;
      }
      if (refusesInUse)
        await database.requireNotInUse?.(
          changes.map((change) => change.container),
          context,
        );
      if (signal) throwIfAborted(signal);
      isWriting = true;
      if (await database.write(changes, context)) return changes;
      isWriting = false;
    }
    const message = `another program keeps changing ${describeContainer(container)} or its neighbours`;
    throw failed('STORE_BUSY', message, 'Quit that program and try again.');
  } catch (error) {
    if (!isWriting || (error instanceof DecampError && error.kind === 'refused')) onUnwritten?.();
    throw error;
  }
}

import { failed } from '../../errors/error.js';
import type { ItemBatches, ItemContainer, ItemMedium } from '../store.js';

/** The medium of a back end with transactions. One item is a batch of one. */
export function batchedMedium<C extends ItemContainer>(batches: ItemBatches<C>): ItemMedium<C> {
  return {
    batches,

    async read(item, context) {
      const [content] = await batches.read([item], context);
      if (content instanceof Error) throw content;
      return content;
    },

    async write(container, after, context) {
      if (await batches.write([{ container, before: await this.read(container, context), after }], context)) return;
      throw failed(
        'STORE_BUSY',
        'another program changed the item at the same time',
        'Quit that program and try again.',
      );
    },
  };
}

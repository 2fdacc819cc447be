import { refused } from '../../errors/error.js';
import { extension } from '../extensions.js';
import type { CustomStore, ItemContainer, ItemMedium, StoreContext } from '../store.js';

type CustomItem = Extract<ItemContainer, { medium: 'custom' }>;

/** Items of a store that the application has registered. */
export const customMedium: ItemMedium<CustomItem> = {
  read: (item, context) =>
    ask(item, context, async (store) => (await store.read(item.name, item.options)) ?? undefined),

  check(item, _bytes, { extensions }) {
    extension(extensions, 'stores', item.provider);
  },

  write: (item, bytes, context) =>
    ask(item, context, (store) =>
      bytes ? store.write(item.name, bytes, item.options) : store.remove(item.name, item.options),
    ),
};

async function ask<T>(item: CustomItem, context: StoreContext, call: (store: CustomStore) => Promise<T>): Promise<T> {
  const store = extension(context.extensions, 'stores', item.provider);
  try {
    return await call(store);
  } catch (cause) {
    // The provider's own message may quote the value.
    throw refused(
      'STORE_UNAVAILABLE',
      `the store provider "${item.provider}" failed on "${item.name}"`,
      "See the error's `cause`.",
      { cause },
    );
  }
}

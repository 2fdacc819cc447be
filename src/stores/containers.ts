import { invalid } from '../errors/error.js';
import { customMedium } from './media/custom.js';
import { defaultsMedium } from './media/defaults.js';
import { readStoreFile } from './media/file.js';
import { keychainMedium } from './media/keychain.js';
import type { Container, ItemBatches, ItemContainer, ItemMedium, StoreContext } from './store.js';
import { storeTypeOf } from './types/index.js';

export { storeFileLimit } from './media/file.js';

const media: Record<Exclude<ItemContainer['medium'], 'store'>, ItemMedium> = {
  keychain: keychainMedium,
  defaults: defaultsMedium,
  custom: customMedium,
};

function mediumOf(item: ItemContainer): ItemMedium {
  if (item.medium !== 'store') return media[item.medium];
  const items = storeTypeOf(item)?.items;
  if (items) return items;
  // A journal can come from a later version, which has more types.
  throw invalid('UNKNOWN_STORE_TYPE', `no store type is named "${item.type}"`, 'Upgrade decamp.');
}

/** How the back end of an item changes many items in one transaction, if it can. */
export function batchesOf(item: ItemContainer): ItemBatches | undefined {
  return item.medium === 'store' ? storeTypeOf(item)?.items?.batches : undefined;
}

/** The file that holds a container, if a file does. */
export function fileOf(container: Container): string | undefined {
  return container.medium === 'file' || container.medium === 'store' ? container.path : undefined;
}

/** A container's bytes, or undefined when it is known to be absent. One that is unavailable throws. */
export async function readContainer(container: Container, context: StoreContext): Promise<Uint8Array | undefined> {
  if (container.medium === 'file') return readStoreFile(container, context.system.files);
  return mediumOf(container).read(container, context);
}

/** Throws the refusal that `writeItem` would meet. */
export function checkItem(container: ItemContainer, bytes: Uint8Array | undefined, context: StoreContext): void {
  mediumOf(container).check?.(container, bytes, context);
}

/** Replaces an item, or removes it when `bytes` is undefined. Repeating it changes nothing. */
export function writeItem(
  container: ItemContainer,
  bytes: Uint8Array | undefined,
  context: StoreContext,
  isPublic = false,
): Promise<void> {
  return mediumOf(container).write(container, bytes, context, isPublic);
}

/** Names a container for people. */
export function describeContainer(container: Container): string {
  switch (container.medium) {
    case 'file':
      return container.path;
    case 'store':
      if (container.format === 'dconf') return 'dconf';
      return `the item "${container.name}" of ${container.path ?? `the ${container.type} store`}`;
    case 'keychain':
      return `the keychain item "${container.account}" of "${container.service}"`;
    case 'defaults':
      return `the preference "${container.name}" of ${container.domain}`;
    case 'custom':
      return `the item "${container.name}" of the store provider "${container.provider}"`;
  }
}

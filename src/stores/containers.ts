import { customMedium } from './media/custom.js';
import { defaultsMedium } from './media/defaults.js';
import { readStoreFile } from './media/file.js';
import { keychainMedium } from './media/keychain.js';
import type { Container, ItemContainer, ItemMedium, StoreContext } from './store.js';

export { storeFileLimit } from './media/file.js';

const media: Record<ItemContainer['medium'], ItemMedium> = {
  keychain: keychainMedium,
  defaults: defaultsMedium,
  custom: customMedium,
};

/** A container's bytes, or undefined when it is known to be absent. One that is unavailable throws. */
export async function readContainer(container: Container, context: StoreContext): Promise<Uint8Array | undefined> {
  if (container.medium === 'file') return readStoreFile(container, context.system.files);
  return media[container.medium].read(container, context);
}

/** Throws the refusal that `writeItem` would meet. */
export function checkItem(container: ItemContainer, bytes: Uint8Array | undefined, context: StoreContext): void {
  media[container.medium].check?.(container, bytes, context);
}

/** Replaces an item, or removes it when `bytes` is undefined. Repeating it changes nothing. */
export function writeItem(
  container: ItemContainer,
  bytes: Uint8Array | undefined,
  context: StoreContext,
  isPublic = false,
): Promise<void> {
  return media[container.medium].write(container, bytes, context, isPublic);
}

/** Names a container for people. */
export function describeContainer(container: Container): string {
  switch (container.medium) {
    case 'file':
      return container.path;
    case 'keychain':
      return `the keychain item "${container.account}" of "${container.service}"`;
    case 'defaults':
      return `the preference "${container.name}" of ${container.domain}`;
    case 'custom':
      return `the item "${container.name}" of the store provider "${container.provider}"`;
  }
}

import { refused } from '../../errors/error.js';
import type { KeychainProtection } from '../../manifest/model.js';
import type { ItemContainer, ItemMedium } from '../store.js';

/** A keychain rewrites its whole file on each change, so it is no place for bulk data. */
const secretLimit = 4 * 1024 * 1024;

/** Items of the system's keychain. */
export const keychainMedium: ItemMedium<Extract<ItemContainer, { medium: 'keychain' }>> = {
  read: (item, { system }) => system.keychain.read(item),

  check(item, bytes) {
    if (bytes === undefined) return;
    assertEnforceable(item, item.account);
    if (bytes.length <= secretLimit) return;
    throw refused(
      'SECRET_TOO_LARGE',
      `the value for the keychain item "${item.account}" is larger than 4 MiB`,
      'Keep it in an encryptedFileSystem store.',
    );
  },

  write: (item, bytes, { system }) => (bytes ? system.keychain.write(item, bytes) : system.keychain.remove(item)),
};

/** Refuses a protection that the keychain would silently leave out. */
export function assertEnforceable(
  { accessibility, accessControl, enforce }: KeychainProtection,
  account: string,
): void {
  const asked = Object.entries({ accessibility, accessControl }).filter(([, value]) => value !== undefined);
  if (asked.length === 0 || enforce === false) return;
  throw refused(
    'PROTECTION_UNENFORCEABLE',
    `${asked.map(([name, value]) => `${name}: ${value}`).join(' and ')} cannot be enforced for the keychain item "${account}", as that needs entitlements which no Node process has`,
    "Add `enforce: false` beside it to accept the keychain's ordinary protection.",
  );
}

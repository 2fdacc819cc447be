import { DecampError, refused } from '../../errors/error.js';
import type { Keychain, KeychainItem } from '../keychain.js';
import { services } from './services.js';

async function withKeychain<T>(
  { service }: Pick<KeychainItem, 'service'>,
  use: (keychain: Keychain) => Promise<T>,
): Promise<T> {
  try {
    return await use(await services.keychain());
  } catch (cause) {
    if (cause instanceof DecampError) throw cause;
    throw refused(
      'KEYCHAIN_UNAVAILABLE',
      `the keychain is unavailable for the service "${service}": ${cause instanceof Error ? cause.message : 'no answer'}`,
      services.keychainHint,
      { cause },
    );
  }
}

/** The system's own keychain, and never a substitute for it. */
export const realKeychain: Keychain = {
  read: (item) => withKeychain(item, (keychain) => keychain.read(item)),
  write: (item, secret) => withKeychain(item, (keychain) => keychain.write(item, secret)),
  accounts: (service) => withKeychain({ service }, async (keychain) => (await keychain.accounts?.(service)) ?? []),
  remove: (item) => withKeychain(item, (keychain) => keychain.remove(item)),
};

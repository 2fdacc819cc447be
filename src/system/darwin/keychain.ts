import { DecampError, refused } from '../../errors/error.js';
import type { Keychain, KeychainItem } from '../keychain.js';

/** The macOS Keychain. Its generic passwords are the items that keytar uses too. */
const appleKeychain: Keychain = {
  async read(item) {
    const secret = await (await appleEntry(item)).getSecret();
    return secret ? Buffer.from(secret) : undefined;
  },
  async write(item, secret) {
    await (await appleEntry(item)).setSecret(secret);
  },
  async remove(item) {
    await (await appleEntry(item)).deleteCredential();
  },
};

async function appleEntry({ service, account }: KeychainItem) {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  return new AsyncEntry(service, account);
}

async function withKeychain<T>({ service }: KeychainItem, use: (keychain: Keychain) => Promise<T>): Promise<T> {
  const isLinux = process.platform === 'linux';
  try {
    return await use(isLinux ? (await import('../linux/secret-service.js')).secretService : appleKeychain);
  } catch (cause) {
    if (cause instanceof DecampError) throw cause;
    throw refused(
      'KEYCHAIN_UNAVAILABLE',
      `the keychain is unavailable for the service "${service}": ${cause instanceof Error ? cause.message : 'no answer'}`,
      isLinux
        ? 'Start and unlock a Secret Service, such as gnome-keyring, in this D-Bus session.'
        : 'Unlock the login keychain (security unlock-keychain) and allow access to the item.',
      { cause },
    );
  }
}

/** The system's own keychain, and never a substitute for it. */
export const realKeychain: Keychain = {
  read: (item) => withKeychain(item, (keychain) => keychain.read(item)),
  write: (item, secret) => withKeychain(item, (keychain) => keychain.write(item, secret)),
  remove: (item) => withKeychain(item, (keychain) => keychain.remove(item)),
};

import type { Keychain, KeychainItem } from '../keychain.js';

/** The macOS Keychain. Its generic passwords are the items that keytar uses too. */
export const appleKeychain: Keychain = {
  async read(item) {
    const secret = await (await appleEntry(item)).getSecret();
    return secret ? Buffer.from(secret) : undefined;
  },
  async write(item, secret) {
    await (await appleEntry(item)).setSecret(secret);
  },
  async accounts(service) {
    const { findCredentialsAsync } = await import('@napi-rs/keyring');
    return (await findCredentialsAsync(service)).map(({ account }) => account);
  },
  async remove(item) {
    await (await appleEntry(item)).deleteCredential();
  },
};

async function appleEntry({ service, account }: KeychainItem) {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  return new AsyncEntry(service, account);
}

import { refused } from '../../src/errors/error.js';

/**
 * A `Keychain` in memory. `items` maps `service/account` to a Buffer, and may start from strings. While `locked` is
 * true every call throws as the real one does.
 */
export function memoryKeychain(initial = {}) {
  const items = new Map(Object.entries(initial).map(([name, secret]) => [name, Buffer.from(secret)]));
  const nameOf = ({ service, account }) => {
    if (keychain.locked) throw refused('KEYCHAIN_UNAVAILABLE', 'the keychain is locked', 'Unlock it.');
    return `${service}/${account}`;
  };
  const keychain = {
    items,
    locked: false,
    async read(item) {
      const secret = items.get(nameOf(item));
      return secret && Buffer.from(secret);
    },
    write: async (item, secret) => void items.set(nameOf(item), Buffer.from(secret)),
    async accounts(service) {
      const start = nameOf({ service, account: '' });
      return [...items.keys()].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
    },
    remove: async (item) => void items.delete(nameOf(item)),
  };
  return keychain;
}

import { isUtf8 } from 'node:buffer';
import { createCipheriv, createDecipheriv, getDiffieHellman, hkdfSync, randomBytes } from 'node:crypto';
import { refused } from '../../errors/error.js';
import type { Keychain, KeychainItem } from '../keychain.js';
import { confirm, noObject, secretApi as api, secretRoot as root, unlock } from './secret-prompts.js';
import { withSessionBus, type Bus } from './session-bus.js';

/** A secret on the wire: its session, the cipher's parameters, its bytes and their content type. */
type Transfer = [session: string, parameters: Buffer, value: Buffer, contentType: string];

interface Session {
  readonly path: string;
  /** Absent when secrets cross the bus unencrypted. */
  readonly key?: Buffer;
}

const busName = 'org.freedesktop.secrets';

/** keytar names the account `account`; Python's keyring and keyring-rs name it `username`. */
const accountAttributes = ['account', 'username'];

/** The freedesktop.org Secret Service. What stays locked after its prompt is unavailable. */
export const secretService: Keychain = {
  read: (item) =>
    withSessionBus(busName, async (bus) => {
      const paths = await find(bus, item);
      if (paths.length === 0) return undefined;
      const session = await openSession(bus);
      const secrets = await Promise.all(
        paths.map(async (path) => unpack(session, await bus.call(path, `${api}.Item.GetSecret`, 'o', session.path))),
      );
      if (secrets.every((other) => secrets[0]?.equals(other))) return secrets[0];
      const update = await updateAmong(bus, paths);
      if (update !== undefined) return secrets[update];
      throw refused(
        'KEYCHAIN_AMBIGUOUS',
        `the keychain has ${paths.length} items for "${item.service}" and "${item.account}", with different secrets`,
        'Delete the stale one, with Seahorse or secret-tool.',
      );
    }),

  write: (item, secret) =>
    withSessionBus(busName, async (bus) => {
      const paths = await find(bus, item);
      const transfer = pack(await openSession(bus), secret);
      if (paths.length === 0) await create(bus, item, transfer);
      for (const path of paths) await bus.call(path, `${api}.Item.SetSecret`, '(oayays)', transfer);
    }),

  accounts: (service) =>
    withSessionBus(busName, async (bus) => {
      await defaultCollection(bus);
      const query = Object.entries({ service });
      const [unlocked, locked] = await bus.call<[string[], string[]]>(
        root,
        `${api}.Service.SearchItems`,
        'a{ss}',
        query,
      );
      if (locked.length > 0) await unlock(bus, locked);
      const accounts = new Set<string>();
      for (const path of [...unlocked, ...locked]) {
        const attributes = await attributesOf(bus, path);
        const account = accountAttributes.map((name) => attributes.get(name)).find((text) => text !== undefined);
        if (account !== undefined) accounts.add(account);
      }
      return [...accounts];
    }),

  remove: (item) =>
    withSessionBus(busName, async (bus) => {
      for (const path of await find(bus, item)) await confirm(bus, await bus.call(path, `${api}.Item.Delete`));
    }),
};

async function find(bus: Bus, { service, account }: KeychainItem, again = false): Promise<string[]> {
  const found = new Set<string>();
  for (const attribute of accountAttributes) {
    const query = Object.entries({ service, [attribute]: account });
    const [unlocked, locked] = await bus.call<[string[], string[]]>(root, `${api}.Service.SearchItems`, 'a{ss}', query);
    if (locked.length > 0) await unlock(bus, locked);
    for (const path of [...unlocked, ...locked]) found.add(path);
  }
  // Some services show nothing of a locked collection, so finding nothing proves absence only once that is open.
  if (found.size === 0 && (await defaultCollection(bus)).wasLocked && !again)
    return find(bus, { service, account }, true);
  return [...found];
}

const property = <T>(bus: Bus, path: string, owner: string, name: string) =>
  bus.call<T>(path, 'org.freedesktop.DBus.Properties.Get', 'ss', `${api}.${owner}`, name);

async function attributesOf(bus: Bus, path: string): Promise<Map<string, string>> {
  const attributes = await property<Record<string, string> | [string, string][]>(bus, path, 'Item', 'Attributes');
  return new Map(Array.isArray(attributes) ? attributes : Object.entries(attributes));
}

/** The default keyring, unlocked. */
async function defaultCollection(bus: Bus): Promise<{ path: string; wasLocked: boolean }> {
  const path = await bus.call<string>(root, `${api}.Service.ReadAlias`, 's', 'default');
  if (path === noObject) throw new Error('it has no default keyring');
  const isLocked = async () => (await property(bus, path, 'Collection', 'Locked')) !== false;
  const wasLocked = await isLocked();
  if (wasLocked) await unlock(bus, [path]);
  if (wasLocked && (await isLocked())) throw new Error('it is locked');
  return { path, wasLocked };
}

/**
 * Python's keyring does not replace an item that decamp made, but adds one beside it. If the items are such a pair, this
 * gives the index of the one that was written last. A tie goes to the other library's, as decamp always writes both.
 */
async function updateAmong(bus: Bus, paths: readonly string[]): Promise<number | undefined> {
  const items = [];
  for (const [index, path] of paths.entries()) {
    const attributes = await attributesOf(bus, path);
    const modified = Number(await property(bus, path, 'Item', 'Modified'));
    items.push({ index, modified, isOurs: accountAttributes.every((name) => attributes.has(name)) });
  }
  const [ours, theirs] = [items.find(({ isOurs }) => isOurs), items.find(({ isOurs }) => !isOurs)];
  if (items.length !== 2 || !ours || !theirs) return undefined;
  return (ours.modified > theirs.modified ? ours : theirs).index;
}

async function create(bus: Bus, { service, account }: KeychainItem, transfer: Transfer): Promise<void> {
  // With both names and keytar's schema, an item that a rollback restores is found by whichever library had made it.
  const attributes = { service, account, username: account, 'xdg:schema': `${api}.Generic` };
  const properties = [
    [`${api}.Item.Label`, ['s', `${service}/${account}`]],
    [`${api}.Item.Attributes`, ['a{ss}', Object.entries(attributes)]],
  ];
  const { path: collection } = await defaultCollection(bus);
  const method = `${api}.Collection.CreateItem`;
  const [, prompt] = await bus.call<[string, string]>(collection, method, 'a{sv}(oayays)b', properties, transfer, true);
  await confirm(bus, prompt);
}

async function openSession(bus: Bus): Promise<Session> {
  const open = (algorithm: string, input: unknown) =>
    bus.call<[Buffer, string]>(root, `${api}.Service.OpenSession`, 'sv', algorithm, input);
  try {
    const exchange = getDiffieHellman('modp2');
    const [theirs, path] = await open('dh-ietf1024-sha256-aes128-cbc-pkcs7', ['ay', exchange.generateKeys()]);
    return { path, key: Buffer.from(hkdfSync('sha256', exchange.computeSecret(theirs), '', '', 16)) };
  } catch {
    // The specification makes encryption on the bus optional, and not every build of Node has its group.
    return { path: (await open('plain', ['s', '']))[1] };
  }
}

function pack({ path, key }: Session, secret: Uint8Array): Transfer {
  const contentType = isUtf8(secret) && !secret.includes(0) ? 'text/plain' : 'application/octet-stream';
  if (!key) return [path, Buffer.alloc(0), Buffer.from(secret), contentType];
  const iv = randomBytes(16);
  const cipher = createCipheriv('aes-128-cbc', key, iv);
  return [path, iv, Buffer.concat([cipher.update(secret), cipher.final()]), contentType];
}

function unpack({ key }: Session, [, iv, value]: Transfer): Buffer {
  if (!key) return Buffer.from(value);
  const decipher = createDecipheriv('aes-128-cbc', key, iv);
  return Buffer.concat([decipher.update(value), decipher.final()]);
}

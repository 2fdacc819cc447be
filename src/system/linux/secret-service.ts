import { isUtf8 } from 'node:buffer';
import { createCipheriv, createDecipheriv, getDiffieHellman, hkdfSync, randomBytes } from 'node:crypto';
import { refused } from '../../errors/error.js';
import type { Keychain, KeychainItem } from '../keychain.js';
import { withSessionBus, type BusCall } from './session-bus.js';

/** A secret on the wire: its session, the cipher's parameters, its bytes and their content type. */
type Transfer = [session: string, parameters: Buffer, value: Buffer, contentType: string];

interface Session {
  readonly path: string;
  /** Absent when secrets cross the bus unencrypted. */
  readonly key?: Buffer;
}

const busName = 'org.freedesktop.secrets';
const root = '/org/freedesktop/secrets';
const api = 'org.freedesktop.Secret';
const noObject = '/';

/** keytar names the account `account`; Python's keyring and keyring-rs name it `username`. */
const accountAttributes = ['account', 'username'];

/** The freedesktop.org Secret Service. It never prompts: what is locked is unavailable. */
export const secretService: Keychain = {
  read: (item) =>
    withSessionBus(busName, async (call) => {
      const paths = await find(call, item);
      if (paths.length === 0) return undefined;
      const session = await openSession(call);
      const [secret, ...others] = await Promise.all(
        paths.map(async (path) => unpack(session, await call(path, `${api}.Item.GetSecret`, 'o', session.path))),
      );
      if (others.every((other) => secret?.equals(other))) return secret;
      throw refused(
        'KEYCHAIN_AMBIGUOUS',
        `the keychain has ${paths.length} items for "${item.service}" and "${item.account}", with different secrets`,
        'Delete the stale one, with Seahorse or secret-tool.',
      );
    }),

  write: (item, secret) =>
    withSessionBus(busName, async (call) => {
      const paths = await find(call, item);
      const transfer = pack(await openSession(call), secret);
      if (paths.length === 0) await create(call, item, transfer);
      for (const path of paths) await call(path, `${api}.Item.SetSecret`, '(oayays)', transfer);
    }),

  remove: (item) =>
    withSessionBus(busName, async (call) => {
      for (const path of await find(call, item)) assertNoPrompt(await call(path, `${api}.Item.Delete`));
    }),
};

async function find(call: BusCall, { service, account }: KeychainItem): Promise<string[]> {
  const found = new Set<string>();
  for (const attribute of accountAttributes) {
    const query = Object.entries({ service, [attribute]: account });
    const [unlocked, locked] = await call<[string[], string[]]>(root, `${api}.Service.SearchItems`, 'a{ss}', query);
    if (locked.length > 0) throw new Error('it is locked');
    for (const path of unlocked) found.add(path);
  }
  // Some services show nothing of a locked collection, so finding nothing proves absence only once that is open.
  if (found.size === 0) await defaultCollection(call);
  return [...found];
}

async function defaultCollection(call: BusCall): Promise<string> {
  const path = await call<string>(root, `${api}.Service.ReadAlias`, 's', 'default');
  if (path === noObject) throw new Error('it has no default keyring');
  const locked = await call(path, 'org.freedesktop.DBus.Properties.Get', 'ss', `${api}.Collection`, 'Locked');
  if (locked !== false) throw new Error('it is locked');
  return path;
}

async function create(call: BusCall, { service, account }: KeychainItem, transfer: Transfer): Promise<void> {
  // With both names and keytar's schema, an item that a rollback restores is found by whichever library had made it.
  const attributes = { service, account, username: account, 'xdg:schema': `${api}.Generic` };
  const properties = [
    [`${api}.Item.Label`, ['s', `${service}/${account}`]],
    [`${api}.Item.Attributes`, ['a{ss}', Object.entries(attributes)]],
  ];
  const collection = await defaultCollection(call);
  const method = `${api}.Collection.CreateItem`;
  const [, prompt] = await call<[string, string]>(collection, method, 'a{sv}(oayays)b', properties, transfer, true);
  assertNoPrompt(prompt);
}

function assertNoPrompt(prompt: string): void {
  if (prompt !== noObject) throw new Error('it asks for a confirmation on the screen');
}

async function openSession(call: BusCall): Promise<Session> {
  const open = (algorithm: string, input: unknown) =>
    call<[Buffer, string]>(root, `${api}.Service.OpenSession`, 'sv', algorithm, input);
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

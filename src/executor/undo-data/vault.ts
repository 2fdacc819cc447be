import { createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { attention, DecampError, failed, problemOf } from '../../errors/error.js';
import { deriveKey, keyLength, seal, sealOverhead, unseal } from '../../stores/encryption/cipher.js';
import { describeMaterial, fetchMaterial } from '../../stores/encryption/key-material.js';
import { strongest, type Protection } from '../../stores/encryption/protection.js';
import type { StoreContext } from '../../stores/store.js';
import { makeOwnFolder, replaceOwnFile } from '../../system/durable.js';
import type { UndoData } from '../transaction/operation.js';

/** Says where a run's data key is. It is durable before the key is put anywhere else, so that no key is ever orphaned. */
interface KeyFile {
  readonly format: 'decamp-undo';
  readonly version: number;
  readonly protection: Protection;
  /** In base64: the data key itself under `file`, and sealed under `keyMaterial`. */
  readonly key?: string;
  readonly salt?: string;
  /** Set while the key is on its way into the keychain. */
  readonly keychainToo?: boolean;
}

/** One run's undo data on disk: `key.json`, and a sealed file for each name. */
interface Vault extends StoreContext {
  readonly run: string;
  readonly folder: string;
}

const version = 1;
const cipher = 'aes-256-gcm';
const keyFileName = 'key.json';

const vaultOf = ({ system, home, platform, extensions }: StoreContext, folder: string, run: string): Vault => ({
  system,
  home,
  platform,
  extensions,
  run,
  folder,
});
const itemOf = ({ run }: Vault) => ({ service: 'decamp', account: `undo-${run}` });
const pathOf = ({ folder }: Vault, name: string) =>
  join(folder, `${createHash('sha256').update(name).digest('hex').slice(0, 32)}.sealed`);
const hasData = ({ system, folder }: Vault) => system.files.list(folder).some((name) => name.endsWith('.sealed'));

/** The undo data of a new run. Nothing is written, and no key made, before the first `put`. */
export function createUndoData(context: StoreContext, folder: string, run: string, protection: Protection): UndoData {
  const vault = vaultOf(context, folder, run);
  let key: Promise<Uint8Array> | undefined;
  return {
    put: async (name, bytes) => put(vault, await (key ??= makeKey(vault, protection)), name, bytes),
    get: async (name) => get(vault, await key, name),
  };
}

/** The undo data of an earlier run. If there is any, its key is fetched now, so that nothing is undone halfway. */
export async function openUndoData(context: StoreContext, folder: string, run: string): Promise<UndoData> {
  const vault = vaultOf(context, folder, run);
  const key = hasData(vault) ? await fetchKey(vault, readKeyFile(vault)) : undefined;
  return {
    async put(name, bytes) {
      if (!key) throw damaged(vault, 'it has no key');
      put(vault, key, name, bytes);
    },
    get: async (name) => get(vault, key, name),
  };
}

/** Removes a run's undo data and its key, however far making or resealing them got. The caller removes the folder, durably. */
export async function dropUndoData(
  context: StoreContext,
  folder: string,
  run: string,
  protection: Protection,
): Promise<void> {
  const vault = vaultOf(context, folder, run);
  const { files, keychain } = context.system;
  if (!files.stat(vault.folder)) return;
  for (const name of files.list(vault.folder)) if (name !== keyFileName) files.removeFile(join(vault.folder, name));
  // Flush before removing the key. Otherwise a power cut could bring the data back without its key, which would look
  // like damage.
  files.flushDirectory(vault.folder);
  if (files.stat(join(vault.folder, keyFileName))) {
    const keyFile: Partial<KeyFile> = parseKeyFile(vault) ?? { protection };
    if (keyFile.protection?.kind === 'keychain' || keyFile.keychainToo) await keychain.remove(itemOf(vault));
    files.removeFile(join(vault.folder, keyFileName));
  }
}

/** Whether a run has undo data of this name. */
export function hasUndoData(context: StoreContext, folder: string, run: string, name: string): boolean {
  return context.system.files.stat(pathOf(vaultOf(context, folder, run), name)) !== undefined;
}

/** Whether a run's data key lies beside its undo data, so that the state folder alone gives the contents away. */
export function isReadableWithoutKey(context: StoreContext, folder: string, run: string): boolean {
  const keyFile = parseKeyFile(vaultOf(context, folder, run));
  if (!keyFile || keyFile.version > version) return false;
  return keyFile.protection.kind === 'file' && Buffer.from(keyFile.key ?? '', 'base64').length === keyLength;
}

/** Whether any of a run's undo data passes a test. */
export async function searchUndoData(
  context: StoreContext,
  folder: string,
  run: string,
  test: (content: Buffer) => boolean,
): Promise<boolean> {
  const vault = vaultOf(context, folder, run);
  const { files } = context.system;
  const key = await fetchKey(vault, readKeyFile(vault));
  return files.list(folder).some((name) => {
    const sealed = name.endsWith('.sealed') ? files.read(join(folder, name)) : undefined;
    if (!sealed || sealed.length < sealOverhead) return false;
    // The tag is not checked: a damaged file gives away what it holds all the same.
    return test(createDecipheriv(cipher, key, sealed.subarray(0, 12)).update(sealed.subarray(12, -16)));
  });
}

/** Moves an earlier run's data key under a stronger protection. At any moment the key file leads to a usable key. */
export async function resealUndoData(
  context: StoreContext,
  folder: string,
  run: string,
  protection: Protection,
): Promise<void> {
  const vault = vaultOf(context, folder, run);
  if (protection.kind === 'file' || !hasData(vault)) return;
  const keyFile = readKeyFile(vault);
  if (strongest([keyFile.protection, protection]).kind === keyFile.protection.kind) {
    // An earlier attempt may have ended between its rename and its flush.
    return context.system.files.flushDirectory(vault.folder);
  }
  const key = await fetchKey(vault, keyFile);
  if (protection.kind === 'keychain') {
    writeKeyFile(vault, { ...keyFile, keychainToo: true });
    await putInKeychain(vault, key);
  }
  writeKeyFile(vault, {
    ...(await protect(vault, key, protection)),
    keychainToo: protection.kind === 'keychain' ? undefined : keyFile.keychainToo,
  });
}

function put(vault: Vault, key: Uint8Array, name: string, bytes: Parameters<UndoData['put']>[1]): void {
  replaceOwnFile(vault.system.files, pathOf(vault, name), seal(cipher, key, bytes, name));
}

function get(vault: Vault, key: Uint8Array | undefined, name: string): Uint8Array {
  const sealed = vault.system.files.read(pathOf(vault, name));
  const bytes = key && sealed && unseal(cipher, key, sealed, name, sealed);
  if (bytes) return bytes;
  throw damaged(vault, `${pathOf(vault, name)} ${sealed ? 'does not decrypt' : 'is missing'}`);
}

async function makeKey(vault: Vault, protection: Protection): Promise<Uint8Array> {
  const key = randomBytes(keyLength);
  // Try the keychain before the key file names it. If it is unavailable, removing this undo data later would need it
  // too.
  if (protection.kind === 'keychain') await vault.system.keychain.read(itemOf(vault));
  const keyFile = await protect(vault, key, protection);
  makeOwnFolder(vault.system.files, vault.folder);
  writeKeyFile(vault, keyFile);
  if (protection.kind === 'keychain') await putInKeychain(vault, key);
  return key;
}

async function putInKeychain(vault: Vault, key: Uint8Array): Promise<void> {
  const text = Buffer.from(Buffer.from(key).toString('base64'));
  await vault.system.keychain.write(itemOf(vault), text);
  if ((await vault.system.keychain.read(itemOf(vault)))?.equals(text)) return;
  throw failed(
    'KEYCHAIN_WRITE_LOST',
    'the keychain did not keep the key of the undo data',
    'Check that it can store other secrets.',
  );
}

async function protect(vault: Vault, key: Uint8Array, protection: Protection): Promise<KeyFile> {
  const keyFile = { format: 'decamp-undo', version, protection } as const;
  if (protection.kind === 'keychain') return keyFile;
  if (protection.kind === 'file') return { ...keyFile, key: Buffer.from(key).toString('base64') };
  const salt = randomBytes(16).toString('base64');
  return { ...keyFile, salt, key: seal(cipher, await wrappingKey(vault, protection, salt), key).toString('base64') };
}

async function wrappingKey(
  vault: Vault,
  { source, iterations }: Extract<Protection, { kind: 'keyMaterial' }>,
  salt: string,
) {
  const material = await fetchMaterial(source, vault);
  if (iterations) return deriveKey(material, { derivation: 'pbkdf2-sha256', salt, iterations });
  return deriveKey(material, { derivation: 'hkdf-sha256', salt, info: 'decamp-undo' });
}

async function fetchKey(vault: Vault, { protection, key = '', salt = '' }: KeyFile): Promise<Uint8Array> {
  const stored = Buffer.from(key, 'base64');
  if (protection.kind === 'file') {
    if (stored.length === keyLength) return stored;
    throw damaged(vault, 'its key is damaged');
  }
  const inKeychain = protection.kind === 'keychain';
  const needed = inKeychain
    ? `the keychain item "${itemOf(vault).account}" of "decamp"`
    : `the key material from ${describeMaterial(protection.source)}`;
  const unavailable = (reason: string, remedy: string) =>
    attention('UNDO_KEY_UNAVAILABLE', `the undo data of run ${vault.run} needs ${needed}: ${reason}`, remedy, {
      run: vault.run,
    });
  let found: Uint8Array | undefined;
  try {
    found = inKeychain
      ? Buffer.from((await vault.system.keychain.read(itemOf(vault)))?.toString() ?? '', 'base64')
      : unseal(cipher, await wrappingKey(vault, protection, salt), stored);
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw unavailable(message, hint);
  }
  if (found?.length === keyLength) return found;
  throw unavailable(
    inKeychain ? 'it is gone' : 'it is not the one that the run used',
    'Put it back as it was, and try again.',
  );
}

function writeKeyFile({ system, folder }: Vault, keyFile: KeyFile): void {
  replaceOwnFile(system.files, join(folder, keyFileName), Buffer.from(`${JSON.stringify(keyFile)}\n`));
}

function readKeyFile(vault: Vault): KeyFile {
  const keyFile = parseKeyFile(vault);
  if (!keyFile) throw damaged(vault, `${join(vault.folder, keyFileName)} is missing or damaged`);
  if (keyFile.version <= version) return keyFile;
  throw attention(
    'UNDO_FORMAT_NEWER',
    `the undo data of run ${vault.run} has format ${keyFile.version}, and this decamp reads format ${version}`,
    'Use the newer decamp that made the run.',
    { run: vault.run },
  );
}

function parseKeyFile({ system, folder }: Vault): KeyFile | undefined {
  const text = system.files.read(join(folder, keyFileName))?.toString() ?? '';
  try {
    const keyFile = JSON.parse(text) as KeyFile;
    const isKnown =
      keyFile.version > version ||
      ['file', 'keychain'].includes(keyFile.protection.kind) ||
      'source' in keyFile.protection;
    return keyFile.format === 'decamp-undo' && isKnown ? keyFile : undefined;
  } catch {
    return undefined;
  }
}

function damaged({ run, folder }: Vault, reason: string): DecampError {
  return attention(
    'UNDO_DATA_DAMAGED',
    `the undo data of run ${run} cannot be used: ${reason}`,
    `Restore ${folder} from a backup.`,
    { run },
  );
}

import { randomBytes } from 'node:crypto';
import { refused } from '../../errors/error.js';
import type { KeychainItem } from '../../system/keychain.js';
import type { Sealing } from '../security.js';
import type { StoreContext } from '../store.js';
import { deriveKey, keyLength, seal, unseal } from './cipher.js';
import { fetchMaterial } from './key-material.js';

/** A master key that exists only in memory so far. */
export interface NewMasterKey {
  readonly item: KeychainItem;
  readonly bytes: Uint8Array;
}

/** Seals and opens values, fetching each key material and deriving each key once. It writes nothing. */
export class Sealers {
  readonly #materials = new Map<string, Promise<Uint8Array | undefined>>();
  readonly #keys = new Map<string, Promise<Uint8Array>>();
  readonly #newMasterKeys = new Map<string, NewMasterKey>();

  constructor(private readonly context: StoreContext) {}

  /** The master keys that `seal` had to generate. */
  get newMasterKeys(): NewMasterKey[] {
    return [...this.#newMasterKeys.values()];
  }

  async seal(sealing: Sealing, plain: Uint8Array): Promise<Uint8Array> {
    return seal(sealing.cipher, await this.#key(sealing, 'seal'), plain);
  }

  /** Undefined when the key material is wrong or the bytes are damaged. */
  async unseal(sealing: Sealing, sealed: Uint8Array): Promise<Uint8Array | undefined> {
    return unseal(sealing.cipher, await this.#key(sealing, 'unseal'), sealed);
  }

  async #key(sealing: Sealing, purpose: 'seal' | 'unseal'): Promise<Uint8Array> {
    const material = await this.#material(sealing.keyMaterial, purpose);
    return once(this.#keys, JSON.stringify(sealing), () => deriveKey(material, sealing, sealing.keyLength));
  }

  async #material(source: Sealing['keyMaterial'], purpose: 'seal' | 'unseal'): Promise<Uint8Array> {
    const name = JSON.stringify(source);
    const found = await once(this.#materials, name, () =>
      'keychain' in source ? this.context.system.keychain.read(source.keychain) : fetchMaterial(source, this.context),
    );
    if (found?.length) return found;
    const { keychain: item } = source as { keychain: KeychainItem };
    if (found || (purpose === 'unseal' && !this.#newMasterKeys.has(name)))
      throw masterKeyMissing(item, 'a sealed value');
    // As text, so that people can back it up and put it back with their keychain's own tools.
    return once(this.#newMasterKeys, name, () => ({
      item,
      bytes: Buffer.from(randomBytes(keyLength).toString('base64')),
    })).bytes;
  }
}

/** The refusal for a lost master key. */
export function masterKeyMissing({ service, account }: KeychainItem, dependent: string): Error {
  return refused(
    'MASTER_KEY_MISSING',
    `the master key "${account}" of "${service}" is missing from the keychain, and ${dependent} depends on it`,
    'Put the key back from a backup of the keychain. If it is lost for good, move the sealed values away first.',
  );
}

function once<T>(known: Map<string, T>, name: string, make: () => T): T {
  let value = known.get(name);
  if (value === undefined) known.set(name, (value = make()));
  return value;
}

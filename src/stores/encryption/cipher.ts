import { createCipheriv, createDecipheriv, getCiphers, hkdfSync, pbkdf2, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { refused } from '../../errors/error.js';
import type { Encryption } from '../../manifest/model.js';

/** The authenticated ciphers. */
export type Cipher = NonNullable<Encryption['cipher']>;

/** How key material becomes a key. */
export type Derivation =
  | { readonly derivation: 'hkdf-sha256'; readonly salt: string; readonly info: string }
  | { readonly derivation: 'pbkdf2-sha256'; readonly salt: string; readonly iterations: number };

/** The usual length of a key, in bytes. */
export const keyLength = 32;
const nonceLength = 12;
const authTagLength = 16;
const pieceLength = 65_536;

/** What sealing adds to a value, in bytes. */
export const sealOverhead = nonceLength + authTagLength;

/** Derives a key from key material. */
export async function deriveKey(material: Uint8Array, how: Derivation, length = keyLength): Promise<Buffer> {
  if (how.derivation === 'hkdf-sha256') return Buffer.from(hkdfSync('sha256', material, how.salt, how.info, length));
  return promisify(pbkdf2)(material, how.salt, how.iterations, length, 'sha256');
}

/** Both ciphers give one byte for each byte. In pieces, a large content is not held several times over. */
function transform(cipher: { update(piece: Uint8Array): Buffer }, from: Uint8Array, into: Buffer, at: number): number {
  for (let start = 0; start < from.length; start += pieceLength) {
    into.set(cipher.update(from.subarray(start, start + pieceLength)), at + start);
  }
  return at + from.length;
}

/** Nonce, ciphertext and tag. `plain` may come in parts. `label` is authenticated, but not stored. */
export function seal(
  cipher: Cipher,
  key: Uint8Array,
  plain: Uint8Array | readonly Uint8Array[],
  label: string | Uint8Array = '',
): Buffer {
  const parts = ArrayBuffer.isView(plain) ? [plain] : plain;
  const nonce = randomBytes(nonceLength);
  const sealer = createCipheriv(available(cipher, key), key, nonce, { authTagLength }).setAAD(Buffer.from(label));
  const sealed = Buffer.alloc(parts.reduce((length, part) => length + part.length, sealOverhead));
  let end = nonce.copy(sealed);
  for (const part of parts) end = transform(sealer, part, sealed, end);
  sealer.final();
  sealed.set(sealer.getAuthTag(), end);
  return sealed;
}

/**
 * Undefined when the key or the label is wrong, or the bytes are damaged. A caller that has no more use for `sealed`
 * may pass it as `into`, to have it overwritten.
 */
export function unseal(
  cipher: Cipher,
  key: Uint8Array,
  sealed: Uint8Array,
  label: string | Uint8Array = '',
  into: Buffer = Buffer.alloc(sealed.length),
): Buffer | undefined {
  if (sealed.length < sealOverhead) return undefined;
  const opener = createDecipheriv(available(cipher, key), key, sealed.subarray(0, nonceLength), { authTagLength });
  opener.setAAD(Buffer.from(label)).setAuthTag(sealed.subarray(-authTagLength));
  try {
    const length = transform(opener, sealed.subarray(nonceLength, -authTagLength), into, 0);
    opener.final();
    return into.subarray(0, length);
  } catch {
    return undefined;
  }
}

let ciphers: ReadonlySet<string> | undefined;

/** Both ciphers have the interface that Node's types give to GCM. */
function available(named: Cipher, key: Uint8Array): 'aes-256-gcm' {
  const cipher = named === 'aes-256-gcm' ? `aes-${key.length * 8}-gcm` : named;
  if ((ciphers ??= new Set(getCiphers())).has(cipher)) return cipher as 'aes-256-gcm';
  throw refused(
    'CIPHER_UNAVAILABLE',
    `this build of Node has no ${cipher}`,
    'Use `cipher: aes-256-gcm`, which Electron has too.',
  );
}

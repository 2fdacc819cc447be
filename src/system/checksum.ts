import { createRequire } from 'node:module';
import type { xxh3 } from '@node-rs/xxhash';

let hasher: typeof xxh3 | undefined;

/** The 64-bit XXH3 of some bytes. It tells accidental differences, and is no defence against forgery. */
export function checksum(bytes: Uint8Array, seed?: bigint): bigint {
  hasher ??= (createRequire(import.meta.url)('@node-rs/xxhash') as { xxh3: typeof xxh3 }).xxh3;
  return hasher.xxh64(bytes, seed);
}

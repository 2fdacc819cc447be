import { createRequire } from 'node:module';
import type * as xxhash from '@node-rs/xxhash';

let library: typeof xxhash | undefined;

/** The XXH64 of some bytes. It tells accidental differences, and is no defence against forgery. */
export function checksum(bytes: Uint8Array, seed?: bigint): bigint {
  library ??= createRequire(import.meta.url)('@node-rs/xxhash') as typeof xxhash;
  // The package's XXH3 took seven times as long on x64.
  return library.xxh64(bytes, seed);
}

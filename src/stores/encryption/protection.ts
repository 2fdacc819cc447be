import type { SuppliedMaterial } from './key-material.js';

/** How a place is protected, which is also how a copy of its value can be protected. Plain JSON without secrets. */
export type Protection =
  | { readonly kind: 'keychain' }
  | {
      readonly kind: 'keyMaterial';
      readonly source: SuppliedMaterial;
      /** Set for a passphrase, so that a copy is no cheaper to guess at than the value itself. */
      readonly iterations?: number;
    }
  | { readonly kind: 'file' };

const strength = { file: 0, keyMaterial: 1, keychain: 2 };

/** The strongest protection: a keychain, then key material, then a 0600 file. The first one wins a tie. */
export function strongest(protections: Iterable<Protection>): Protection {
  let best: Protection = { kind: 'file' };
  for (const protection of protections) if (strength[protection.kind] > strength[best.kind]) best = protection;
  return best;
}

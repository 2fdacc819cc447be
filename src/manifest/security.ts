import { storeTypeOf } from '../stores/types/index.js';
import type { Defaults, Encryption, KeyLocation, StoreSettings } from './model.js';

/**
 * How a place is protected. Its own `security` wins over its store's. Then come a store that always encrypts, the
 * `defaults`, and a store that is a keychain.
 */
export function securityTypeOf(
  { security }: Pick<KeyLocation, 'security'>,
  store: StoreSettings,
  defaults: Defaults,
): 'none' | 'keychain' | 'encrypted' {
  const usual = storeTypeOf(store)?.security;
  const type = (security ?? store.security)?.type ?? (usual === 'encrypted' ? usual : defaults.security?.type) ?? usual;
  if (type === 'recommended') return usual === 'keychain' ? 'keychain' : 'encrypted';
  return type ?? 'none';
}

/** Where a place's encryption settings come from. The first that has a setting wins. */
export function encryptionLayersOf(
  { security }: Pick<KeyLocation, 'security'>,
  store: StoreSettings,
  defaults: Defaults,
): (Encryption | undefined)[] {
  return [security, store.security, store, defaults.security, defaults.encryption];
}

import { invalid } from '../errors/error.js';
import type { Defaults, Encryption, KeychainProtection, KeyLocation, StoreSettings } from '../manifest/model.js';
import { encryptionLayersOf, securityTypeOf } from '../manifest/security.js';
import type { KeychainItem } from '../system/keychain.js';
import type { Cipher, Derivation } from './encryption/cipher.js';
import type { SuppliedMaterial } from './encryption/key-material.js';
import { storeTypeOf } from './types/index.js';

/** How a value is sealed, with every default filled in. */
export type Sealing = Derivation & {
  readonly cipher: Cipher;
  /** In bytes. Absent for the usual 32. */
  readonly keyLength?: 16 | 24;
  readonly keyMaterial: SuppliedMaterial | { readonly keychain: KeychainItem };
};

/** The security of a place. The key's settings win over its store's, and those win over the manifest's defaults. */
export interface EffectiveSecurity {
  readonly type: 'none' | 'keychain' | 'encrypted';
  readonly sealing?: Sealing;
  /** Present in a keychain store. */
  readonly keychain?: KeychainProtection;
}

/** OWASP's figure for PBKDF2 with SHA-256. Changing any default here would lock users out of their values. */
const defaultIterations = 600_000;

/** Works out the security of a place. */
export function securityOf(location: KeyLocation, settings: StoreSettings, defaults: Defaults): EffectiveSecurity {
  const { security, store } = location;
  const type = securityTypeOf(location, settings, defaults);
  const inKeychain = storeTypeOf(settings)?.security === 'keychain';
  if (security?.type === 'keychain' && !inKeychain) {
    throw invalid(
      'SECURITY_UNSUPPORTED',
      `the ${settings.type} store "${store}" cannot give \`security: keychain\``,
      'Put the key in a keychain store, or use `security: encrypted`.',
    );
  }
  const keychain = inKeychain && {
    keychain: {
      accessibility:
        security?.accessibility ??
        settings.security?.accessibility ??
        settings.accessibility ??
        defaults.security?.accessibility,
      accessControl:
        security?.accessControl ??
        settings.security?.accessControl ??
        settings.accessControl ??
        defaults.security?.accessControl,
      enforce: security?.enforce ?? settings.security?.enforce ?? settings.enforce ?? defaults.security?.enforce,
    },
  };
  if (type === 'encrypted')
    return {
      type: 'encrypted',
      sealing: sealingOf(encryptionLayersOf(location, settings, defaults), defaults),
      ...keychain,
    };
  return { type: inKeychain ? 'keychain' : 'none', ...keychain };
}

/** Fills in the defaults of encryption. Each field comes from the first layer that has it. */
export function sealingOf(layers: readonly (Encryption | undefined)[], defaults: Defaults): Sealing {
  const field = <Name extends keyof Encryption>(name: Name) =>
    layers.find((layer) => layer?.[name] !== undefined)?.[name];
  const derivation: Derivation =
    field('derivation') === 'pbkdf2-sha256'
      ? {
          derivation: 'pbkdf2-sha256',
          salt: field('salt') ?? 'decamp',
          iterations: field('iterations') ?? defaultIterations,
        }
      : { derivation: 'hkdf-sha256', salt: field('salt') ?? '', info: field('info') ?? '' };
  const cipher = field('cipher') ?? 'chacha20-poly1305';
  const keyLength = field('keyLength') ?? 32;
  const common = { cipher, ...(keyLength !== 32 && { keyLength }), ...derivation };
  const keyMaterial = field('keyMaterial') ?? { keychain: {} };
  if (!('keychain' in keyMaterial)) return { ...common, keyMaterial };
  const { service = defaults.service ?? defaults.appId ?? 'decamp.master', account = 'master-key' } =
    keyMaterial.keychain;
  return { ...common, keyMaterial: { keychain: { service, account } } };
}

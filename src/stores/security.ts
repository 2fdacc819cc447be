import { invalid } from '../errors/error.js';
import type { Defaults, Encryption, KeychainProtection, KeyLocation, StoreSettings } from '../manifest/model.js';
import type { KeychainItem } from '../system/keychain.js';
import type { Cipher, Derivation } from './encryption/cipher.js';
import type { SuppliedMaterial } from './encryption/key-material.js';
import { storeTypeOf } from './types/index.js';

/** How a value is sealed, with every default filled in. */
export type Sealing = Derivation & {
  readonly cipher: Cipher;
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
export function securityOf(
  { security, store }: KeyLocation,
  settings: StoreSettings,
  defaults: Defaults,
): EffectiveSecurity {
  const usual = storeTypeOf(settings)?.security;
  const inKeychain = usual === 'keychain';
  if (security?.type === 'keychain' && !inKeychain) {
    throw invalid(
      'SECURITY_UNSUPPORTED',
      `the ${settings.type} store "${store}" cannot give \`security: keychain\``,
      'Put the key in a keychain store, or use `security: encrypted`.',
    );
  }
  const keychain = inKeychain && {
    keychain: {
      accessibility: security?.accessibility ?? settings.accessibility,
      accessControl: security?.accessControl ?? settings.accessControl,
      enforce: security?.enforce ?? settings.enforce,
    },
  };
  const isSealed = (security ? security.type : usual) === 'encrypted';
  if (isSealed)
    return { type: 'encrypted', sealing: sealingOf([security, settings, defaults.encryption], defaults), ...keychain };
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
  const keyMaterial = field('keyMaterial') ?? { keychain: {} };
  if (!('keychain' in keyMaterial)) return { cipher, ...derivation, keyMaterial };
  const { service = defaults.service ?? defaults.appId ?? 'decamp.master', account = 'master-key' } =
    keyMaterial.keychain;
  return { cipher, ...derivation, keyMaterial: { keychain: { service, account } } };
}

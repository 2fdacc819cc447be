import { problemOf, refused } from '../errors/error.js';
import type { Defaults, KeyLocation, StoreSettings } from '../manifest/model.js';
import { describeContainer } from './containers.js';
import { dateAsText, keepsDates } from './dates.js';
import { binaryOf, embed, sealedLooking } from './embedding.js';
import { assertNoDependents, type KnownPlace } from './encryption/dependents.js';
import type { Protection } from './encryption/protection.js';
import { Sealers } from './encryption/sealers.js';
import { assertEnforceable } from './media/keychain.js';
import { securityOf, type EffectiveSecurity } from './security.js';
import { serializationOf } from './serializers.js';
import type { Conversions, ItemContainer, Place, StoreContext } from './store.js';
import { storeTypeOf } from './types/index.js';

/** Turns a key's value into what its container's document holds, and back. Its errors never quote a value. */
export interface Codec extends Conversions {
  /** Whether the value is in a keychain or encrypted. */
  readonly secure: boolean;
  /** Equal exactly when the security is the same. It holds no secret. */
  readonly policy: string;
  readonly protection: Protection;
}

/** A master key that has to be in the keychain before anything sealed under it is written. */
export interface PendingMasterKey {
  readonly container: ItemContainer;
  readonly bytes: Uint8Array;
}

/** The codecs of one comparison with the machine. They share key material and derived keys, and write nothing. */
export interface Codecs {
  /** Also notes that the place may hold an encrypted value. So call it for every key, even one that does not change. */
  for(location: KeyLocation, settings: StoreSettings, place: Place): Codec;
  /** The master keys that `encode` made in memory. Throws when a sealed value depends on an earlier one. */
  pendingMasterKeys(): Promise<PendingMasterKey[]>;
}

/** Makes the codecs for a manifest's defaults. */
export function createCodecs(context: StoreContext, defaults: Defaults): Codecs {
  const sealers = new Sealers(context);
  const known: KnownPlace[] = [];
  return {
    for(location, settings, place) {
      const security = withRequest(securityOf(location, settings, defaults), location, context);
      known.push({
        place,
        sealing: security.sealing,
        inEncryptedFolder: storeTypeOf(settings)?.security === 'encrypted',
      });
      const under = (given: KeyLocation, chosen: EffectiveSecurity) =>
        conversions(given, place, chosen, sealers, context);
      // A source is often older than the default that now says "encrypted".
      const mayBePlain =
        security.sealing &&
        !('id' in location) &&
        !location.security &&
        storeTypeOf(settings)?.security !== 'encrypted';
      const usual = (given: KeyLocation) =>
        mayBePlain
          ? sealedOrPlain(under(given, security), under(given, { ...security, sealing: undefined }))
          : under(given, security);
      const key = { location, settings, place, sealed: security.sealing !== undefined };
      return {
        secure: security.type !== 'none',
        policy: JSON.stringify([security.sealing, security.keychain?.accessibility, security.keychain?.accessControl]),
        protection: protectionOf(security),
        ...(storeTypeOf(settings)?.adapt?.(usual, key, context) ?? usual(location)),
      };
    },

    async pendingMasterKeys() {
      for (const { item } of sealers.newMasterKeys) await assertNoDependents(item, known, sealers, context);
      return sealers.newMasterKeys.map(({ item, bytes }) => ({
        container: { medium: 'keychain', format: 'raw', ...item },
        bytes,
      }));
    },
  };
}

/** Tells a provider which key it is asked for. One that takes no argument is asked only once, because it may prompt. */
function withRequest(
  security: EffectiveSecurity,
  location: KeyLocation,
  { extensions }: StoreContext,
): EffectiveSecurity {
  const { sealing } = security;
  if (
    !sealing ||
    !('provider' in sealing.keyMaterial) ||
    !extensions.keyMaterial?.[sealing.keyMaterial.provider]?.length
  )
    return security;
  const request = { ...('id' in location && { id: String(location.id) }), store: location.store, key: location.key };
  return { ...security, sealing: { ...sealing, keyMaterial: { ...sealing.keyMaterial, request } } };
}

function protectionOf({ keychain, sealing }: EffectiveSecurity): Protection {
  if (keychain) return { kind: 'keychain' };
  if (!sealing) return { kind: 'file' };
  if ('keychain' in sealing.keyMaterial) return { kind: 'keychain' };
  return {
    kind: 'keyMaterial',
    source: sealing.keyMaterial,
    ...('iterations' in sealing && { iterations: sealing.iterations }),
  };
}

function conversions(
  location: KeyLocation,
  { container, key }: Place,
  { sealing, keychain }: EffectiveSecurity,
  sealers: Sealers,
  { extensions }: StoreContext,
): Conversions {
  const { format } = container;
  if (!sealing && location.serializer === undefined && format !== 'raw') {
    return location.type === 'date' && !keepsDates(format) ? dateAsText : native;
  }
  const name = `${key.length > 0 ? `"${key.join('.')}" in ` : ''}${describeContainer(container)}`;
  const serialization = serializationOf(location, name, extensions);
  return {
    async decode(stored, notedType) {
      if (!sealing) {
        const bytes = typeof stored === 'string' ? bytesOfText(stored, serialization.isText) : binaryOf(stored);
        // A document may still hold the value in a type of its own, from before the serializer was chosen.
        return bytes ? serialization.read(bytes, notedType) : stored;
      }
      const sealed = binaryOf(stored);
      const plain = sealed && (await sealers.unseal(sealing, sealed));
      if (plain) return serialization.read(plain, notedType);
      throw refused(
        'DECRYPTION_FAILED',
        `${name} cannot be decrypted: the key material is wrong, or the value is damaged or was never sealed`,
        `Check \`keyMaterial\`, \`cipher\`, \`derivation\`, \`salt\` and \`info\` against those that sealed it. ${ifPlain}`,
      );
    },

    async encode(value) {
      if (keychain) assertEnforceable(keychain, location.key.join('.'));
      const bytes = await serialization.write(value);
      if (sealing) return embed(await sealers.seal(sealing, bytes), false, format);
      return location.serializer === 'text' && format !== 'raw' ? value : embed(bytes, serialization.isText, format);
    },
  };
}

const ifPlain = 'To encrypt a plain value, give the key a `from` with the same store and key, and `security: none`.';

/** Reads a value as plain unless it looks sealed. */
function sealedOrPlain(sealed: Conversions, plain: Conversions): Conversions {
  return {
    ...sealed,
    async decode(stored, notedType) {
      if (!sealedLooking(stored)) return plain.decode(stored, notedType);
      return sealed.decode(stored, notedType).catch((error: unknown) => {
        // A random token can look just like a sealed value.
        const { code, message, hint } = problemOf(error);
        throw refused(code, message, `If this source is not encrypted, give it \`security: none\`. Otherwise: ${hint}`);
      });
    },
  };
}

function bytesOfText(text: string, isText: boolean): Uint8Array {
  return (isText ? undefined : binaryOf(text)) ?? Buffer.from(text);
}

const native: Conversions = { decode: async (stored) => stored, encode: async (value) => value };

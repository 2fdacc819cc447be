import { isUtf8 } from 'node:buffer';
import { type Secret } from '../executor/secrets/search.js';
import { decodeSecrets, type SensitiveValues } from '../executor/secrets/sensitive-values.js';
import { fetchMaterial } from '../stores/encryption/key-material.js';
import { createCodecs, readContainer, type StoreContext } from '../stores/index.js';
import type { Sealing } from '../stores/security.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { parserOf } from './content.js';
import { publicTextOf } from './preview/shown.js';
import { holdsCredentials, looksSecret } from './sensitivity.js';

/** Ordinary names such as `password` are left readable, but an object may have a token as a name. */
const shortestSecretName = 16;

/** The secrets in a value: all its parts if it is sensitive, and otherwise those that the diff would hide. */
export function secretsIn(value: Value | undefined, sensitive: boolean): Secret[] {
  if (value === undefined || value === null || typeof value === 'boolean') return [];
  if (isArray(value)) return value.flatMap((item) => secretsIn(item, sensitive));
  if (isObject(value)) {
    return [...value].flatMap(([name, member]) => [
      ...(sensitive && name.length >= shortestSecretName ? [name] : []),
      ...secretsIn(member, sensitive || looksSecret(name)),
    ]);
  }
  if (value instanceof Uint8Array) {
    if (isUtf8(value)) return secretsIn(Buffer.from(value).toString(), sensitive);
    return sensitive ? [value] : [];
  }
  if (typeof value !== 'string') return sensitive ? [publicTextOf(value, false)] : [];
  const embedded = embeddedJson(value);
  if (embedded !== undefined) return secretsIn(embedded, sensitive);
  const password = holdsCredentials(value) ? (/:\/\/[^\s/:@]*:([^\s/@]+)@/.exec(value)?.[1] ?? value) : undefined;
  return [...(sensitive ? [value] : []), ...(password === undefined ? [] : [password])];
}

function embeddedJson(text: string): Value | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return JSON.parse(text, (_, part: unknown) => {
      if (Number.isSafeInteger(part)) return BigInt(part as number);
      return part && typeof part === 'object' && !Array.isArray(part) ? new Map(Object.entries(part)) : part;
    }) as Value;
  } catch {
    return undefined;
  }
}

/** A run's sensitive values and key material, with what its stores hold now. What cannot be read is passed over. */
export async function readSensitiveValues(values: SensitiveValues, context: StoreContext): Promise<Secret[]> {
  const materials = await materialsOf(values, context);
  const found = [decodeSecrets(values.known), [...materials.values()]];
  // The key material is fetched here and passed to the codecs, so that a password manager is asked only once.
  const keyMaterial = Object.fromEntries([...materials].map(([name, bytes]) => [name, async () => bytes]));
  const codecs = createCodecs({ ...context, extensions: { ...context.extensions, keyMaterial } }, {});

  for (const { container, places } of values.containers) {
    const read = async () => (await parserOf(container))(await readContainer(container, context));
    const document = await ifReadable(read);
    if (!document) continue;
    found.push(secretsIn(await ifReadable(() => document.get([])), false));
    for (const { key, location, sealing } of places) {
      const stored = await ifReadable(() => document.get(key));
      if (stored === undefined) continue;
      const security =
        sealing && ({ ...sealing, type: 'encrypted', keyMaterial: { provider: nameOf(sealing) } } as const);
      const codec = () => codecs.for({ ...location, security }, { type: 'custom' }, { container, key });
      found.push(secretsIn((await ifReadable(() => codec().decode(stored))) ?? stored, true));
    }
  }
  return found.flat();
}

const nameOf = ({ keyMaterial }: Sealing) => JSON.stringify(keyMaterial);

async function materialsOf({ containers }: SensitiveValues, context: StoreContext): Promise<Map<string, Uint8Array>> {
  const sealings = containers.flatMap(({ places }) => places.flatMap(({ sealing }) => sealing ?? []));
  const materials = new Map<string, Uint8Array>();
  for (const [name, source] of new Map(sealings.map((sealing) => [nameOf(sealing), sealing.keyMaterial]))) {
    const material = await ifReadable(() =>
      'keychain' in source ? context.system.keychain.read(source.keychain) : fetchMaterial(source, context),
    );
    if (material) materials.set(name, material);
  }
  return materials;
}

/** An error from a locked or damaged store must not hide the command's own failure, or stop the rollback. */
async function ifReadable<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch {
    return undefined;
  }
}

import { refused } from '../../errors/error.js';
import { plainValueOf, usualVariantOf, variantOfType } from '../../formats/dconf/conversion.js';
import { printVariant, storedFormOf, type Variant, variantOf } from '../../formats/dconf/variant.js';
import type { KeyPath } from '../../manifest/model.js';
import { isObject, sameValue, typeOf, type Value } from '../../values/value.js';
import type { Models, StoreContext } from '../store.js';

/** A key or a folder without its GVariant types. */
export function plainOf(stored: Value): Value {
  if (isObject(stored)) return new Map([...stored].map(([name, member]) => [name, plainOf(member)]));
  const variant = variantOf(stored);
  return variant ? plainValueOf(variant) : stored;
}

/**
 * Gives a value its GVariant types. dconf stores any type, and an application then ignores a value of the wrong one. So
 * the type comes from the key's schema, or else from the value that is there, or else from the source.
 */
export async function storedOf(value: Value, key: KeyPath, models: Models, context: StoreContext): Promise<Value> {
  const { dconf } = context.system;
  const path = `/${key.join('/')}`;
  const [current, source] = [variantOf(models.current), variantOf(models.source)];
  const declared = await dconf.declaredType(path);
  const required = declared ?? current?.type;
  const ofType = (type: string) => {
    // A model with this very value also has the types inside it, such as those in an `a{sv}`.
    const isSame = (model?: Variant) => model?.type === type && sameValue(plainValueOf(model), value);
    return [source, current].find(isSame) ?? variantOfType(value, type);
  };
  let variant = required === undefined ? source && ofType(source.type) : ofType(required);
  if (!variant && required !== undefined) throw wrongType(path, value, required, declared !== undefined);
  if (!variant && isObject(value)) return folderOf(value, key, models, context);
  variant ??= usualVariantOf(value);
  if (!variant) {
    throw refused(
      'VALUE_UNFIT',
      `no GVariant type is known for this ${typeOf(value)} value at ${path}`,
      'Install the application, so that its schema gives the type, or convert the value with a `transform`.',
    );
  }
  if (declared === undefined || (await dconf.isInRange(path, printVariant(variant)))) return storedFormOf(variant);
  throw refused(
    'VALUE_UNFIT',
    `the schema of ${path} does not allow this value`,
    'See what it allows with "gsettings range", and convert the value with a `transform`.',
  );
}

async function folderOf(
  value: ReadonlyMap<string, Value>,
  key: KeyPath,
  { current, source }: Models,
  context: StoreContext,
): Promise<Value> {
  const folder = new Map<string, Value>();
  for (const [name, member] of value) {
    const inside = (model?: Value) => (isObject(model) ? model.get(name) : undefined);
    const models = { current: inside(current), source: inside(source) };
    // A folder keeps its slash when a key beside it has the same name.
    const stored =
      name.endsWith('/') && isObject(member)
        ? folderOf(member, [...key, name.slice(0, -1)], models, context)
        : storedOf(member, [...key, name], models, context);
    folder.set(name, await stored);
  }
  return folder;
}

function wrongType(path: string, value: Value, type: string, isDeclared: boolean): Error {
  const otherwise = isDeclared
    ? ''
    : ' To change the type, install the schema that declares the new one, or use a new key.';
  return refused(
    'VALUE_UNFIT',
    `${path} has the GVariant type "${type}"${isDeclared ? ' in its schema' : ''}, which cannot hold this ${typeOf(value)} value`,
    `Convert the value with a \`transform\`.${otherwise}`,
  );
}

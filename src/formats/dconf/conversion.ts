import { isArray, isObject, type Value } from '../../values/value.js';
import { childrenOf, memberTypes, type Variant, type VariantData } from './variant.js';

const integerTypes = new Map<string, (value: bigint) => bigint>([
  ['y', (value) => BigInt.asUintN(8, value)],
  ['n', (value) => BigInt.asIntN(16, value)],
  ['q', (value) => BigInt.asUintN(16, value)],
  ['i', (value) => BigInt.asIntN(32, value)],
  ['h', (value) => BigInt.asIntN(32, value)],
  ['u', (value) => BigInt.asUintN(32, value)],
  ['x', (value) => BigInt.asIntN(64, value)],
  ['t', (value) => BigInt.asUintN(64, value)],
]);

const hasTextKeys = (type: string) => /^a\{[sog]/.test(type);

/** A GVariant as expressions, applications and other stores see it. */
export function plainValueOf(variant: Variant): Value {
  const { type, data } = variant;
  if (integerTypes.has(type)) return BigInt(data as string);
  if (type === 'd') return Number(data);
  if (type === 'v') return plainValueOf(data as Variant);
  if (typeof data !== 'object') return data;
  if (type === 'ay') return Uint8Array.from(data as string[], Number);
  const children = childrenOf(variant).map(plainValueOf);
  if (type.startsWith('m')) return children[0] ?? null;
  return hasTextKeys(type) ? new Map(children as [string, Value][]) : children;
}

/** A value as a GVariant of this type, or undefined if the type cannot hold it. */
export function variantOfType(value: Value, type: string): Variant | undefined {
  const data = dataOf(value, type);
  return data === undefined ? undefined : { type, data };
}

function dataOf(value: Value, type: string): VariantData | undefined {
  if (type === 'v') return usualVariantOf(value);
  if (type === 'b') return typeof value === 'boolean' ? value : undefined;
  if (type.startsWith('m')) return value === null ? [] : allOf([value], () => type.slice(1));
  if (type === 'd') {
    const isExact = typeof value === 'number' || (typeof value === 'bigint' && Number.isSafeInteger(Number(value)));
    return isExact ? (Object.is(value, -0) ? '-0' : String(value)) : undefined;
  }
  if (typeof value === 'bigint') return integerTypes.get(type)?.(value) === value ? String(value) : undefined;
  if (typeof value === 'string') return isTextOfType(value, type) ? value : undefined;
  if (value instanceof Uint8Array) return type === 'ay' ? Array.from(value, String) : undefined;
  if (isObject(value)) return hasTextKeys(type) ? allOf([...value], () => type.slice(1)) : undefined;
  if (!isArray(value) || type === 'ay' || hasTextKeys(type)) return undefined;
  if (type.startsWith('a')) return allOf(value, () => type.slice(1));
  const members = /^[({]/.test(type) ? memberTypes(type) : undefined;
  return members?.length === value.length ? allOf(value, (index) => members[index] ?? '') : undefined;
}

function allOf(values: readonly Value[], typeAt: (index: number) => string): VariantData[] | undefined {
  const children = values.map((value, index) => dataOf(value, typeAt(index)));
  return children.every((child) => child !== undefined) ? children : undefined;
}

function isTextOfType(text: string, type: string): boolean {
  if (type === 'o') return /^(\/|(\/\w+)+)$/.test(text);
  if (type === 'g') return /^[bynqiuxthdsogva(){}]*$/.test(text);
  return type === 's' && !/[\0\p{Surrogate}]/u.test(text);
}

/** A value with the type that `dconf write` would give it. It is undefined if there is none, as for an empty list. */
export function usualVariantOf(value: Value): Variant | undefined {
  const type = usualTypeOf(value);
  return type === undefined ? undefined : variantOfType(value, type);
}

function usualTypeOf(value: Value): string | undefined {
  if (typeof value === 'string') return 's';
  if (typeof value === 'boolean') return 'b';
  if (typeof value === 'number') return 'd';
  if (typeof value === 'bigint') return ['i', 'x', 't'].find((type) => dataOf(value, type) !== undefined);
  if (value instanceof Uint8Array) return 'ay';
  if (isObject(value)) return 'a{sv}';
  if (!isArray(value)) return undefined;
  const candidates = [...new Set(value.map(usualTypeOf))].filter((type) => type !== undefined);
  return candidates.map((type) => `a${type}`).find((type) => dataOf(value, type) !== undefined);
}

import { Foreign, type Value } from '../../values/value.js';

/** The content of a GVariant. A number is decimal text, and a container is the list of its children. */
export type VariantData = boolean | string | Variant | readonly VariantData[];

/** A GVariant with its type string, such as `u` or `(ii)`. */
export interface Variant {
  readonly type: string;
  readonly data: VariantData;
}

/** A GVariant as a document holds it, so that its exact type counts when values are compared. */
export class StoredVariant extends Foreign {
  constructor(readonly variant: Variant) {
    super('GVariant', printVariant(variant));
  }
}

/** A key's value in a document. Strings and booleans have only one type each, so they stay plain. */
export function storedFormOf(variant: Variant): Value {
  return variant.type === 's' || variant.type === 'b' ? (variant.data as string | boolean) : new StoredVariant(variant);
}

/** The GVariant of a key in a document. It is undefined for a folder. */
export function variantOf(stored: Value | undefined): Variant | undefined {
  if (typeof stored === 'string') return { type: 's', data: stored };
  if (typeof stored === 'boolean') return { type: 'b', data: stored };
  return stored instanceof StoredVariant ? stored.variant : undefined;
}

/** The types of the members of a tuple or of a dictionary entry. */
export function memberTypes(type: string): string[] {
  const members = [];
  let [member, depth] = ['', 0];
  for (const letter of type.slice(1, -1)) {
    member += letter;
    if ('({'.includes(letter)) depth++;
    if (')}'.includes(letter)) depth--;
    if (depth > 0 || 'am'.includes(letter)) continue;
    members.push(member);
    member = '';
  }
  return members;
}

/** The children of an array, a maybe, a tuple or a dictionary entry. */
export function childrenOf({ type, data }: Variant): Variant[] {
  const members = /^[({]/.test(type) ? memberTypes(type) : [];
  return (data as VariantData[]).map((child, index) => ({ type: members[index] ?? type.slice(1), data: child }));
}

/** A GVariant in GLib's text format, with its type, such as `@u 12`. */
export function printVariant(variant: Variant): string {
  return `@${variant.type} ${printData(variant)}`;
}

const specialReals: Readonly<Record<string, string>> = { Infinity: 'inf', '-Infinity': '-inf', NaN: 'nan' };

function printData(variant: Variant): string {
  const { type, data } = variant;
  if (type === 'v') return `<${printVariant(data as Variant)}>`;
  if (typeof data === 'boolean') return String(data);
  if (typeof data === 'string') {
    if ('sog'.includes(type)) return `'${data.replace(/['\\]/g, '\\$&').replace(/\p{Cc}/gu, escapeControl)}'`;
    return type === 'd' ? (specialReals[data] ?? data.replace(/^-?\d+$/, '$&.0')) : data;
  }
  const children = childrenOf(variant).map(printData);
  if (type.startsWith('m')) return children.length > 0 ? `just ${children[0]}` : 'nothing';
  if (type.startsWith('a')) return `[${children.join(', ')}]`;
  if (type.startsWith('{')) return `{${children.join(', ')}}`;
  return `(${children.join(', ')}${children.length === 1 ? ',' : ''})`;
}

function escapeControl(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

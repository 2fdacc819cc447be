import { readMemory } from '../posix/libc.js';
import type { Variant, VariantData } from '../dconf.js';
import { type Pointer, sharedLibrary } from './shared-library.js';

/** Declares a function of libdconf, or of GLib and GIO, which it is linked with. */
export const declare = sharedLibrary(
  'libdconf.so.1',
  'Install dconf: the packages libdconf1 and dconf-service on Debian and Ubuntu, or dconf elsewhere. It exists only on Linux.',
);

/** Releases a GVariant. */
export const releaseVariant = declare('void g_variant_unref(void *)');
const freeStrings = declare('void g_strfreev(void *)');
const length = declare<number | bigint>('size_t strlen(void *)');
const parse = declare<Pointer | null>('void *g_variant_parse(void *, const char *, void *, void *, void *)');
const typeString = declare<string>('const char *g_variant_get_type_string(void *)');
const childCount = declare<number | bigint>('size_t g_variant_n_children(void *)');
const childAt = declare<Pointer>('void *g_variant_get_child_value(void *, size_t)');
const getString = declare<string>('const char *g_variant_get_string(void *, void *)');
const getBoolean = declare('int g_variant_get_boolean(void *)');
const numberGetters = new Map(
  Object.entries({
    y: 'uint8_t g_variant_get_byte',
    n: 'int16_t g_variant_get_int16',
    q: 'uint16_t g_variant_get_uint16',
    i: 'int32_t g_variant_get_int32',
    u: 'uint32_t g_variant_get_uint32',
    x: 'int64_t g_variant_get_int64',
    t: 'uint64_t g_variant_get_uint64',
    h: 'int32_t g_variant_get_handle',
    d: 'double g_variant_get_double',
  }).map(([type, name]) => [type, declare<number | bigint>(`${name}(void *)`)]),
);

/** Copies a GVariant, and releases it. */
export function takeVariant(pointer: Pointer): Variant {
  const type = typeString(pointer);
  const data = dataOf(pointer, type);
  releaseVariant(pointer);
  return { type, data };
}

function dataOf(pointer: Pointer, type: string): VariantData {
  const number = numberGetters.get(type)?.(pointer);
  if (number !== undefined) return Object.is(number, -0) ? '-0' : String(number);
  if (type === 'b') return getBoolean(pointer) !== 0;
  if (type === 's' || type === 'o' || type === 'g') return getString(pointer, null);
  if (type === 'v') return takeVariant(childAt(pointer, 0));
  return Array.from({ length: Number(childCount(pointer)) }, (_, index) => takeVariant(childAt(pointer, index)).data);
}

/** Makes a GVariant from its text format. It gives null if GLib rejects the text. */
export function parseVariant(text: string): Pointer | null {
  return parse(null, text, null, null, null);
}

/** The pointer that lies at an offset from another. Node and koffi run on little-endian 64-bit machines. */
export function pointerAt(pointer: Pointer, offset: number): Pointer {
  return readMemory(pointer, offset, 8).readBigUInt64LE();
}

/** Copies a C string. */
export function stringAt(pointer: Pointer): string {
  return readMemory(pointer, 0, Number(length(pointer))).toString();
}

/** Copies a list of strings that ends in NULL, and frees it. */
export function takeStrings(list: Pointer): string[] {
  const strings: string[] = [];
  for (let item; (item = pointerAt(list, 8 * strings.length));) strings.push(stringAt(item));
  freeStrings(list);
  return strings;
}

import { declare, parseVariant, releaseVariant, takeStrings, takeVariant } from './glib.js';
import type { Pointer } from './shared-library.js';

const defaultSource = declare<Pointer | null>('void *g_settings_schema_source_get_default()');
const listSchemas = declare('void g_settings_schema_source_list_schemas(void *, int, _Out_ void **, void *)');
const lookUp = declare<Pointer>('void *g_settings_schema_source_lookup(void *, const char *, int)');
const pathOf = declare<string>('const char *g_settings_schema_get_path(void *)');
const hasKey = declare('int g_settings_schema_has_key(void *, const char *)');
const getKey = declare<Pointer>('void *g_settings_schema_get_key(void *, const char *)');
const releaseKey = declare('void g_settings_schema_key_unref(void *)');
const defaultValue = declare<Pointer>('void *g_settings_schema_key_get_default_value(void *)');
const rangeCheck = declare('int g_settings_schema_key_range_check(void *, void *)');

let schemas: Map<string, Pointer[]> | undefined;

/** The installed schemas that have a fixed folder, by that folder. GLib itself reads them only once in a process. */
function schemasByFolder(): Map<string, Pointer[]> {
  const found = new Map<string, Pointer[]>();
  const source = defaultSource();
  if (!source) return found;
  const ids = [0n];
  listSchemas(source, 1, ids, null);
  for (const id of takeStrings(ids[0] as Pointer)) {
    const schema = lookUp(source, id, 1);
    found.set(pathOf(schema), [...(found.get(pathOf(schema)) ?? []), schema]);
  }
  return found;
}

function withKey<T>(path: string, use: (key: Pointer) => T): T | undefined {
  const cut = path.lastIndexOf('/') + 1;
  const name = path.slice(cut);
  const schema = (schemas ??= schemasByFolder()).get(path.slice(0, cut))?.find((each) => hasKey(each, name));
  if (!schema) return undefined;
  const key = getKey(schema, name);
  try {
    return use(key);
  } finally {
    releaseKey(key);
  }
}

/** See `Dconf`. */
export function declaredType(path: string): string | undefined {
  return withKey(path, (key) => takeVariant(defaultValue(key)).type);
}

/** See `Dconf`. */
export function isInRange(path: string, text: string): boolean {
  const value = parseVariant(text);
  if (!value) return false;
  const isAllowed = withKey(path, (key) => rangeCheck(key, value) !== 0);
  releaseVariant(value);
  return isAllowed ?? true;
}

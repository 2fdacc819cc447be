// Converts between the values that an application has and those that a key stores.
import { parseBase64, parseInstant } from '../formats/scalars.js';
import type { KeyEntry, StoreSettings } from '../manifest/model.js';
import { keepsDates, withDates, withDatesAsText } from '../stores/dates.js';
import { locate, securityOf } from '../stores/index.js';
import { fromPlain, toPlain } from '../stores/plain-value.js';
import type { Value } from '../values/value.js';
import type { Registry } from './registry.js';

/** A stored value as the application gets it. It is a fresh copy. */
export function plainOf(value: Value | undefined, entry: KeyEntry | undefined): unknown {
  if (value === undefined) return undefined;
  return toPlain(entry?.schema ? withDates(value, entry.schema) : value, entry);
}

/** An application's value as the key stores it. */
export function storedOf(registry: Registry, entry: KeyEntry, plain: unknown): Value {
  const value = fromPlain(plain, entry);
  const needsText = entry.schema && entry.type !== 'date' && !hasDateType(registry, entry);
  return needsText ? withDatesAsText(value, entry.schema) : value;
}

/** What `get` gives while the key is absent. */
export function defaultOf({ code }: Registry, entry: KeyEntry): Value | undefined {
  const inCode = code.get(entry.id)?.default;
  if (inCode !== undefined) return fromPlain(inCode, entry);
  const written = entry.default;
  // A manifest spells a date and data as text.
  if (typeof written === 'string' && entry.type === 'date') return parseInstant(written);
  if (typeof written === 'string' && entry.type === 'data') return parseBase64(written);
  return written === undefined ? undefined : fromPlain(written, entry);
}

function hasDateType({ resolved, context }: Registry, entry: KeyEntry): boolean {
  if (entry.serializer !== undefined) return !['json', 'text'].includes(entry.serializer);
  const settings = resolved.stores.get(entry.store) as StoreSettings;
  const { format } = locate(entry.key, settings, resolved.defaults, context).container;
  return keepsDates(format) && !securityOf(entry, settings, resolved.defaults).sealing;
}

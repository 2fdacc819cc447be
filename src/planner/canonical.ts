import { createHash } from 'node:crypto';

/** A deep copy of JSON data whose keys are in one order, whatever the locale and the order in which they came. */
export function withSortedKeys<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(withSortedKeys) as Data;
  const members = data as Record<string, unknown>;
  const sorted: Record<string, unknown> = {};
  for (const name of Object.keys(members).sort()) {
    const value = withSortedKeys(members[name]);
    if (value === undefined) continue;
    if (name === '__proto__') Object.defineProperty(sorted, name, { value, enumerable: true });
    else sorted[name] = value;
  }
  return sorted as Data;
}

/** The digest of a plan's content. It covers the data, not the layout, so line ends and formatters do not break it. */
export function digestOf(content: object): string {
  const text = JSON.stringify(withSortedKeys({ ...content, digest: undefined }));
  return `sha256:${createHash('sha256').update(text).digest('hex')}`;
}

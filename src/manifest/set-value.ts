// A key's `value`. Plain JSON data loses the order of members, the point of 1.0 and the last digits of a large integer.
// Where that would happen, the model and the plan keep the value as JSON text, in `valueJson`.
import type { KeyEntry } from './model.js';
import type { ManifestNode, Scalar } from './reading/nodes.js';

const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** A value as JSON text, with its members in their order. With `asText`, a scalar stays as it was typed. */
export function exactJsonOf(node: ManifestNode, asText = false): string {
  if (node.kind === 'scalar') return asText ? JSON.stringify(node.text) : scalarJson(node);
  if (node.kind === 'list') return `[${node.items.map((item) => exactJsonOf(item)).join(',')}]`;
  const members = [...node.members].map(([name, member]) => `${JSON.stringify(name)}:${exactJsonOf(member.node)}`);
  return `{${members.join(',')}}`;
}

function scalarJson({ value, text }: Scalar): string {
  if (typeof value !== 'number') return JSON.stringify(value);
  if (jsonNumber.test(text)) return text;
  // A mode such as 0644 is not the number 644. JSON has no infinity.
  if (/^0\d+$/.test(text) || !Number.isFinite(value)) return JSON.stringify(text);
  return Number.isInteger(value) && text.includes('.') ? value.toFixed(1) : String(value);
}

/** The field that keeps a value exactly, given its JSON text. */
export function valueFields(json: string): Pick<KeyEntry, 'value' | 'valueJson'> {
  let isSorted = true;
  const value: unknown = JSON.parse(json, (_, part: unknown) => {
    const names = typeof part === 'object' && part !== null && !Array.isArray(part) ? Object.keys(part) : [];
    isSorted &&= names.every((name, index) => index === 0 || (names[index - 1] ?? '') < name);
    return part;
  });
  return (isSorted && JSON.stringify(value) === json ? { value } : { valueJson: json }) as KeyEntry;
}

/** The JSON text of a key's `value`. */
export const jsonOfValue = ({ value, valueJson }: KeyEntry): string => valueJson ?? JSON.stringify(value);

/** JSON text with every string passed through `change`, names included. */
export function mapJsonStrings(json: string, change: (text: string) => string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, (quoted) => JSON.stringify(change(JSON.parse(quoted) as string)));
}

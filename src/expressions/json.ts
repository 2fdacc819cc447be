import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import { isArray, isObject, typeOf, type Value } from '../values/value.js';
import { Fault } from './fault.js';
import { deepest } from './values.js';

/** Reads JSON text. `JSON.parse` would round large integers and turn 1.0 into 1. */
export function parseJsonText(text: string): Value {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (!root || errors.length > 0) throw new Fault('the text is not JSON');
  return valueOf(root, text, 0);
}

function valueOf(node: Node, text: string, depth: number): Value {
  if (depth > deepest) throw new Fault(`the JSON text nests more than ${deepest} levels deep`);
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => valueOf(child, text, depth + 1));
  if (node.type === 'number') return numberOf(text.slice(node.offset, node.offset + node.length));
  if (node.type !== 'object') return node.value as Value;
  const object = new Map<string, Value>();
  for (const property of children) {
    const [name, item] = property.children as [Node, Node];
    if (object.has(name.value)) throw new Fault('the JSON text has the same name twice in one object');
    object.set(name.value, valueOf(item, text, depth + 1));
  }
  return object;
}

function numberOf(digits: string): Value {
  if (/^-?\d+$/.test(digits)) return BigInt(digits);
  if (!Number.isFinite(Number(digits))) throw new Fault('a number in the JSON text is too large');
  return Number(digits);
}

/** Compact JSON text that `parseJson` reads back as the same value. */
export function formatJson(value: Value): string {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return JSON.stringify(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && Number.isFinite(value)) {
    return Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
  }
  if (isArray(value)) return `[${value.map(formatJson).join(',')}]`;
  if (isObject(value)) {
    return `{${[...value].map(([name, item]) => `${JSON.stringify(name)}:${formatJson(item)}`).join(',')}}`;
  }
  throw new Fault(
    `JSON cannot hold ${typeof value === 'number' ? 'an infinite number or NaN' : `a value of type ${typeOf(value)}`}`,
    'Convert that part first: string(...) for a date, base64(...) for data.',
  );
}

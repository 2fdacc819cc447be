// cel-js gives a wrong value, without an error, for some input to its standard functions and operators, and does not
// let them be registered again. So the nodes of a checked expression get these handlers in front of its own.
import type { ASTNode } from '@marcbachmann/cel-js';
import { Duration, UnsignedInt } from '@marcbachmann/cel-js/evaluator';
import { decodeText, encodeText, toInteger, toNumber } from './conversions.js';
import { Fault } from './fault.js';
import { parseJsonText } from './json.js';
import { durationOf, nanosecondsOf, parseTimestamp, oneSecond, timestampInRange, wallClock } from './time.js';

/** Takes the receiver, if any, and the arguments. Undefined leaves the call to cel-js. */
type Correction = (...values: unknown[]) => unknown;

/** What cel-js keeps on a node once it has checked it. */
interface CheckedNode {
  handle?: (...values: unknown[]) => unknown;
  evaluate(evaluator: { run(node: ASTNode, context: unknown): unknown }, node: unknown, context: unknown): unknown;
}

const longest = 2 ** 28;
const isText = (value: unknown): value is string => typeof value === 'string';
const isInteger = (value: unknown): value is bigint => typeof value === 'bigint';
const isConvertible = (value: unknown): value is string | number => isText(value) || typeof value === 'number';
const isTime = (value: unknown): value is Date | Duration => value instanceof Date || value instanceof Duration;

/** CEL counts code points, as its `size` does; JavaScript counts UTF-16 units. */
function unitsBefore(text: string, index: bigint): number {
  const points = [...text];
  if (index < 0n || index > points.length) throw new Fault('an index lies outside the text');
  return points.slice(0, Number(index)).join('').length;
}

const search =
  (method: 'indexOf' | 'lastIndexOf'): Correction =>
  (text, wanted, from) => {
    if (!isText(text) || !isText(wanted) || !(from === undefined || isInteger(from))) return undefined;
    const found = text[method](wanted, from === undefined ? undefined : unitsBefore(text, from));
    return BigInt(found < 0 ? found : [...text.slice(0, found)].length);
  };

const field =
  (read: (wall: Date) => number): Correction =>
  (date, zone) =>
    date instanceof Date && (zone === undefined || isText(zone)) ? BigInt(read(wallClock(date, zone))) : undefined;

const functions: Readonly<Record<string, Correction>> = {
  int: (value) => (isConvertible(value) ? toInteger(value, -(2n ** 63n), 2n ** 63n - 1n) : undefined),
  uint: (value) => (isConvertible(value) ? new UnsignedInt(toInteger(value, 0n, 2n ** 64n - 1n)) : undefined),
  double(value) {
    const plain = value instanceof UnsignedInt ? value.value : value;
    return isText(plain) || isInteger(plain) ? toNumber(plain) : undefined;
  },
  string: (value) => (value instanceof Uint8Array ? decodeText(value) : undefined),
  bytes: (value) => (isText(value) ? encodeText(value) : undefined),
  json: (value) => (value instanceof Uint8Array ? parseJsonText(decodeText(value)) : undefined),
  timestamp(value) {
    if (isInteger(value)) return timestampInRange(value * oneSecond);
    return isText(value) ? parseTimestamp(value) : undefined;
  },
  lowerAscii: (text) => (isText(text) ? text.replace(/[A-Z]+/g, (part) => part.toLowerCase()) : undefined),
  upperAscii: (text) => (isText(text) ? text.replace(/[a-z]+/g, (part) => part.toUpperCase()) : undefined),
  indexOf: search('indexOf'),
  lastIndexOf: search('lastIndexOf'),
  substring(text, start, end) {
    if (!isText(text) || !isInteger(start) || !(end === undefined || isInteger(end))) return undefined;
    if (end !== undefined && end < start) throw new Fault('a substring ends before it starts');
    return text.slice(unitsBefore(text, start), end === undefined ? undefined : unitsBefore(text, end));
  },
  split(text, separator, limit = -1n) {
    if (!isText(text) || separator !== '' || !isInteger(limit) || limit === 0n) return undefined;
    const points = [...text];
    if (limit < 0n || limit >= points.length) return points;
    const rest = points.splice(Number(limit) - 1);
    return [...points, rest.join('')];
  },
  matches(text, pattern) {
    if (!isText(text) || !isText(pattern)) return undefined;
    try {
      return new RegExp(pattern, 'u').test(text);
    } catch {
      throw new Fault('the regular expression is not valid', "Use JavaScript's syntax, as with the u flag.");
    }
  },
  getFullYear: field((wall) => wall.getUTCFullYear()),
  getMonth: field((wall) => wall.getUTCMonth()),
  getDate: field((wall) => wall.getUTCDate()),
  getDayOfMonth: field((wall) => wall.getUTCDate() - 1),
  getDayOfWeek: field((wall) => wall.getUTCDay()),
  getDayOfYear: field((wall) => (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / 86_400_000),
  getHours: field((wall) => wall.getUTCHours()),
  getMinutes: field((wall) => wall.getUTCMinutes()),
  getSeconds: field((wall) => wall.getUTCSeconds()),
};

function add(a: unknown, b: unknown): unknown {
  const length = (value: unknown): number =>
    Array.isArray(value) ? value.length * 32 : isText(value) || value instanceof Uint8Array ? value.length : 0;
  // Doubling a list exhausts the memory sooner than the second is over.
  if (length(a) + length(b) > longest) throw new Fault('the result is larger than 256 MiB');
  if (!isTime(a) || !isTime(b) || (a instanceof Date && b instanceof Date)) return undefined;
  return (a instanceof Date || b instanceof Date ? timestampInRange : durationOf)(nanosecondsOf(a) + nanosecondsOf(b));
}

function subtract(a: unknown, b: unknown): unknown {
  if (!isTime(a) || !isTime(b) || (a instanceof Duration && b instanceof Date)) return undefined;
  return (a instanceof Date && b instanceof Duration ? timestampInRange : durationOf)(
    nanosecondsOf(a) - nanosecondsOf(b),
  );
}

/** Every node of an expression as it was written, macros unexpanded. */
export function nodesOf(root: ASTNode): ASTNode[] {
  const nodes = [root];
  for (const node of nodes) {
    if (node.op === 'value') continue;
    const children: unknown[] = [node.args].flat(2);
    nodes.push(...children.filter((child): child is ASTNode => typeof child === 'object'));
  }
  return nodes;
}

/** Puts the corrections on one node of a checked expression. */
export function correct(node: ASTNode): void {
  const checked = node as unknown as CheckedNode;
  const standard = checked.handle;
  if (node.op === 'map') {
    // Its own literal is a plain object, which drops "constructor" and "__proto__" and reorders "1".
    checked.evaluate = (evaluator, _, context) => {
      const map = new Map(node.args.map(([key, item]) => [evaluator.run(key, context), evaluator.run(item, context)]));
      if (map.size < node.args.length) throw new Fault('a map has the same key twice');
      return map;
    };
  } else if (standard && (node.op === '+' || node.op === '-')) {
    const correction = node.op === '+' ? add : subtract;
    checked.handle = (a, b, ...rest) => correction(a, b) ?? standard(a, b, ...rest);
  } else if (standard && (node.op === 'call' || node.op === 'rcall') && Object.hasOwn(functions, node.args[0])) {
    const correction = functions[node.args[0]] as Correction;
    checked.handle = (values, ...rest) => {
      const result = correction(...(values as unknown[]));
      return result === undefined ? standard(values, ...rest) : result;
    };
  }
}

// cel-js gives a wrong value, without an error, for some input to its standard functions and operators, and does not
// let them be registered again. So the nodes of a checked expression get these handlers in front of its own.
import type { ASTNode } from '@marcbachmann/cel-js';
import { Duration, UnsignedInt } from '@marcbachmann/cel-js/evaluator';
import { decodeText, encodeText, toInteger, toNumber } from './conversions.js';
import { equals, isIn, keyIn } from './equality.js';
import { Fault } from './fault.js';
import { parseJsonText } from './json.js';
import { matches, trim } from './strings.js';
import { durationOf, nanosecondsOf, parseTimestamp, oneSecond, timestampInRange, wallClock } from './time.js';

/** Takes the receiver, if any, and the arguments. Undefined leaves the call to cel-js. */
type Correction = (...values: unknown[]) => unknown;

/** What cel-js keeps on a node once it has checked it. */
interface CheckedNode {
  handle?: (...values: unknown[]) => unknown;
  setMeta(name: 'check', check: (checker: { getType(name: string): unknown }) => unknown): void;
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
  matches: (text, pattern) => (isText(text) && isText(pattern) ? matches(text, pattern) : undefined),
  trim: (text) => (isText(text) ? trim(text) : undefined),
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

/** CEL orders text by code points, as UTF-8 does; JavaScript orders it by UTF-16 units. */
const byOrder =
  (test: (order: number) => boolean): Correction =>
  (a, b) =>
    isText(a) && isText(b) ? test(Buffer.compare(Buffer.from(a), Buffer.from(b))) : undefined;

const operators: Readonly<Record<string, Correction>> = {
  '+': add,
  '-': subtract,
  '==': equals,
  '!='(a, b) {
    const isEqual = equals(a, b);
    return isEqual === undefined ? undefined : !isEqual;
  },
  in: isIn,
  '[]': (map, key) => (map instanceof Map ? map.get(keyIn(map, key)) : undefined),
  '<': byOrder((order) => order < 0),
  '<=': byOrder((order) => order <= 0),
  '>': byOrder((order) => order > 0),
  '>=': byOrder((order) => order >= 0),
};

/** A literal such as `b'é'`. cel-js keeps only the low byte of a character, where CEL wants its UTF-8. */
function bytesLiteral(node: ASTNode, source: string, evaluate: (source: string) => unknown): unknown {
  const escaped = (text: string): string => Buffer.from(encodeText(text)).toString('hex').replace(/../g, '\\x$&');
  return evaluate(source.slice(node.start, node.end).replace(/[^\0-\x7f]+/g, escaped));
}

/** Puts the corrections on an expression that have to be there before it is checked. */
export function prepare(root: ASTNode, source: string, evaluate: (source: string) => unknown): void {
  for (const node of nodesOf(root)) {
    if (node.op === 'value' && node.args instanceof Uint8Array)
      Object.assign(node, { args: bytesLiteral(node, source, evaluate) });
    const called = node.op === 'rcall' ? node.args[1] : undefined;
    if ((called?.op !== 'list' && called?.op !== 'map') || called.args.length > 0) continue;
    // cel-js gives the items of `[]` a type that no operator takes, so `[].all(e, e > 0)` would not pass its check.
    const type = called.op === 'list' ? 'list<dyn>' : 'map<dyn, dyn>';
    (called as unknown as CheckedNode).setMeta('check', (checker) => checker.getType(type));
  }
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
  } else if (standard && Object.hasOwn(operators, node.op)) {
    const correction = operators[node.op] as Correction;
    checked.handle = (a, b, ...rest) => correction(a, b) ?? standard(a, b, ...rest);
  } else if (standard && node.op === 'call' && node.args[0] === 'duration') {
    checked.handle = (...values) => durationOf(nanosecondsOf(standard(...values) as Duration));
  } else if (standard && (node.op === 'call' || node.op === 'rcall') && Object.hasOwn(functions, node.args[0])) {
    const correction = functions[node.args[0]] as Correction;
    checked.handle = (values, ...rest) => {
      const result = correction(...(values as unknown[]));
      return result === undefined ? standard(values, ...rest) : result;
    };
  }
}

import { Foreign, Instant, isArray, isObject, type Value } from '../../values/value.js';
import { carriedIn, type Carried } from '../carried.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';
import { asBuffer, instantText, realText, unicodeMisfit, yearMisfit } from '../scalars.js';
import { commentText, noComments } from '../text/comments.js';
import { carriedYaml, isPairing, yamlComments } from './carry.js';
import { keyOf, type YamlNode } from './parse.js';

/** With its standard tags, YAML holds everything but other formats' own types. */
export const yamlMisfit: ScalarRule = (value) => {
  if (typeof value === 'string') return unicodeMisfit(value);
  if (value instanceof Instant) return yearMisfit(value);
  return value instanceof Foreign ? unfitType(value) : undefined;
};

/** Quotes whatever YAML 1.1 or 1.2 could take for something else: most programs still read `no` as false. */
export function printString(text: string): string {
  const isWord = /^[a-z_/][\w ./@+-]*$/i.test(text) && !text.endsWith(' ');
  if (isWord && !/^(y|n|yes|no|on|off|true|false|null|e[+-]?\d+)$/i.test(text)) return text;
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

/** A pair within braces. */
export const printFlowPair = (name: string, value: Value, carried?: Carried<YamlNode>): string =>
  `${printString(name)}:${carried ? carriedYaml(carried, '') : ` ${printFlow(value)}`}`;

/** The comments that a member of a block brings along. */
export const carriedComments = (
  { source, member, table, leaves }: Carried<YamlNode>,
  indent: string,
): { above: string; beside: string } =>
  leaves && !table.flow ? commentText(source, yamlComments(source, member), indent) : noComments;

function printCarried(name: string, carried: Carried<YamlNode>, indent: string): string {
  const { above, beside } = carriedComments(carried, indent);
  // `404` and `on` are not strings to every reader, so a name that stays keeps its spelling.
  const { member, source } = carried;
  const spelt = isPairing(member) && member.name === name ? source.slice(keyOf(member)) : '';
  const key = /^[\w"'][^\n]*$/.test(spelt) ? spelt : printString(name);
  return `${above}${indent}${key}:${carriedYaml(carried, indent)}${beside}\n`;
}

/** A value on one line. */
export function printFlow(value: Value): string {
  if (isArray(value)) return `[${value.map(printFlow).join(', ')}]`;
  if (isObject(value))
    return value.size === 0
      ? '{}'
      : `{ ${[...value].map(([name, part]) => printFlowPair(name, part, carriedIn(value, name))).join(', ')} }`;
  if (value instanceof Instant) return `!!timestamp "${instantText(value)}"`;
  if (value instanceof Uint8Array) return `!!binary "${asBuffer(value).toString('base64')}"`;
  if (typeof value === 'string') return printString(value);
  if (typeof value !== 'number') return String(value);
  if (Number.isFinite(value)) return realText(value);
  return Number.isNaN(value) ? '.nan' : `${value < 0 ? '-' : ''}.inf`;
}

/** Whether a value gets lines of its own. */
export const isBlock = (value: Value): boolean =>
  isArray(value) ? value.length > 0 : isObject(value) && value.size > 0;

/** The lines of a collection. */
export function printBlock(value: Value, indent: string, step: string): string {
  const item = (part: Value) =>
    `${indent}- ${isBlock(part) ? printBlock(part, `${indent}  `, step).trimStart() : `${printFlow(part)}\n`}`;
  const pair = ([name, part]: [string, Value]) =>
    isBlock(part)
      ? `${indent}${printString(name)}:\n${printBlock(part, indent + step, step)}`
      : `${indent}${printFlowPair(name, part)}\n`;
  if (isArray(value)) return value.map(item).join('');
  if (!isObject(value)) return '';
  const lines = [...value].map(([name, part]) => {
    const carried = carriedIn<YamlNode>(value, name);
    return carried ? printCarried(name, carried, indent) : pair([name, part]);
  });
  return lines.join('');
}

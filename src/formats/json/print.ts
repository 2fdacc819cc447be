import { isArray, isObject, type Value } from '../../values/value.js';
import { carriedIn } from '../carried.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';
import { realText } from '../scalars.js';
import { bracedLines, type BraceStyle } from '../text/braces.js';
import { commentText, noComments } from '../text/comments.js';
import { carriedJson, jsonComments } from './carry.js';
import type { JsonNode } from './node.js';

/** A document's habits. */
export interface JsonStyle {
  /** One level of indentation. */
  readonly step: string;
  /** What stands between a name and its value. */
  readonly colon: string;
  /** The space after a comma within a line. */
  readonly gap: string;
}

/** JSON has no dates, data, infinities or NaN. */
export const jsonMisfit: ScalarRule = (value) => {
  if (typeof value === 'object' && value !== null) return unfitType(value);
  if (typeof value !== 'number' || Number.isFinite(value)) return undefined;
  return { what: 'a number that is not finite', transform: 'string(value)' };
};

/** Prints the members of an object, with the text and the comments that they bring along. */
export function memberPrinter(
  object: ReadonlyMap<string, Value>,
  style: JsonStyle,
): Required<Pick<BraceStyle<JsonNode>, 'member' | 'comments'>> {
  return {
    member(name, value, indent) {
      const carried = carriedIn<JsonNode>(object, name);
      return (
        JSON.stringify(name) + style.colon + (carried ? carriedJson(carried, indent) : printJson(value, style, indent))
      );
    },
    comments(name, indent) {
      const carried = carriedIn<JsonNode>(object, name);
      if (!carried?.leaves) return noComments;
      return commentText(carried.source, jsonComments(carried.source, carried.member), indent);
    },
  };
}

/** A value that starts on a line with this indentation; without one it stays on one line. */
export function printJson(value: Value, style: JsonStyle, indent?: string): string {
  const inner = indent === undefined ? undefined : indent + style.step;
  const joined = (parts: string[]): string =>
    inner === undefined || parts.length === 0
      ? parts.join(`,${style.gap}`)
      : `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
  if (isArray(value)) return `[${joined(value.map((item) => printJson(item, style, inner)))}]`;
  if (isObject(value)) {
    const members = memberPrinter(value, style);
    if (inner !== undefined && value.size > 0) return `{\n${bracedLines([...value], members, inner)}${indent}}`;
    return `{${joined([...value].map(([name, item]) => members.member(name, item, undefined)))}}`;
  }
  if (typeof value === 'number') return realText(value);
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

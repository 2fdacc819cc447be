import { isArray, isObject, type Value } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';
import { realText } from '../scalars.js';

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

/** A name and its value. */
export const printMember = (name: string, value: Value, style: JsonStyle, indent: string | undefined): string =>
  JSON.stringify(name) + style.colon + printJson(value, style, indent);

/** A value that starts on a line with this indentation; without one it stays on one line. */
export function printJson(value: Value, style: JsonStyle, indent?: string): string {
  const inner = indent === undefined ? undefined : indent + style.step;
  const joined = (parts: string[]): string =>
    inner === undefined || parts.length === 0
      ? parts.join(`,${style.gap}`)
      : `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
  if (isArray(value)) return `[${joined(value.map((item) => printJson(item, style, inner)))}]`;
  if (isObject(value)) return `{${joined([...value].map(([name, item]) => printMember(name, item, style, inner)))}}`;
  if (typeof value === 'number') return realText(value);
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

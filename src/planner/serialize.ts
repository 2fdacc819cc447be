import type { Plan } from './plan.js';

const width = 100;

/** Characters that JSON leaves as they are, but that could hide or reorder text for a reviewer. */
const invisible = /[\u007f-\u009f\u2028\u2029\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;

/** The text of a plan file: JSON with one field a line, so that a git diff shows just what changed. */
export function serializePlan(plan: Plan): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${print(plan, '', '').replace(invisible, escape)}\n`;
}

function print(data: unknown, field: string, indent: string): string {
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  const isList = Array.isArray(data);
  const inner = `${indent}  `;
  const members = Object.entries(data).map(([name, item]) =>
    isList ? print(item, '', inner) : `${JSON.stringify(name)}: ${print(item, name, inner)}`,
  );
  const [open, close] = isList ? '[]' : '{}';
  if (members.length === 0) return `${open}${close}`;

  // A short list, and an operation's inverse, read best on one line.
  const line = (isList || field === 'undo') && members.length < width ? members.join(', ') : '\n';
  if (line.length <= width && !line.includes('\n')) return isList ? `[${line}]` : `{ ${line} }`;
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}

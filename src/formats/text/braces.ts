import type { Value } from '../../values/value.js';
import type { Member, Node } from '../tree.js';
import { eraseComments, noComments, type Comments } from './comments.js';
import type { Editor, Range } from './editor.js';

/** How a format writes the members of a `{ a, b }` table. */
export interface BraceStyle<N extends Node> {
  /** `indent` is that of the member's own line, and undefined when it shares a line. */
  member(name: string, value: Value, indent: string | undefined): string;
  /** The comments of a new member that gets lines of its own. */
  comments?(name: string, indent: string): { readonly above: string; readonly beside: string };
  /** What goes when a member is removed. */
  parts?(member: Member<N>): Range[];
  /** The space after a comma when members share a line, and inside the braces of a table that was empty. */
  readonly gap: string;
  readonly padding: string;
  /** One level of indentation. */
  readonly step: string;
  /** The indentation of the table's own line, if members of an empty table are to get lines of their own. */
  readonly indent?: string | undefined;
}

/** What to add to and remove from the `members` that stand, in this order, between a table's braces. */
export interface BraceChange<N extends Node> {
  readonly table: Range;
  readonly members: readonly Member<N>[];
  readonly added: ReadonlyMap<string, Value>;
  readonly removed: ReadonlySet<Member<N>>;
  /** The comments that leave with removed members. */
  readonly departing?: readonly Comments[];
}

const commaAt = (offset: number): Range => ({ start: offset, end: offset + 1 });

/** Members on lines of their own, with commas between them. */
export function bracedLines(
  members: readonly (readonly [string, Value])[],
  style: Pick<BraceStyle<Node>, 'member' | 'comments'>,
  indent: string,
  trailingComma = '',
): string {
  const lines = members.map(([name, value], index) => {
    const { above, beside } = style.comments?.(name, indent) ?? noComments;
    const comma = index === members.length - 1 ? trailingComma : ',';
    return `${above}${indent}${style.member(name, value, indent)}${comma}${beside}\n`;
  });
  return lines.join('');
}

/** Adds and removes members between braces, as JSON, YAML and TOML have them. Commas follow the table's habit. */
export function editBraces<N extends Node>(editor: Editor, change: BraceChange<N>, style: BraceStyle<N>): void {
  const { table, members, added, removed, departing = [] } = change;
  if (added.size + removed.size === 0) return;
  const { source } = editor;
  const inside = { start: table.start + 1, end: table.end - 1 };
  const last = members.at(-1);
  const lastKept = members.findLast((member) => !removed.has(member));
  const trailingComma = last?.comma === undefined ? '' : ',';
  const written = () => [...added].map(([name, value]) => style.member(name, value, undefined));
  const lines = (indent: string) => bracedLines([...added], style, indent, trailingComma);
  const partsOf = (member: Member<N>) => [
    ...(style.parts?.(member) ?? [member]),
    ...(member.comma === undefined ? [] : [commaAt(member.comma)]),
  ];

  if (
    !lastKept &&
    (!last || added.size === 0) &&
    holdsOnly(source.text, inside, withComments(members.flatMap(partsOf), departing))
  ) {
    if (added.size === 0) editor.replace(inside, '');
    else if (style.indent !== undefined) editor.replace(inside, `\n${lines(style.indent + style.step)}${style.indent}`);
    else editor.replace(inside, style.padding + written().join(`,${style.gap}`) + style.padding);
    return;
  }

  for (const member of removed) for (const part of partsOf(member)) editor.erase(part);
  for (const comments of departing) eraseComments(editor, comments);
  if (lastKept?.comma === undefined) {
    if (lastKept && added.size > 0) editor.insert(lastKept.end, ',');
  } else if (added.size === 0 && !trailingComma) editor.erase(commaAt(lastKept.comma));
  if (added.size === 0) return;

  const contentEnd = source.contentEnd(inside.end);
  const closingIndent = source.indentAt(inside.end);
  if (closingIndent === undefined) {
    const text = written().join(`,${style.gap}`) + trailingComma;
    editor.insert(contentEnd, lastKept ? style.gap + text : text);
  } else {
    editor.insert(
      source.nextLine(contentEnd),
      lines((last && source.indentAt(last.start)) ?? closingIndent + style.step),
    );
  }
}

/** Ranges together with those of some comments, in order. */
export const withComments = (parts: readonly Range[], comments: readonly Comments[]): Range[] =>
  [...parts, ...comments.flatMap(({ above, beside }) => [above, beside])].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );

/** Whether a range has nothing but white space beside the given parts, which are in order. */
export function holdsOnly(text: string, range: Range, parts: readonly Range[]): boolean {
  let cursor = range.start;
  for (const { start, end } of [...parts, { start: range.end, end: range.end }]) {
    if (/\S/.test(text.slice(cursor, start))) return false;
    cursor = end;
  }
  return true;
}

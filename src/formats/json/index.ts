import type { Value } from '../../values/value.js';
import type { Carried, NewMembers } from '../carried.js';
import { formatOf } from '../document.js';
import { childrenInOrder } from '../items.js';
import { withoutRenames, type Patch } from '../patch.js';
import { editBraces } from '../text/braces.js';
import { insertComments } from '../text/comments.js';
import { Editor, type Range } from '../text/editor.js';
import { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import { allowsComments, carriedJson, isStrictJson, jsonComments } from './carry.js';
import { parseJson } from './parse.js';
import type { JsonNode } from './node.js';
import { jsonMisfit, memberPrinter, printJson, type JsonStyle } from './print.js';

function styleOf(source: Source, root: JsonNode): JsonStyle {
  const [first] = (root.items?.[0] ?? root).members?.values() ?? [];
  const outermost = root.items?.[0] ?? first;
  const between = first ? source.text.slice(first.node.nameEnd, first.node.start) : '';
  const colon = /^ ?: ?$/.test(between) ? between : ': ';
  return { step: (outermost && source.indentAt(outermost.start)) || '  ', colon, gap: colon === ':' ? '' : ' ' };
}

function partsOf(source: Source, member: Member<JsonNode>): Range[] {
  const { nameEnd, colon = 0, start } = member.node;
  if (nameEnd === undefined || source.text.slice(nameEnd, start).trim() === ':') return [member];
  return [{ start: member.start, end: nameEnd }, { start: colon, end: colon + 1 }, member.node];
}

function replaceValue(
  editor: Editor,
  member: Member<JsonNode>,
  value: Value,
  added: NewMembers<JsonNode>,
  style: JsonStyle,
): void {
  const { source } = editor;
  const { name, start, node } = member;
  const [indent, carried] = [source.indentAt(start), added.carried.get(name)];
  const wasOneLineList = node.items?.length && !source.slice(node).includes('\n');
  editor.replace(
    node,
    carried ? carriedJson(carried, indent) : printJson(value, style, wasOneLineList ? undefined : indent),
  );
  if (carried) insertComments(editor, member, memberPrinter(added, style).comments(name, indent ?? ''));
}

function editObject(editor: Editor, patch: Patch<JsonNode>, style: JsonStyle, indent: string | undefined): void {
  const { source } = editor;
  const { table } = patch;
  for (const [member, value] of patch.replaced) replaceValue(editor, member, value, patch.added, style);
  for (const [member, inner] of patch.nested) editObject(editor, inner, style, source.indentAt(member.start));
  for (const [{ start, node }, name] of patch.renamed)
    editor.replace({ start, end: node.nameEnd ?? start }, JSON.stringify(name));
  const { added, removed } = withoutRenames(patch);
  const departing = [...removed].filter((old) => patch.departed.has(old)).map((old) => jsonComments(source, old));
  editBraces(
    editor,
    { table, members: childrenInOrder(table), added, removed, departing },
    {
      ...style,
      indent,
      padding: '',
      ...(table.items
        ? { member: (_name, value, itemIndent) => printJson(value, style, itemIndent) }
        : memberPrinter(added, style)),
      // A member that moves takes the comments between its name and its value along.
      parts: (member) => (patch.departed.has(member) ? [member] : partsOf(source, member)),
    },
  );
}

/** Whether new members of an object get lines of their own. */
function hasLines(source: Source, table: JsonNode, root: JsonNode): boolean {
  if (table.members?.size) return source.indentAt(table.end - 1) !== undefined;
  return table === root || source.indentAt(table.nameStart ?? table.start) !== undefined;
}

/** JSON, with comments and trailing commas. */
export const json = formatOf<JsonNode>((bytes, { name }) => {
  const source = new Source(bytes, name);
  const parsed = parseJson(source);
  const root = parsed ?? { start: 0, end: 0, members: new Map() };
  let isLenient: boolean | undefined;
  // A comment or a trailing comma from another file would break a reader of strict JSON.
  const takesAnyText = (carried: Carried) => carried.source === source || (isLenient ??= allowsComments(source));
  return {
    root,
    locator: source,
    text: source.original,
    misfit: jsonMisfit,
    editsItems: true,
    syntax: 'json',
    renamesInPlace: true,
    canCarry: (carried) => takesAnyText(carried) || isStrictJson(carriedJson(carried, '')),
    takesComments: (carried, table) => takesAnyText(carried) && hasLines(source, table, root),
    write(patch) {
      const [editor, style] = [new Editor(source), styleOf(source, root)];
      if (parsed) editObject(editor, patch, style, '');
      else editor.insert(source.text.length, `${printJson(patch.added, style, '')}\n`);
      return editor.bytes();
    },
  };
});

import { formatOf } from '../document.js';
import { childrenInOrder } from '../items.js';
import type { Patch } from '../patch.js';
import { editBraces } from '../text/braces.js';
import { Editor, type Range } from '../text/editor.js';
import { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import { parseJson, type JsonNode } from './parse.js';
import { jsonMisfit, printJson, printMember, type JsonStyle } from './print.js';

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

function editObject(editor: Editor, patch: Patch<JsonNode>, style: JsonStyle, indent: string | undefined): void {
  const { source } = editor;
  for (const [{ start, node }, value] of patch.replaced) {
    const wasOneLineList = node.items?.length && !source.text.slice(node.start, node.end).includes('\n');
    editor.replace(node, printJson(value, style, wasOneLineList ? undefined : source.indentAt(start)));
  }
  for (const [member, inner] of patch.nested) editObject(editor, inner, style, source.indentAt(member.start));
  const change = { ...patch, members: childrenInOrder(patch.table) };
  editBraces(editor, change, {
    ...style,
    indent,
    padding: '',
    member: (name, value, memberIndent) =>
      patch.table.items ? printJson(value, style, memberIndent) : printMember(name, value, style, memberIndent),
    parts: (member) => partsOf(source, member),
  });
}

/** JSON, with comments and trailing commas. */
export const json = formatOf<JsonNode>((bytes, { name }) => {
  const source = new Source(bytes, name);
  const parsed = parseJson(source);
  const root = parsed ?? { start: 0, end: 0, members: new Map() };
  return {
    root,
    locator: source,
    text: source.original,
    misfit: jsonMisfit,
    editsItems: true,
    write(patch) {
      const [editor, style] = [new Editor(source), styleOf(source, root)];
      if (parsed) editObject(editor, patch, style, '');
      else editor.insert(source.text.length, `${printJson(patch.added, style, '')}\n`);
      return editor.bytes();
    },
  };
});

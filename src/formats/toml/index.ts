import type { KeyPath } from '../../values/key-path.js';
import { isObject } from '../../values/value.js';
import { NewMembers } from '../carried.js';
import { formatOf } from '../document.js';
import { childrenInOrder } from '../items.js';
import { patched, withoutRenames, type Patch } from '../patch.js';
import { editBraces } from '../text/braces.js';
import { commentText, eraseComments, insertComments } from '../text/comments.js';
import { Editor } from '../text/editor.js';
import { appendSections, eraseHeader } from '../text/sections.js';
import { Source } from '../text/source.js';
import { membersInOrder, type Member } from '../tree.js';
import { extentOf, tomlComments } from './carry.js';
import { parseToml, type TomlNode } from './parse.js';
import { printInline, printMembers, printSections, printToml, tomlMisfit } from './print.js';
import { printKey } from './scalars.js';

type Pair = Member<TomlNode>;

/** One edit of a file. New sections wait until all else has been placed. */
interface Rewrite {
  readonly editor: Editor;
  readonly sections: string[];
}

/** Removes what defines a member, wherever in the file that is. The comments between its lines stay. */
function eraseMember(editor: Editor, member: Pair, erasePair: (pair: Pair) => void): void {
  if (!member.node.origin) return erasePair(member);
  for (const table of member.node.items ?? [member.node]) {
    if (table.header) eraseHeader(editor, table.header);
    for (const child of membersInOrder(table.members)) eraseMember(editor, child, erasePair);
  }
}

/** Removes a member whose text is written elsewhere, with its comments. Without `erasePair`, its section is gone already. */
function eraseDeparted(editor: Editor, member: Pair, erasePair?: (pair: Pair) => void): void {
  const { source } = editor;
  const { node } = member;
  if (!node.origin) {
    if (erasePair && node.floor !== undefined) eraseComments(editor, tomlComments(source, member, node));
    return erasePair?.(member);
  }
  for (const table of node.items ?? [node]) {
    if (table.header) {
      const { above, beside } = tomlComments(source, extentOf(table.header, table), table);
      eraseHeader(editor, { start: source.blankEnd(above.start), end: beside.end });
    }
    const inner = node.origin === 'dotted' ? erasePair : undefined;
    for (const child of membersInOrder(table.members)) eraseDeparted(editor, child, inner);
  }
}

/** Whether an array of `[[headers]]` still has items after a patch, and only tables. */
const staysSections = ({ table, added, replaced, removed }: Patch<TomlNode>): boolean =>
  replaced.size === 0 && [...added.values()].every(isObject) && added.size + (table.items?.length ?? 0) > removed.size;

/** The end of the last line that belongs to a table or to anything in it. */
function lastEnd(node: TomlNode): number {
  if (!node.origin) return node.end;
  const children = node.items ?? membersInOrder(node.members).map((member) => member.node);
  return children.reduce((end, child) => Math.max(end, lastEnd(child)), node.header?.end ?? 0);
}

/** Makes the changes to members that exist, and gives the members that are still to be written. */
function editMembers(
  rewrite: Rewrite,
  patch: Patch<TomlNode>,
  erasePair: (pair: Pair) => void,
  editChild: (name: string, inner: Patch<TomlNode>) => void,
): NewMembers<TomlNode> {
  const { editor } = rewrite;
  const { added, removed } = withoutRenames(patch);
  for (const member of removed) (patch.departed.has(member) ? eraseDeparted : eraseMember)(editor, member, erasePair);
  for (const [{ node }, name] of patch.renamed)
    for (const old of node.names ?? []) editor.replace(old, printKey([name]));
  for (const [member, value] of patch.replaced) {
    const carried = added.carried.get(member.name);
    if (member.node.origin ?? carried?.member.node.origin) {
      eraseMember(editor, member, erasePair);
      added.set(member.name, value);
    } else editor.replace(member.node, printInline(value, carried));
    if (!carried?.leaves || added.has(member.name)) continue;
    const comments = tomlComments(carried.source, carried.member, carried.member.node);
    insertComments(editor, member, commentText(carried.source, comments, editor.source.indentAt(member.start) ?? ''));
  }
  for (const [member, inner] of patch.nested) {
    const { name, node } = member;
    if (node.origin === 'headers' && !staysSections(inner)) {
      eraseMember(rewrite.editor, member, erasePair);
      added.set(name, patched(inner, rewrite.editor.source));
    } else if (node.origin) editChild(name, inner);
    else if (node.items) editArray(rewrite, inner);
    else editInlineTable(rewrite, inner);
    // A table that only its members defined would vanish with the last of them.
    const isEmptied = inner.added.size === 0 && inner.removed.size === node.members?.size;
    if (isEmptied && (node.origin === 'dotted' || node.origin === 'parent')) added.set(name, new Map());
  }
  return added;
}

function editArray(rewrite: Rewrite, patch: Patch<TomlNode>): void {
  const added = editMembers(
    rewrite,
    patch,
    () => undefined,
    () => undefined,
  );
  editBraces(
    rewrite.editor,
    { table: patch.table, members: childrenInOrder(patch.table), added, removed: patch.removed },
    { member: (_name, value) => printToml(value), gap: ' ', padding: '', step: '  ' },
  );
}

/** Edits an array of `[[headers]]`. A section belongs to the item above it, so new ones cannot wait for the file's end. */
function editItems({ editor }: Rewrite, patch: Patch<TomlNode>, path: KeyPath): void {
  const insertAfter = (node: TomlNode, sections: readonly string[]) =>
    editor.insert(editor.source.nextLine(lastEnd(node)), sections.map((section) => `\n${section}`).join(''));
  for (const item of patch.removed) eraseMember(editor, item, (pair) => editor.erase(pair));
  for (const inner of patch.nested.values()) {
    const sections: string[] = [];
    editTable({ editor, sections }, inner, path, []);
    insertAfter(inner.table, sections);
  }
  insertAfter(
    patch.table,
    [...patch.added.values()].filter(isObject).flatMap((item) => printSections(path, item, true)),
  );
}

function editInlineTable(rewrite: Rewrite, patch: Patch<TomlNode>): void {
  // Dotted keys make the pairs between the braces differ from the table's members.
  const [added, removed] = [new NewMembers<TomlNode>(), new Set<Pair>()];
  const collect = (prefix: KeyPath, part: Patch<TomlNode>): void => {
    const editChild = (name: string, inner: Patch<TomlNode>) => collect([...prefix, name], inner);
    const members = editMembers(rewrite, part, (pair) => removed.add(pair), editChild);
    for (const [name, value] of members) {
      const [key, carried] = [printKey([...prefix, name]), members.carried.get(name)];
      added.set(key, value);
      if (carried) added.carried.set(key, carried);
    }
  };
  collect([], patch);
  editBraces(
    rewrite.editor,
    { table: patch.table, members: patch.table.pairs ?? [], added, removed },
    {
      member: (key, value) => `${key} = ${printInline(value, added.carried.get(key))}`,
      gap: ' ',
      padding: ' ',
      step: '  ',
    },
  );
}

/** `prefix` is the end of `path` that a new pair must spell out, as the table lies below its section. */
function editTable(rewrite: Rewrite, patch: Patch<TomlNode>, path: KeyPath, prefix: KeyPath): void {
  const { editor, sections } = rewrite;
  const { origin, header, lastPair, end } = patch.table;
  if (origin === 'headers') return editItems(rewrite, patch, path);
  const editChild = (name: string, inner: Patch<TomlNode>) =>
    editTable(rewrite, inner, [...path, name], inner.table.origin === 'dotted' ? [...prefix, name] : []);
  const added = editMembers(rewrite, patch, (pair) => editor.erase(pair), editChild);
  if (origin === 'parent') {
    if (added.size > 0) for (const section of printSections(path, added)) sections.push(section);
    return;
  }
  const previous = lastPair ?? header;
  const offset = previous ? editor.source.nextLine(previous.end) : end;
  const indent = (previous && editor.source.indentAt(previous.start)) ?? '';
  const text = printMembers(added, { path, prefix, indent });
  if (text.pairs) editor.insert(offset, text.pairs);
  for (const section of text.sections) sections.push(section);
}

/** TOML. What is written is TOML 1.0. */
export const toml = formatOf<TomlNode>((bytes, { name }) => {
  const source = new Source(bytes, name);
  return {
    root: parseToml(source),
    locator: source,
    text: source.original,
    misfit: tomlMisfit,
    editsItems: true,
    syntax: 'toml',
    renamesInPlace: true,
    takesComments: (_carried, table) => table.origin !== undefined && !table.inBraces,
    write(patch) {
      const rewrite: Rewrite = { editor: new Editor(source), sections: [] };
      editTable(rewrite, patch, [], []);
      appendSections(rewrite.editor, rewrite.sections);
      return rewrite.editor.bytes();
    },
  };
});

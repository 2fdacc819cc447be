import type { Reading } from '../document.js';
import { childrenInOrder } from '../items.js';
import { withoutRenames, type Patch } from '../patch.js';
import { holdsOnly, withComments } from '../text/braces.js';
import { eraseComments, insertComments } from '../text/comments.js';
import { Editor, type Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { DeclaredEncoding } from './code-page.js';
import { parseXml, type XmlNode } from './xml-parse.js';
import {
  appleStyle,
  carriedComments,
  carriedXml,
  printXmlKey,
  xmlComments,
  printXmlMember,
  printXml,
  printXmlPlist,
  xmlMisfit,
  type XmlStyle,
} from './xml-print.js';

function styleOf(source: Source, root: XmlNode, unicode: boolean): XmlStyle {
  const [first] = root.members?.values() ?? [];
  const step = first && source.indentAt(first.start)?.slice(source.indentAt(root.start)?.length);
  // Apple's parser does not normalize line ends, so a literal newline would read back as this file's CRLF.
  const extra = (source.lineEnd === '\n' ? '' : '\\n') + (unicode ? '' : '\\x80-\\u{10ffff}');
  return { step: step ?? appleStyle.step, escaped: new RegExp(`[<>&\\r${extra}]`, 'gu') };
}

const keyOf = ({ start, node }: Member<XmlNode>): Range => ({ start, end: node.keyEnd ?? start });

function editDict(editor: Editor, patch: Patch<XmlNode>, style: XmlStyle): void {
  const { source } = editor;
  const { table, departed } = patch;
  const { added, removed } = withoutRenames(patch);
  for (const [member, value] of patch.replaced) {
    const carried = added.carried.get(member.name);
    const indent = source.indentAt(member.node.start) ?? source.indentAt(member.start);
    editor.replace(member.node, carried ? carriedXml(carried, indent) : printXml(value, style, indent));
    insertComments(editor, member, carriedComments(carried, indent ?? ''));
  }
  for (const [member, name] of patch.renamed) editor.replace(keyOf(member), printXmlKey(name, style));
  for (const inner of patch.nested.values()) editDict(editor, inner, style);
  if (added.size + removed.size === 0) return;

  const members = childrenInOrder(table);
  const partsOf = (member: Member<XmlNode>): Range[] =>
    departed.has(member) ? [member] : [keyOf(member), member.node];
  const departing = [...removed].filter((old) => departed.has(old)).map((old) => xmlComments(source, old));
  const isEmptied = added.size === 0 && removed.size === members.length;
  if (
    !table.inside ||
    (isEmptied && holdsOnly(source.text, table.inside, withComments(members.flatMap(partsOf), departing)))
  ) {
    editor.replace(table, printXml(table.items ? [...added.values()] : added, style, source.indentAt(table.start)));
    return;
  }
  for (const member of removed) for (const part of partsOf(member)) editor.erase(part);
  for (const comments of departing) eraseComments(editor, comments);

  const contentEnd = source.contentEnd(table.inside.end);
  const closingIndent = source.indentAt(table.inside.end);
  const last = members.at(-1);
  for (const [name, value] of added) {
    const print = (indent?: string) =>
      table.items
        ? printXml(value, style, indent)
        : printXmlMember(name, value, style, indent, added.carried.get(name));
    if (closingIndent === undefined) {
      editor.insert(table.inside.end, print());
    } else {
      const indent = (last && source.indentAt(last.start)) ?? closingIndent + style.step;
      editor.insert(source.nextLine(contentEnd), `${indent}${print(indent)}\n`);
    }
  }
}

/** Reads an XML property list, or a blank file that becomes one. In a legacy `encoding`, new text is ASCII. */
export function readXml(source: Source, encoding?: DeclaredEncoding): Reading<XmlNode> {
  const { plist, root: parsed } = source.text.trim() === '' ? {} : parseXml(source, encoding?.characters);
  const root = parsed ?? { start: 0, end: 0, members: new Map() };
  return {
    root,
    locator: source,
    text: encoding?.characters(source.original) ?? source.original,
    misfit: xmlMisfit,
    editsItems: true,
    // Line ends inside a string are content, and a legacy encoding may lack the characters of another file.
    syntax: `plist ${JSON.stringify(source.lineEnd)} ${encoding ? source.name : ''}`,
    renamesInPlace: true,
    write(patch) {
      const [editor, style] = [new Editor(source), styleOf(source, root, !encoding)];
      if (parsed) editDict(editor, patch, style);
      else if (plist?.inside) editor.insert(plist.inside.end, `${printXml(patch.added, style, '')}\n`);
      else if (plist)
        editor.replace({ start: plist.end - 2, end: plist.end }, `>\n${printXml(patch.added, style, '')}\n</plist>`);
      else editor.replace({ start: 0, end: source.text.length }, printXmlPlist(patch.added, style));
      return editor.bytes();
    },
  };
}

import type { KeyPath } from '../../values/key-path.js';
import type { Carried } from '../carried.js';
import { commentsOf, commentText, hashComments, noComments, reindented, type Comments } from '../text/comments.js';
import type { Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import { membersInOrder, type Member } from '../tree.js';
import type { TomlNode } from './parse.js';
import { printKey } from './scalars.js';

/** New text for a table: lines of `key = value` in its own section, and whole sections. */
export interface TomlText {
  pairs: string;
  readonly sections: string[];
}

/** Where a new member goes. `prefix` is the end of `path` that a pair has to spell out. */
export interface TomlPlace {
  readonly path: KeyPath;
  readonly prefix: KeyPath;
  readonly indent: string;
}

/** The comments of a pair or a header. */
export const tomlComments = (source: Source, line: Range, { floor }: TomlNode): Comments =>
  commentsOf(source, line, hashComments, floor ?? line.start);

/** A section from its header to its last pair. Comments below that pair are more often about what follows. */
export const extentOf = (header: Range, { pairs }: TomlNode): Range => ({
  start: header.start,
  end: pairs?.at(-1)?.end ?? header.end,
});

/** The text of a value that stands after an `=`, for a pair with this indentation. */
export function carriedValue(source: Source, { start, node }: Member<TomlNode>, indent: string): string {
  const text = source.slice(node);
  return /"""|'''/.test(text) ? text : reindented(text, source.indentAt(start) ?? '', indent);
}

/** Writes a member at another place. `place` includes its new name. */
export function writeCarried({ source, member, leaves }: Carried<TomlNode>, place: TomlPlace, text: TomlText): void {
  const commentsAt = (line: Range, node: TomlNode, indent: string) =>
    leaves ? commentText(source, tomlComments(source, line, node), indent) : noComments;

  // `prefix` is undefined inside a section, whose pairs have been copied with it.
  function write(part: Member<TomlNode>, path: KeyPath, prefix: KeyPath | undefined): void {
    const { node } = part;
    if (!node.origin && prefix) {
      const { indent } = place;
      const { above, beside } = commentsAt(part, node, indent);
      text.pairs += `${above}${indent}${printKey(prefix)} = ${carriedValue(source, part, indent)}${beside}\n`;
    }
    if (!node.origin) return;
    for (const table of node.items ?? [node]) {
      if (table.header) {
        const extent = extentOf(table.header, table);
        const { above, beside } = commentsAt(extent, table, '');
        const header = node.items ? `[[${printKey(path)}]]` : `[${printKey(path)}]`;
        text.sections.push(`${above}${header}${source.text.slice(table.header.end, extent.end)}${beside}\n`);
      }
      for (const child of membersInOrder(table.members)) {
        write(child, [...path, child.name], node.origin === 'dotted' && prefix ? [...prefix, child.name] : undefined);
      }
    }
  }
  write(member, place.path, place.prefix);
}

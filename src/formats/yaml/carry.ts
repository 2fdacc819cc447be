import type { Carried } from '../carried.js';
import { commentsOf, hashComments, reindented, type Comments } from '../text/comments.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { Pairing, YamlNode } from './parse.js';

/** Whether a member is a pair of a mapping, and not an item of a list. */
export const isPairing = (member: Member<YamlNode>): member is Pairing => 'headEnd' in member;

/** As many spaces as there are characters before an offset on its line. */
export const columnOf = ({ text }: Source, offset: number): string =>
  ' '.repeat(offset && offset - text.lastIndexOf('\n', offset - 1) - 1);

/** A value and all that is written inside it. */
export function partsOf(node: YamlNode): YamlNode[] {
  const parts = [node];
  for (const part of parts) {
    if (part.target) continue;
    for (const inner of part.pairs?.map((pair) => pair.node) ?? part.items ?? []) parts.push(inner);
  }
  return parts;
}

/** The comments of a member of a block. Those below it that are indented further count as beside it. */
export function yamlComments(source: Source, member: Member<YamlNode>): Comments {
  const { above, beside } = commentsOf(source, member, hashComments);
  const depth = columnOf(source, member.start).length;
  let { end } = beside;
  for (let line = source.nextLine(end); ; line = end + 1) {
    const start = source.blankEnd(line);
    if (source.text[start] !== '#' || start - line <= depth) break;
    end = source.nextLine(start) - 1;
  }
  return { above, beside: { start: beside.start, end } };
}

/** What follows the colon of a pair with this indentation. */
export function carriedYaml({ source, member, table }: Carried<YamlNode>, indent: string): string {
  const { node, start, end } = member;
  const from = table.flow ? (source.indentAt(start) ?? '') : columnOf(source, start);
  const moved = (text: string) => reindented(text, from, indent);
  if (isPairing(member)) return moved(source.text.slice(member.colonEnd ?? end, end).replace(/^(?=\S)/, ' '));
  if (table.flow) return moved(` ${source.slice(member)}`);
  const lead = source.text.slice(start + 1, node.start);
  // In `- a: 1`, a block starts on the line of the dash. After a colon, it needs a line of its own.
  const isCompact = !node.flow && !node.target && (node.pairs ?? node.items) && !lead.includes('\n');
  return moved(
    isCompact ? `\n${columnOf(source, node.start)}${source.slice(node)}` : source.text.slice(start + 1, end),
  );
}

function fitsInFlow(carried: Carried<YamlNode>): boolean {
  const { node } = carried.member;
  const text = carriedYaml(carried, '');
  if (node.block || text.includes('\n')) return false;
  return node.flow === true || /^ *["']/.test(text) || /^[^,[\]{}?]+$/.test(text);
}

/** Whether the text means the same at the end of `table`, where each alias still has to follow its anchor. */
export function canCarryYaml(carried: Carried<YamlNode>, table: YamlNode, source: Source): boolean {
  const { member, leaves } = carried;
  if (table.flow && !fitsInFlow(carried)) return false;
  const isInside = (offset: number) => offset >= member.start && offset < member.end;
  const isSameFile = carried.source === source;
  return partsOf(member.node).every(({ target, anchor, aliases = [] }) => {
    if (target) return isInside(target.start) || (isSameFile && target.end <= table.end);
    if (anchor === undefined) return true;
    if (!isSameFile) return !source.text.includes(`&${anchor}`) && (!leaves || aliases.every(isInside));
    return leaves && aliases.every((alias) => isInside(alias) || alias >= table.end);
  });
}

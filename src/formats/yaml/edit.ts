import type { Value } from '../../values/value.js';
import { childrenInOrder } from '../items.js';
import type { Patch } from '../patch.js';
import { unsupported } from '../refusals.js';
import { editBraces, holdsOnly } from '../text/braces.js';
import type { Editor, Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { Pairing, YamlNode } from './parse.js';
import { isBlock, printBlock, printFlow, printFlowPair } from './print.js';

/** What changes among the members of a block. `lines` are the new ones. */
interface BlockChange {
  readonly table: YamlNode;
  readonly members: readonly Member<YamlNode>[];
  readonly removed: ReadonlySet<Member<YamlNode>>;
  readonly lines: string;
}

const isPairing = (member: Member<YamlNode>): member is Pairing => 'headEnd' in member;

/** As many spaces as there are characters before an offset on its line. */
const columnOf = ({ text }: Source, offset: number): string =>
  ' '.repeat(offset && offset - text.lastIndexOf('\n', offset - 1) - 1);

function holdsShared(node: YamlNode): boolean {
  if (node.isAlias) return false;
  return node.shared === true || (node.pairs?.map((pair) => pair.node) ?? node.items ?? []).some(holdsShared);
}

const sharedValue = (source: Source, { start }: Range) =>
  unsupported(
    source.where(start),
    'this value is shared through an anchor, so editing it would change other keys too',
    'Write the value out in place of its aliases, or change it by hand.',
  );

/** Whether a block scalar runs to the end of a file without a final newline, where readers differ on its own. */
export function endsInOpenScalar(source: Source, node: YamlNode): boolean {
  const last = node.pairs?.at(-1)?.node ?? node.items?.at(-1);
  if (last && !node.isAlias) return endsInOpenScalar(source, last);
  return source.lacksFinalNewline && node.block !== undefined && node.end >= source.text.length - 1;
}

/** Changes mappings and lists in place. */
export class YamlEditor {
  constructor(
    private readonly editor: Editor,
    private readonly step: string,
  ) {}

  /** `headEnd` is the end of the `name:` or the `-` that the table belongs to. */
  edit(patch: Patch<YamlNode>, headEnd?: number): void {
    const { source } = this.editor;
    const { table } = patch;
    const members: readonly Member<YamlNode>[] = table.pairs ?? childrenInOrder(table);
    const written = new Set(members);
    const own = (member: Member<YamlNode>, isShared: boolean): Member<YamlNode> => {
      if (!written.has(member) || isShared) throw sharedValue(source, member);
      return member;
    };

    const added = new Map(patch.added);
    const removed = new Set([...patch.removed].map((member) => own(member, holdsShared(member.node))));
    for (const [member, value] of patch.replaced) {
      // A key that comes from `<<` is overridden here, and stays as it is where it is written.
      if (!written.has(member)) added.set(member.name, value);
      else if (isPairing(own(member, holdsShared(member.node)))) this.#replace(member as Pairing, value, table);
      else this.#replaceItem(member, value, table);
    }
    for (const [member, inner] of patch.nested) {
      own(member, member.node.shared === true || member.node.isAlias === true);
      this.edit(inner, isPairing(member) ? member.headEnd : undefined);
    }

    if (table.flow) {
      const member = (name: string, value: Value) => (table.items ? printFlow(value) : printFlowPair(name, value));
      const style = { member, gap: ' ', padding: table.items ? '' : ' ', step: this.step };
      return editBraces(this.editor, { table, members, added, removed }, style);
    }
    const lines =
      added.size > 0 ? printBlock(table.items ? [...added.values()] : added, this.#indentOf(table), this.step) : '';
    this.#editBlock({ table, members, removed, lines }, headEnd);
  }

  #editBlock({ table, members, removed, lines }: BlockChange, headEnd: number | undefined): void {
    const { editor } = this;
    const { source } = editor;
    const [first, firstKept] = [members[0], members.find((member) => !removed.has(member))];
    const empty = table.items ? '[]' : '{}';
    const erased = new Set(removed);
    // The first member of an item shares its line with the `-`, so the next one takes its place.
    if (first && removed.has(first) && source.indentAt(first.start) === undefined) {
      const leading = members.slice(0, firstKept ? members.indexOf(firstKept) : undefined);
      const span = { start: first.start, end: firstKept?.start ?? table.end };
      if (holdsOnly(source.text, span, leading)) {
        editor.replace(span, firstKept ? '' : lines.trimStart().slice(0, -1) || empty);
        if (!firstKept) return;
        for (const member of leading) erased.delete(member);
      }
    }
    for (const member of erased) this.#erase(member);
    if (lines) editor.insert(this.#placeForLines(table, members.at(-1)), lines);
    else if (firstKept || !first) return;
    // Without its members, a block would read as null.
    else if (headEnd !== undefined) editor.insert(headEnd, ` ${empty}`);
    else if (table.items ?? table.itemStart !== undefined) {
      editor.insert(source.nextLine(table.end), `${this.#indentOf(table)}${empty}\n`);
    }
  }

  #erase(member: Member<YamlNode>): void {
    if (!isPairing(member)) return this.editor.erase(member);
    this.editor.erase({ start: member.start, end: member.headEnd });
    if (member.body) this.editor.erase(member.body);
  }

  #indentOf({ start }: YamlNode): string {
    return columnOf(this.editor.source, start);
  }

  #placeForLines(table: YamlNode, last: Member<YamlNode> | undefined): number {
    const { source } = this.editor;
    if (!last) return table.end;
    const fitsAbove = table.pairs && source.indentAt(last.start) !== undefined;
    return fitsAbove && endsInOpenScalar(source, table) ? source.blankStart(last.start) : source.nextLine(last.end);
  }

  #replaceItem(item: Member<YamlNode>, value: Value, list: YamlNode): void {
    const staysFlow = item.node.flow && item.node.items?.length;
    const lines = () => printBlock([value], this.#indentOf(list), this.step).trim();
    this.editor.replace(item, list.flow ? printFlow(value) : staysFlow ? `- ${printFlow(value)}` : lines());
  }

  #replace(pair: Pairing, value: Value, table: YamlNode): void {
    const { editor } = this;
    const { colonEnd, headEnd, body, node } = pair;
    if (colonEnd === undefined) return editor.replace(pair, printFlowPair(pair.name, value));
    if (body) editor.erase(body);
    if (isBlock(value) && !table.flow && !(node.flow && node.items?.length)) {
      editor.replace({ start: colonEnd, end: headEnd }, '');
      editor.insert(editor.source.nextLine(pair.end), printBlock(value, this.#indentOf(table) + this.step, this.step));
    } else {
      const spacing = editor.source.text.slice(colonEnd, Math.min(headEnd, editor.source.blankEnd(colonEnd)));
      editor.replace({ start: colonEnd, end: headEnd }, (spacing || ' ') + printFlow(value));
    }
  }
}

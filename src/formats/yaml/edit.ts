import type { Value } from '../../values/value.js';
import type { Carried } from '../carried.js';
import { childrenInOrder } from '../items.js';
import { withoutRenames, type Patch } from '../patch.js';
import { unsupported } from '../refusals.js';
import { editBraces, holdsOnly, withComments } from '../text/braces.js';
import { eraseComments, insertComments, type Comments } from '../text/comments.js';
import type { Editor, Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import { carriedYaml, columnOf, isPairing, partsOf, yamlComments } from './carry.js';
import { keyOf, type Pairing, type YamlNode } from './parse.js';
import { carriedComments, isBlock, printBlock, printFlow, printFlowPair, printString } from './print.js';

/** What changes among the members of a block. `lines` are the new ones. */
interface BlockChange {
  readonly table: YamlNode;
  readonly members: readonly Member<YamlNode>[];
  readonly removed: ReadonlySet<Member<YamlNode>>;
  readonly departing: ReadonlyMap<Member<YamlNode>, Comments>;
  readonly lines: string;
}

/** Whether an alias elsewhere stands for a member's value, or for a part of it. */
const holdsShared = ({ node, start, end }: Member<YamlNode>): boolean =>
  partsOf(node).some(({ aliases }) => aliases?.some((alias) => alias < start || alias >= end));

const sharedValue = (source: Source, { start }: Range) =>
  unsupported(
    source.where(start),
    'this value is shared through an anchor, so editing it would change other keys too',
    'Write the value out in place of its aliases, or change it by hand.',
  );

/** Whether a block scalar runs to the end of a file without a final newline, where readers differ on its own. */
export function endsInOpenScalar(source: Source, node: YamlNode): boolean {
  const last = node.pairs?.at(-1)?.node ?? node.items?.at(-1);
  if (last && !node.target) return endsInOpenScalar(source, last);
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

    const { added, removed } = withoutRenames(patch);
    // An anchor that moves within the file goes to a place before its aliases.
    for (const member of removed) own(member, !patch.departed.has(member) && holdsShared(member));
    for (const [member, name] of patch.renamed)
      this.editor.replace(keyOf(own(member, false) as Pairing), printString(name));
    for (const [member, value] of patch.replaced) {
      const carried = added.carried.get(member.name);
      // A key that comes from `<<` is overridden here, and stays as it is where it is written.
      if (!written.has(member)) added.set(member.name, value);
      else if (!isPairing(own(member, holdsShared(member)))) this.#replaceItem(member, value, table);
      else if (carried) this.#replaceWithText(member as Pairing, carried, table);
      else this.#replace(member as Pairing, value, table);
    }
    for (const [member, inner] of patch.nested) {
      own(member, (member.node.aliases ?? member.node.target) !== undefined);
      this.edit(inner, isPairing(member) ? member.headEnd : undefined);
    }

    if (table.flow) {
      const member = (name: string, value: Value) =>
        table.items ? printFlow(value) : printFlowPair(name, value, added.carried.get(name));
      const style = { member, gap: ' ', padding: table.items ? '' : ' ', step: this.step };
      return editBraces(this.editor, { table, members, added, removed }, style);
    }
    const lines =
      added.size > 0 ? printBlock(table.items ? [...added.values()] : added, this.#indentOf(table), this.step) : '';
    const departing = new Map(
      [...removed].filter((old) => patch.departed.has(old)).map((old) => [old, yamlComments(source, old)]),
    );
    this.#editBlock({ table, members, removed, departing, lines }, headEnd);
  }

  #editBlock({ table, members, removed, departing, lines }: BlockChange, headEnd: number | undefined): void {
    const { editor } = this;
    const { source } = editor;
    const [first, firstKept] = [members[0], members.find((member) => !removed.has(member))];
    const empty = table.items ? '[]' : '{}';
    const erased = new Set(removed);
    // The first member of an item shares its line with the `-`, so the next one takes its place.
    if (first && removed.has(first) && source.indentAt(first.start) === undefined) {
      const leading = members.slice(0, firstKept ? members.indexOf(firstKept) : undefined);
      const parts = withComments(
        leading,
        leading.flatMap((member) => departing.get(member) ?? []),
      );
      const span = { start: first.start, end: firstKept?.start ?? parts.at(-1)?.end ?? table.end };
      if (holdsOnly(source.text, span, parts)) {
        editor.replace(span, firstKept ? '' : lines.trimStart().slice(0, -1) || empty);
        if (!firstKept) return;
        for (const member of leading) erased.delete(member);
      }
    }
    for (const member of erased) this.#erase(member, departing.get(member));
    if (lines) editor.insert(this.#placeForLines(table, members.at(-1)), lines);
    else if (firstKept || !first) return;
    // Without its members, a block would read as null.
    else if (headEnd !== undefined) editor.insert(headEnd, ` ${empty}`);
    else if (table.items ?? table.itemStart !== undefined) {
      editor.insert(source.nextLine(table.end), `${this.#indentOf(table)}${empty}\n`);
    }
  }

  #erase(member: Member<YamlNode>, departing: Comments | undefined): void {
    if (departing) eraseComments(this.editor, departing);
    if (departing || !isPairing(member)) return this.editor.erase(member);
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
    return fitsAbove && endsInOpenScalar(source, table)
      ? source.blankStart(last.start)
      : source.nextLine(yamlComments(source, last).beside.end);
  }

  #replaceItem(item: Member<YamlNode>, value: Value, list: YamlNode): void {
    const staysFlow = item.node.flow && item.node.items?.length;
    const lines = () => printBlock([value], this.#indentOf(list), this.step).trim();
    this.editor.replace(item, list.flow ? printFlow(value) : staysFlow ? `- ${printFlow(value)}` : lines());
  }

  #replaceWithText(pair: Pairing, carried: Carried<YamlNode>, table: YamlNode): void {
    const { editor } = this;
    const { source } = editor;
    const { colonEnd, headEnd, body } = pair;
    if (colonEnd === undefined) return editor.replace(pair, printFlowPair(pair.name, carried.value, carried));
    const indent = table.flow ? '' : this.#indentOf(table);
    const text = carriedYaml(carried, indent);
    insertComments(editor, pair, carriedComments(carried, indent));
    if (body) editor.erase(body);
    if (!text.includes('\n')) return editor.replace({ start: colonEnd, end: headEnd }, text);
    // A comment beside the old value could become part of a value of several lines, so it goes above.
    const lineEnd = source.nextLine(headEnd) - 1;
    insertComments(editor, pair, { above: '', beside: source.text.slice(headEnd, lineEnd).trim() });
    editor.replace({ start: colonEnd, end: lineEnd }, text);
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

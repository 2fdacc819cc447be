import type { KeyPath } from '../../values/key-path.js';
import { isArray, isObject, sameValue, type Value } from '../../values/value.js';
import type { Carried } from '../carried.js';
import type { Patch } from '../patch.js';
import { unfitKey, unsupported } from '../refusals.js';
import type { Editor, Range } from '../text/editor.js';
import { aboveSection, appendSections, eraseHeader } from '../text/sections.js';
import { membersInOrder, type Member } from '../tree.js';
import { commentsAbove, lineEnd } from './comments.js';
import type { Dialect, LineNode } from './dialect.js';
import { entriesOf, isSection, LinePrinter, nameRange, type Habit, type Spelling } from './print.js';

/** Changes the entries and sections of a file in place. Everything that it is given has passed `fitLines`. */
export class LineEditor {
  readonly #sections: string[] = [];
  readonly #print: LinePrinter;

  constructor(
    private readonly editor: Editor,
    private readonly dialect: Dialect,
    spelling: Spelling,
  ) {
    this.#print = new LinePrinter(dialect, spelling);
  }

  edit(patch: Patch<LineNode>): void {
    const { table: root } = patch;
    const lastSection = membersInOrder(root.members).findLast(({ node }) => node.lastEntry);
    const fallback = { indent: '', keyword: '', separator: this.dialect.separator };
    const habit = this.#habitOf(lastSection?.node ?? root, fallback);
    this.#editSection(patch, [], lastSection ? habit : { ...habit, indent: this.dialect.indent ?? habit.indent });
    const lasts = (section: string) => Number(this.dialect.lastingHeader?.test(section) ?? false);
    this.#sections.sort((first, second) => lasts(first) - lasts(second));
    if (root.newSectionsAt === undefined) return appendSections(this.editor, this.#sections);
    const offset = aboveSection(this.editor.source, root.newSectionsAt);
    for (const section of this.#sections) this.editor.insert(offset, `${section}\n`);
  }

  #habitOf({ lastEntry }: LineNode, fallback: Habit): Habit {
    if (!lastEntry) return fallback;
    const { keyword, separator = '' } = lastEntry.node;
    return {
      indent: this.editor.source.indentAt(lastEntry.start) ?? fallback.indent,
      keyword: keyword ? 'export ' : '',
      separator: /^(=| = |: )$/.test(separator) ? separator : fallback.separator,
    };
  }

  #editSection(patch: Patch<LineNode>, path: KeyPath, outer: Habit): void {
    this.#settleLists(patch);
    const { table, removed, renamed } = patch;
    const { carried } = patch.added;
    const added = new Map(patch.added);
    const isIndented = path.length > 0 || !this.dialect.indent;
    const habit = this.#habitOf(table, isIndented ? outer : { ...outer, indent: '' });
    const kept = [...(table.members?.values() ?? [])].filter((member) => !removed.has(member));
    this.#assertDistinct(path, added, kept);

    for (const member of removed) {
      const name = renamed.get(member);
      if (name === undefined) this.#erase(member, patch.departed.has(member));
      else if (added.delete(name)) this.#rename(member, [...path, name]);
    }
    for (const [member, value] of patch.replaced) {
      if (this.#replace(member, [...path, member.name], value, habit, carried.get(member.name))) continue;
      this.#erase(member, false);
      added.set(member.name, value);
    }
    for (const [{ name }, inner] of patch.nested) this.#editSection(inner, [...path, name], habit);
    if (table.implicit && patch.added.size === 0 && kept.length === 0) {
      for (const header of table.headers ?? []) this.editor.erase(header);
    }

    let entries = '';
    for (const [name, value] of added) {
      const [key, from] = [[...path, name], carried.get(name)];
      if (this.#print.needsHeader(key, value)) {
        this.#assertDistinct(key, value, []);
        this.#sections.push(...this.#print.sections(key, value, outer, from));
      } else entries += this.#print.entry(key, value, from ? { ...habit, keyword: '' } : habit, from);
    }
    if (entries === '') return;
    if (table.headers?.length === 0) this.#sections.push(`${this.#print.header(path)}\n${entries}`);
    else this.editor.insert(this.#placeForEntries(table), entries);
  }

  /** A list that has lost items may read as one value, or as none. The patch has to expect that of the result. */
  #settleLists({ replaced, removed }: Patch<LineNode>): void {
    for (const [member, value] of replaced) {
      if (!isArray(value) || value.length > 1) continue;
      if (value[0] === undefined) {
        replaced.delete(member);
        removed.add(member);
      } else if (this.dialect.repeats?.(member.name)) replaced.set(member, value[0]);
    }
  }

  #assertDistinct(path: KeyPath, added: ReadonlyMap<string, Value>, kept: readonly Member<LineNode>[]): void {
    const { clash } = this.dialect;
    if (!clash || added.size === 0) return;
    const taken = new Set(kept.filter(({ node }) => !node.members).map(({ name }) => clash(name)));
    for (const [name, value] of added) {
      if (isObject(value)) continue;
      if (taken.has(clash(name))) {
        throw unfitKey(
          this.editor.source.name,
          [...path, name],
          'another name there differs from it only in case or spaces',
        );
      }
      taken.add(clash(name));
    }
  }

  #placeForEntries({ lastEntry, headers, members }: LineNode): number {
    const { source } = this.editor;
    const previous = lastEntry ?? headers?.at(-1);
    if (previous) return source.nextLine(previous.end);
    // Only sections and includes are left to stand above.
    const first = membersInOrder(members).find(({ node }) => !node.fixed);
    return first ? aboveSection(source, first.start) : source.text.length;
  }

  #assertEditable({ node }: Member<LineNode>): void {
    if (!node.fixed) return;
    throw unsupported(
      this.editor.source.where(node.start),
      node.opaque ?? '',
      'Give it a line of its own, or change it by hand.',
    );
  }

  #rename(member: Member<LineNode>, key: KeyPath): void {
    const { node } = member;
    if (isSection(node)) {
      for (const header of node.headers ?? [])
        this.editor.replace(header, this.#print.header(key) + this.#print.lockOf(this.editor.source, header));
      for (const inner of membersInOrder(node.members))
        if (isSection(inner.node)) this.#rename(inner, [...key, inner.name]);
      return;
    }
    for (const entry of entriesOf(member)) {
      this.editor.replace(nameRange(entry), this.#print.nameFor(key, member, entry, this.editor.source));
    }
  }

  /** Puts a value on the lines of the old one. False when it has another shape, and needs lines of its own. */
  #replace(member: Member<LineNode>, key: KeyPath, value: Value, habit: Habit, from?: Carried<LineNode>): boolean {
    this.#assertEditable(member);
    const { source } = this.editor;
    const { members, items, keyword = '' } = member.node;
    if (members || isObject(value)) return false;
    const indent = source.indentAt(member.start);
    if (from && indent !== undefined) {
      this.editor.insert(
        member.start - indent.length,
        this.#print.entry(key, value, { ...habit, indent, keyword }, from),
      );
      this.#erase(member, false);
      return true;
    }
    if (!this.dialect.repeats?.(member.name) && isArray(value) !== (items !== undefined)) return false;
    this.#replaceItems(entriesOf(member), key, isArray(value) ? value : [value], habit);
    return true;
  }

  /** Items that are the same at the start and at the end keep their lines, and so their comments. */
  #replaceItems(entries: Member<LineNode>[], key: KeyPath, values: readonly Value[], habit: Habit): void {
    const { source } = this.editor;
    const shorter = Math.min(entries.length, values.length);
    let [head, tail] = [0, 0];
    while (head < shorter && sameValue(entries[head]?.node.value, values[head])) head++;
    while (head + tail < shorter && sameValue(entries.at(-1 - tail)?.node.value, values.at(-1 - tail))) tail++;
    entries.slice(head, entries.length - tail).forEach((entry, index) => {
      const value = head + index < values.length - tail ? values[head + index] : undefined;
      if (value === undefined) this.editor.erase(entry);
      else if (!sameValue(entry.node.value, value)) this.#replaceValue(entry, value, habit);
    });
    const previous = entries[shorter - tail - 1];
    const offset = previous ? source.nextLine(previous.end) : source.blankStart(entries[0]?.start ?? 0);
    for (const value of values.slice(shorter - tail, values.length - tail)) {
      this.editor.insert(offset, this.#print.item(key, value, habit));
    }
  }

  #replaceValue(entry: Member<LineNode>, value: Value, habit: Habit): void {
    const { source } = this.editor;
    const { separator = '', start, end } = entry.node;
    if (value === true) return this.editor.replace({ start: nameRange(entry).end, end }, '');
    const commented = source.text[source.blankEnd(end)] !== '\n';
    const text = this.#print.value(value, { name: entry.name, indent: source.indentAt(entry.start) ?? '', commented });
    const lostSpace = /\s[=:]$/.test(separator) && start === end && !text.startsWith('\n') ? ' ' : '';
    this.editor.replace(entry.node, (separator === '' ? habit.separator : lostSpace) + text);
  }

  /** The comments stay, unless they are written elsewhere with the member. */
  #erase(member: Member<LineNode>, withComments: boolean): void {
    this.#assertEditable(member);
    const { source } = this.editor;
    const { headers, members } = member.node;
    const withAbove = (range: Range, end: number): Range => ({
      start: commentsAbove(source, range.start, this.dialect)[0]?.start ?? range.start,
      end,
    });
    if (withComments && !isSection(member.node)) {
      for (const entry of entriesOf(member)) this.editor.erase(withAbove(entry, lineEnd(source, entry)));
      return;
    }
    if (!members) for (const entry of entriesOf(member)) this.editor.erase(entry);
    headers?.forEach((header, index) => {
      const end = /[#;]/.test(source.text.charAt(source.blankEnd(header.end))) ? lineEnd(source, header) : header.end;
      eraseHeader(this.editor, withComments && index === 0 ? withAbove(header, end) : header);
    });
    for (const entry of membersInOrder(members)) this.#erase(entry, withComments);
  }
}

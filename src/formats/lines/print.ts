import type { KeyPath } from '../../values/key-path.js';
import { Foreign, isArray, isObject, type Value } from '../../values/value.js';
import { Carried, carriedIn } from '../carried.js';
import type { Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import { commentsAbove, lineEnd } from './comments.js';
import type { Dialect, LineNode, Spot } from './dialect.js';

/** How the entries around a new one look. */
export interface Habit {
  readonly indent: string;
  readonly keyword: string;
  readonly separator: string;
}

/** Gives the last part of a key as the user spelt it. */
export type Spelling = (key: KeyPath) => string;

/** Whether a node is a section with headers of its own, and not an entry with others indented below it. */
export const isSection = (node: LineNode): boolean => node.headers !== undefined && node.separator === undefined;

/** The lines of an entry: its own, or one for each item of a list. */
export const entriesOf = (member: Member<LineNode>): Member<LineNode>[] => member.node.entries ?? [member];

/** Where the name of an entry stands. */
export const nameRange = ({ start, node }: Member<LineNode>): Range => ({
  start: start + (node.keyword?.length ?? 0),
  end: node.start - (node.separator?.length ?? 0),
});

/** Makes the text of new entries and sections. Everything that it is given has passed `fitLines`. */
export class LinePrinter {
  constructor(
    private readonly dialect: Dialect,
    private readonly spelling: Spelling,
  ) {}

  /** Whether a value at this key is written as a section. */
  needsHeader(key: KeyPath, value: Value): value is ReadonlyMap<string, Value> {
    return isObject(value) && (key.length === 1 || this.dialect.nestsSections === true);
  }

  header(key: KeyPath): string {
    return key.map((_, index) => this.dialect.header?.(this.spelling(key.slice(0, index + 1)))).join('');
  }

  /** What ends a header and is no part of its name: KDE's `[$i]`, which locks the group. */
  lockOf({ text }: Source, { start, end }: Range): string {
    return this.dialect.nestsSections && text.slice(start, end).endsWith('[$i]') ? '[$i]' : '';
  }

  /** The name of an entry, or with `inBrackets` that of an item: `name[]`. */
  name(key: KeyPath, inBrackets = false): string {
    const spelt = this.spelling(key);
    const name = this.dialect.name(spelt) ?? spelt;
    if (!inBrackets) return name;
    return name.endsWith('"') && name !== spelt ? `${name.slice(0, -1)}[]"` : `${name}[]`;
  }

  /** The new name for an entry that exists. */
  nameFor(key: KeyPath, owner: Member<LineNode>, entry: Member<LineNode>, { text }: Source): string {
    const { start, end } = nameRange(entry);
    return this.name(key, owner.node.items !== undefined && /\[\]"?$/.test(text.slice(start, end)));
  }

  value(value: Value, spot: Spot): string {
    return value instanceof Foreign ? value.text : (this.dialect.value(String(value), spot) ?? '');
  }

  /** A section, followed by those inside it. */
  sections(key: KeyPath, object: ReadonlyMap<string, Value>, habit: Habit, from?: Carried<LineNode>): string[] {
    let [entries, inner] = ['', [] as string[]];
    for (const [name, value] of object) {
      const member = from?.member.node.members?.get(name);
      const carried =
        member && from
          ? new Carried(value, member, from.member.node, from.source, from.leaves)
          : carriedIn<LineNode>(object, name);
      if (this.needsHeader([...key, name], value))
        inner = inner.concat(this.sections([...key, name], value, habit, carried));
      else entries += this.entry([...key, name], value, habit, carried);
    }
    const [old] = from?.member.node.headers ?? [];
    const lock = from?.member.node.headers?.map((header) => this.lockOf(from.source, header)).find(Boolean) ?? '';
    if (entries === '' && inner.length > 0 && !lock) return inner;
    const above = from && old ? this.#comments(from.source, old, '') : '';
    const beside =
      from && old ? /^[ \t]*[#;].*/.exec(from.source.text.slice(old.end, lineEnd(from.source, old))) : null;
    return [`${above}${this.header(key)}${lock}${beside?.[0] ?? ''}\n${entries}`, ...inner];
  }

  /** The lines of an entry. One that is carried keeps all of its text but the name. */
  entry(key: KeyPath, value: Value, habit: Habit, from?: Carried<LineNode>): string {
    if (from)
      return entriesOf(from.member)
        .map((entry) => this.#carried(key, from, entry, habit))
        .join('');
    if (isArray(value)) return value.map((item) => this.item(key, item, habit)).join('');
    if (!isObject(value)) return this.#line(key, this.name(key), value, habit);
    const inner = { ...habit, indent: `${habit.indent}  `, separator: ' = ' };
    const members = [...value].map(([name, member]) =>
      this.entry([...key, name], member, inner, carriedIn(value, name)),
    );
    return this.#line(key, this.name(key), '', habit) + members.join('');
  }

  /** The line of one item of a list. */
  item(key: KeyPath, value: Value, habit: Habit): string {
    return this.#line(key, this.name(key, !this.dialect.repeats?.(key.at(-1) ?? '')), value, habit);
  }

  #line(key: KeyPath, name: string, value: Value, { indent, keyword, separator }: Habit): string {
    const start = indent + keyword + name;
    if (value === true) return `${start}\n`;
    const text = this.value(value, { name: key.at(-1) ?? '', indent, commented: false });
    return `${start}${/^(\n|$)/.test(text) ? separator.replace(/= $/, '=') : separator}${text}\n`;
  }

  #carried(
    key: KeyPath,
    { member, source }: Carried<LineNode>,
    entry: Member<LineNode>,
    { indent, keyword }: Habit,
  ): string {
    const { start, end } = nameRange(entry);
    // A rollback knows a name only in its folded form.
    const keepsName = this.dialect.fold && this.spelling(key) === member.name;
    const name = keepsName ? source.text.slice(start, end) : this.nameFor(key, member, entry, source);
    const rest = source.text.slice(end, lineEnd(source, entry));
    return `${this.#comments(source, entry, indent)}${indent}${entry.node.keyword || keyword}${name}${rest}\n`;
  }

  #comments(source: Source, below: Range, indent: string): string {
    const comments = commentsAbove(source, below.start, this.dialect);
    return comments.map(({ start, end }) => `${indent}${source.text.slice(start, end)}\n`).join('');
  }
}

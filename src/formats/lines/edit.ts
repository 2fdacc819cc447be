import type { KeyPath } from '../../values/key-path.js';
import { isArray, isObject, type Value } from '../../values/value.js';
import type { Patch } from '../patch.js';
import { unfitKey, unsupported } from '../refusals.js';
import type { Editor } from '../text/editor.js';
import { aboveSection, appendSections, eraseHeader } from '../text/sections.js';
import { membersInOrder, type Member } from '../tree.js';
import type { Dialect, LineNode } from './dialect.js';

/** How the entries around a new one look. */
interface Habit {
  readonly indent: string;
  readonly keyword: string;
  readonly separator: string;
}

/** Changes the entries and sections of a file in place. Everything that it is given has passed `fitLines`. */
export class LineEditor {
  readonly #sections: string[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly dialect: Dialect,
    /** The last part of a key as the user spelt it. */
    private readonly spelling: (key: KeyPath) => string,
  ) {}

  edit(patch: Patch<LineNode>): void {
    const lastSection = membersInOrder(patch.table.members).findLast(({ node }) => node.lastEntry);
    const fallback = { indent: this.dialect.indent ?? '', keyword: '', separator: this.dialect.separator };
    this.#editSection(patch, [], this.#habitOf(lastSection?.node ?? patch.table, fallback));
    appendSections(this.editor, this.#sections);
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
    const { table, removed } = patch;
    const added = new Map(patch.added);
    const habit = this.#habitOf(table, outer);
    for (const member of removed) this.#erase(member);
    for (const [member, value] of patch.replaced) {
      if (typeof value === 'string' && member.node.value !== undefined) this.#replace(member, value, habit);
      else {
        this.#erase(member);
        added.set(member.name, value);
      }
    }
    for (const [{ name }, inner] of patch.nested) this.#editSection(inner, [...path, name], habit);
    if (table.implicit && added.size === 0 && removed.size === table.members?.size) {
      for (const header of table.headers ?? []) this.editor.erase(header);
    }
    if (added.size === 0) return;

    this.#assertDistinct(
      path,
      added,
      [...(table.members?.values() ?? [])].filter((member) => !removed.has(member)),
    );
    const offset = this.#placeForEntries(table);
    for (const [name, value] of added) {
      if (path.length === 0 && isObject(value)) {
        this.#assertDistinct([name], value, []);
        this.#sections.push(`${this.dialect.header?.(this.spelling([name]))}\n${this.#entries([name], value, outer)}`);
      } else this.editor.insert(offset, this.#entry([...path, name], value, habit));
    }
  }

  #assertDistinct(path: KeyPath, added: ReadonlyMap<string, Value>, kept: readonly Member<LineNode>[]): void {
    if (!this.dialect.clashesByCase) return;
    const taken = new Set(kept.filter(({ node }) => !node.members).map(({ name }) => name.toLowerCase()));
    for (const [name, value] of added) {
      if (isObject(value)) continue;
      if (taken.has(name.toLowerCase())) {
        throw unfitKey(this.editor.source.name, [...path, name], 'another name there differs from it only in case');
      }
      taken.add(name.toLowerCase());
    }
  }

  #placeForEntries({ lastEntry, headers, members }: LineNode): number {
    const { source } = this.editor;
    const previous = lastEntry ?? headers?.at(-1);
    if (previous) return source.nextLine(previous.end);
    const firstSection = membersInOrder(members).find(({ node }) => node.headers);
    return firstSection ? aboveSection(source, firstSection.start) : source.text.length;
  }

  #entries(path: KeyPath, object: ReadonlyMap<string, Value>, habit: Habit): string {
    return [...object].map(([name, value]) => this.#entry([...path, name], value, habit)).join('');
  }

  #entry(key: KeyPath, value: Value, habit: Habit): string {
    const { indent, keyword } = habit;
    const separator = key.length > 2 ? ' = ' : habit.separator;
    const line = (name: string, text: string) => {
      const written = this.dialect.value(text, { indent, commented: false }) ?? '';
      const lead = /^(\n|$)/.test(written) ? separator.replace(/= $/, '=') : separator;
      return `${indent}${keyword}${name}${lead}${written}\n`;
    };
    const spelt = this.spelling(key);
    const name = this.dialect.name(spelt) ?? spelt;
    if (isObject(value)) return line(name, '') + this.#entries(key, value, { ...habit, indent: `${indent}  ` });
    if (!isArray(value)) return line(name, String(value));
    const listName = name.endsWith('"') && name !== spelt ? `${name.slice(0, -1)}[]"` : `${name}[]`;
    return value.map((item) => line(listName, String(item))).join('');
  }

  #assertEditable({ node }: Member<LineNode>): void {
    if (!node.fixed) return;
    throw unsupported(
      this.editor.source.where(node.start),
      node.opaque ?? '',
      'Give it a line of its own, or change it by hand.',
    );
  }

  #replace(member: Member<LineNode>, value: string, habit: Habit): void {
    this.#assertEditable(member);
    const { source } = this.editor;
    const { separator = '', end } = member.node;
    const commented = source.text[source.blankEnd(end)] !== '\n';
    const text = this.dialect.value(value, { indent: source.indentAt(member.start) ?? '', commented }) ?? '';
    const lostSpace = /\s[=:]$/.test(separator) && member.node.value === '' && !text.startsWith('\n') ? ' ' : '';
    this.editor.replace(member.node, (separator === '' ? habit.separator : lostSpace) + text);
  }

  #erase(member: Member<LineNode>): void {
    this.#assertEditable(member);
    const { headers, members, lines } = member.node;
    if (!members) for (const line of lines ?? [member]) this.editor.erase(line);
    for (const header of headers ?? []) eraseHeader(this.editor, header);
    for (const entry of membersInOrder(members)) this.#erase(entry);
  }
}

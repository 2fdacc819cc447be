// A quick reader for the YAML that most manifests use: block collections whose values each fit on one line. The `yaml`
// package reads every other text and reports every error. A test checks that the two agree.
//
// A second reader is worth keeping because every command reads the manifest. With the package alone, an `apply` takes
// about 60% more processor time for the benchmark's 1,000 or 20,000 keys, and 10% more when it has nothing to do.
import type { List, Mapping, ManifestNode, Scalar } from './nodes.js';

/** Well within the manifest's limits, so that only the library's reader has to enforce those. */
const bounds = { characters: 8 * 1024 * 1024, depth: 32, nameLength: 256 };

const unusualCharacter = /[^\n\x20-\x7e\xa1-\u2027\u202a-\ud7ff]/;
const quotedText = /"[^"\\\n]*"|'[^'\n]*'/y;
const plainName = /\w[\w./-]*/y;
const plainInBlock = /(?:[\w~$/(\xa1-\ud7ff]|[-.][\w./]|--\w)(?:[^\n :]|:(?=[^\n ])| +(?=[^\n #:]))*/y;
const plainInFlow = /(?:[\w~$/(\xa1-\ud7ff]|[-.][\w./]|--\w)(?:[^\n :,[\]{}]| +(?=[^\n #:,[\]{}]))*/y;
const lineEnd = /(?: +(?:#.*)?)?(?:\n|$)/y;
const emptyLines = /(?: *(?:#.*)?\n)*/y;
const decimal = /^-?\d+(\.\d+)?$/;
const otherwiseTyped = /^(-?\.?\d[\d.]*(e[-+]?\d+)?|0[xo][\da-f]+|-?\.(inf|nan)|null|true|false|~)$/i;

class NotSimple extends Error {}

/** The nodes that the library would give, or undefined when the text is not of the simple kind. */
export function parseSimpleYaml(text: string): ManifestNode | undefined {
  if (text.length > bounds.characters || unusualCharacter.test(text)) return undefined;
  try {
    return new Cursor(text.endsWith('\n') ? text : `${text}\n`).document();
  } catch (error) {
    // Megabytes in one scalar or one comment overflow a regular expression's stack.
    if (error instanceof NotSimple || error instanceof RangeError) return undefined;
    throw error;
  }
}

class Cursor {
  #at = 0;
  /** Of the line at hand; -1 at the end of the text. */
  #indent = 0;

  constructor(private readonly text: string) {}

  document(): ManifestNode {
    this.#nextLine();
    const root = this.#blockMapping(0, 0);
    return this.#indent === -1 ? root : giveUp();
  }

  #blockMapping(indent: number, depth: number): Mapping {
    const mapping = { kind: 'mapping', at: this.#at, members: new Map() } as const;
    if (depth > bounds.depth || this.#indent !== indent) giveUp();
    while (this.#indent === indent) {
      const name = this.#name(mapping) ?? giveUp();
      mapping.members.set(name.text, { at: name.at, node: this.#blockValue(indent, depth + 1) });
    }
    return mapping;
  }

  #blockValue(indent: number, depth: number): ManifestNode {
    if (this.#take(lineEnd) === undefined) return this.#restOfLine(depth);
    this.#nextLine();
    if (this.#indent >= indent && this.#isAtItem()) return this.#blockList(this.#indent, depth);
    return this.#indent > indent ? this.#blockMapping(this.#indent, depth) : giveUp();
  }

  #blockList(indent: number, depth: number): List {
    const [at, items] = [this.#at, [] as ManifestNode[]];
    while (this.#indent === indent && this.#isAtItem()) {
      const start = (this.#at += '- '.length);
      const isMapping = this.#name() !== undefined;
      this.#at = start;
      this.#indent += '- '.length;
      items.push(isMapping ? this.#blockMapping(this.#indent, depth + 1) : this.#restOfLine(depth + 1));
    }
    return { kind: 'list', at, items };
  }

  #restOfLine(depth: number): ManifestNode {
    const node = this.#inline(plainInBlock, depth);
    if (this.#take(lineEnd) === undefined) giveUp();
    this.#nextLine();
    return node;
  }

  #inline(plain: RegExp, depth: number): ManifestNode {
    this.#skipSpaces();
    const at = this.#at;
    if (depth > bounds.depth) giveUp();
    if (this.text[at] === '[') {
      const items: ManifestNode[] = [];
      this.#flowItems(']', () => items.push(this.#inline(plainInFlow, depth + 1)));
      return { kind: 'list', at, items };
    }
    if (this.text[at] !== '{') return this.#scalar(plain) ?? giveUp();
    const mapping = { kind: 'mapping', at, members: new Map() } as const;
    this.#flowItems('}', () => {
      const name = this.#name(mapping) ?? giveUp();
      mapping.members.set(name.text, { at: name.at, node: this.#inline(plainInFlow, depth + 1) });
    });
    return mapping;
  }

  #flowItems(close: string, readItem: () => void): void {
    this.#at++;
    this.#skipSpaces();
    while (this.text[this.#at] !== close) {
      readItem();
      this.#skipSpaces();
      if (this.text[this.#at] === ',') this.#at++;
      else if (this.text[this.#at] !== close) giveUp();
      this.#skipSpaces();
    }
    this.#at++;
  }

  /** A name with its colon. It must be new to the mapping. */
  #name(mapping?: Mapping): Scalar | undefined {
    const name = this.#scalar(plainName);
    const next = this.text[this.#at + 1];
    if (!name || this.text[this.#at++] !== ':' || (next !== ' ' && next !== '\n')) return undefined;
    return name.text.length > bounds.nameLength || mapping?.members.has(name.text) ? giveUp() : name;
  }

  #scalar(plain: RegExp): Scalar | undefined {
    const at = this.#at;
    const isQuoted = this.text[at] === '"' || this.text[at] === "'";
    const typed = this.#take(isQuoted ? quotedText : plain);
    if (typed === undefined) return undefined;
    const text = isQuoted ? typed.slice(1, -1) : typed;
    return { kind: 'scalar', at, value: isQuoted ? text : valueOf(text), text };
  }

  #isAtItem(): boolean {
    return this.text.startsWith('- ', this.#at);
  }

  #nextLine(): void {
    this.#take(emptyLines);
    const start = this.#at;
    this.#skipSpaces();
    this.#indent = this.#at < this.text.length ? this.#at - start : -1;
  }

  #skipSpaces(): void {
    while (this.text[this.#at] === ' ') this.#at++;
  }

  #take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.#at);
    return pattern.test(this.text) ? this.text.slice(start, (this.#at = pattern.lastIndex)) : undefined;
  }
}

function valueOf(text: string): Scalar['value'] {
  if (!otherwiseTyped.test(text)) return text;
  if (text === 'true' || text === 'false') return text === 'true';
  return decimal.test(text) ? Number(text) : giveUp();
}

function giveUp(): never {
  throw new NotSimple();
}

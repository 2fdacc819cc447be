// A large file is mostly values that a run never asks for. One pass checks all of the text and notes where each
// collection ends. The members of a collection are built when they are first asked for.
import { numeral } from '../scalars.js';
import { addMember, maxDepth, maxValues, type Member, type Node } from '../tree.js';
import type { JsonNode } from './node.js';

const [quote, comma, colon, slash, backslash] = [0x22, 0x2c, 0x3a, 0x2f, 0x5c];
const [openList, openObject] = [0x5b, 0x7b];
/** In ASCII, each closing bracket comes two places after its opening one. */
const closerOf = (opener: number): number => opener + 2;

const comment = /\/\/[^\n]*|\/\*[^]*?\*\//y;
const escape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const bare = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const words = new Map(Object.entries({ true: true, false: false, null: null }));

/** Each method that gives an offset gives -1 for text that it does not accept. */
class Outline {
  /** For each collection, in the order in which they open: its end, and the number of the first one after that. */
  readonly #ends: number[] = [];
  readonly #successors: number[] = [];
  #values = 0;

  constructor(readonly text: string) {}

  root(): JsonNode | undefined {
    const start = this.#spaceEnd(0);
    const end = this.#check(start, 0);
    return end >= 0 && this.#spaceEnd(end) === this.text.length ? this.#nodeAt(start, 0) : undefined;
  }

  members({ start, end, number }: Collection): Map<string, Member<JsonNode>> {
    const members = new Map<string, Member<JsonNode>>();
    for (let at = this.#spaceEnd(start + 1), next = number + 1; at < end - 1;) {
      const nameEnd = this.#stringEnd(at);
      const colonAt = this.#spaceEnd(nameEnd);
      const node = this.#nodeAt(this.#spaceEnd(colonAt + 1), next);
      node.nameStart = at;
      node.nameEnd = nameEnd;
      node.colon = colonAt;
      if (node instanceof Collection) next = this.#successors[next] ?? 0;
      const member = { name: this.#string(at, nameEnd), start: at, end: node.end, node, comma: this.#commaAfter(node) };
      addMember(members, member);
      at = member.comma === undefined ? end : this.#spaceEnd(member.comma + 1);
    }
    return members;
  }

  items({ start, end, number }: Collection): JsonNode[] {
    const items: JsonNode[] = [];
    for (let at = this.#spaceEnd(start + 1), next = number + 1; at < end - 1;) {
      const node = this.#nodeAt(at, next);
      if (node instanceof Collection) next = this.#successors[next] ?? 0;
      node.comma = this.#commaAfter(node);
      items.push(node);
      at = node.comma === undefined ? end : this.#spaceEnd(node.comma + 1);
    }
    return items;
  }

  /** The collection with this number, if it has exactly this range. */
  collectionAt(number: number, start: number, end: number): Collection | undefined {
    return this.#ends[number] === end ? new Collection(this, number, start, end) : undefined;
  }

  #commaAfter({ end }: JsonNode): number | undefined {
    const at = this.#spaceEnd(end);
    return this.text.charCodeAt(at) === comma ? at : undefined;
  }

  /** `number` is that of the next collection. */
  #nodeAt(start: number, number: number): JsonNode {
    const first = this.text.charCodeAt(start);
    if (first === openObject || first === openList) return new Collection(this, number, start, this.#ends[number] ?? 0);
    const end = first === quote ? this.#stringEnd(start) : this.#endOf(bare, start);
    const { value, opaque }: Pick<JsonNode, 'value' | 'opaque'> =
      first === quote ? { value: this.#string(start, end) } : bareAt(this.text, start, end);
    const node: JsonNode = { start, end, value, nameStart: undefined, nameEnd: undefined, colon: undefined };
    if (opaque) node.opaque = opaque;
    return node;
  }

  #string(start: number, end: number): string {
    const content = this.text.slice(start + 1, end - 1);
    return content.includes('\\') ? (JSON.parse(this.text.slice(start, end)) as string) : content;
  }

  /** Checks the value at an offset, and gives its end. */
  #check(start: number, depth: number): number {
    if (depth > maxDepth || ++this.#values > maxValues) return -1;
    const { text } = this;
    const first = text.charCodeAt(start);
    if (first === quote) return this.#stringEnd(start);
    if (first !== openObject && first !== openList) return this.#endOf(bare, start);
    const number = this.#ends.push(0) - 1;
    this.#successors.push(0);
    let at = this.#spaceEnd(start + 1);
    while (text.charCodeAt(at) !== closerOf(first)) {
      if (first === openObject) {
        at = text.charCodeAt(at) === quote ? this.#stringEnd(at) : -1;
        if (at < 0 || text.charCodeAt((at = this.#spaceEnd(at))) !== colon) return -1;
        at = this.#spaceEnd(at + 1);
      }
      if ((at = this.#check(at, depth + 1)) < 0) return -1;
      at = this.#spaceEnd(at);
      if (text.charCodeAt(at) === comma) at = this.#spaceEnd(at + 1);
      else if (text.charCodeAt(at) !== closerOf(first)) return -1;
    }
    this.#successors[number] = this.#ends.length;
    return (this.#ends[number] = at + 1);
  }

  #endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  #stringEnd(start: number): number {
    const { text } = this;
    for (let at = start + 1; at >= 0 && at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === quote) return at + 1;
      if (code < 0x20) break;
      at = code === backslash ? this.#endOf(escape, at) : at + 1;
    }
    return -1;
  }

  /** The end of the white space and comments at an offset. */
  #spaceEnd(start: number): number {
    const { text } = this;
    let at = start;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || code === 0x0a || code === 0x09) at++;
      else if (code === slash && this.#endOf(comment, at) >= 0) at = comment.lastIndex;
      else break;
    }
    return at;
  }
}

function bareAt(text: string, start: number, end: number): Pick<JsonNode, 'value' | 'opaque'> {
  const written = text.slice(start, end);
  if (words.has(written)) return { value: words.get(written) };
  return numeral(written, /[.eE]/.test(written) ? 'real' : 'integer');
}

class Collection implements JsonNode {
  nameStart?: number;
  nameEnd?: number;
  colon?: number;
  comma?: number;
  #members: Map<string, Member<this>> | undefined;
  #items: this[] | undefined;

  constructor(
    private readonly outline: Outline,
    readonly number: number,
    readonly start: number,
    readonly end: number,
  ) {}

  get spelling(): string {
    return this.outline.text.slice(this.start, this.end);
  }

  inPlaceOf(old: Node, part: Node): Node | undefined {
    if (!(old instanceof Collection && part instanceof Collection)) return undefined;
    const [start, end] = [this.start + part.start - old.start, this.end - (old.end - part.end)];
    const [text, oldText] = [this.outline.text, old.outline.text];
    // The same text up to the part's bracket has opened the same number of collections.
    const isSameAround =
      text.slice(this.start, start + 1) === oldText.slice(old.start, part.start + 1) &&
      text.slice(end, this.end) === oldText.slice(part.end, old.end);
    return isSameAround ? this.outline.collectionAt(this.number + part.number - old.number, start, end) : undefined;
  }

  get members(): Map<string, Member<this>> | undefined {
    if (this.outline.text.charCodeAt(this.start) !== openObject) return undefined;
    return (this.#members ??= this.outline.members(this) as Map<string, Member<this>>);
  }

  get items(): this[] | undefined {
    if (this.outline.text.charCodeAt(this.start) !== openList) return undefined;
    return (this.#items ??= this.outline.items(this) as this[]);
  }
}

/** The value of a text. Undefined if it has none, has a fault, is beyond a limit, or has `NaN` or `Infinity`. */
export const outlineOf = (text: string): JsonNode | undefined => new Outline(text).root();

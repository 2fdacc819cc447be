import {
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  type CST,
  type Pair,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';

import { parseBase64, parseInstant } from '../scalars.js';
import type { Range } from '../text/editor.js';
import { sharedText } from '../text/shared-text.js';
import type { Source } from '../text/source.js';
import { addMember, limiter, limitExpansion, type Member, type Node } from '../tree.js';
import { composeYaml, type Parts } from './compose.js';
import { doubtAbout } from './doubts.js';

/** A YAML value. */
export interface YamlNode extends Node {
  flow?: boolean;
  /** A mapping's pairs as written: with `<<`, and without what that brings in. */
  pairs?: Pairing[];
  anchor?: string;
  /** The offsets of the aliases that stand for it. */
  aliases?: number[];
  /** For an alias: what it stands for. */
  target?: YamlNode;
  /** For a block scalar: the end of its `|` or `>` header, and its lines. */
  block?: { readonly headerEnd: number; readonly lines: Range };
}

/** A pair as written. Its value comes in two parts, as a comment may stand between them. */
export interface Pairing extends Member<YamlNode> {
  /** Where the name is written, without its anchor or tag. */
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly colonEnd: number | undefined;
  /** The end of what follows the colon directly. */
  readonly headEnd: number;
  /** What starts on a later line. */
  readonly body: Range | undefined;
}

/** A pair's name as written. */
export const keyOf = ({ keyStart, keyEnd }: Pairing): Range => ({ start: keyStart, end: keyEnd });

interface Walk {
  readonly source: Source;
  readonly anchors: Map<string, YamlNode>;
  readonly count: ReturnType<typeof limiter>;
  /** What has been read of the long blocks, by their tokens. */
  readonly begun: Map<CST.Token | undefined, { readonly start: number; pairs: Pairing[]; items: YamlNode[] }>;
  /** The `<<` pairs. */
  readonly merges: Set<Pairing>;
  hasAliases: boolean;
  repeatedAnchors: number;
}

const core = 'tag:yaml.org,2002:';
const unknownTag = 'this value has a tag that only its application understands';

function scalarContent({ tag, value, source: text }: Scalar.Parsed): Pick<Node, 'value' | 'opaque'> {
  if (!tag && typeof value === 'string') return { value };
  const opaque = { value: `${tag} ${text}`, opaque: unknownTag };
  if (tag === `${core}binary`) {
    const data = parseBase64(text);
    return data ? { value: data } : opaque;
  }
  if (tag === `${core}timestamp` || value instanceof Date) {
    const instant = parseInstant(text) ?? parseInstant(`${text}Z`) ?? parseInstant(`${text}T00:00Z`);
    return instant ? { value: instant } : opaque;
  }
  if (typeof value === 'number' && !Number.isFinite(value) && /\d/.test(text)) {
    return { value: text, opaque: 'this number is too large to be read' };
  }
  if (typeof value === 'string') return tag === '!' || tag === `${core}str` ? { value } : opaque;
  if (value === null || typeof value === 'boolean' || typeof value === 'number' || typeof value === 'bigint')
    return { value };
  return opaque;
}

/** The end of a block scalar's last line. A line of spaces counts if it reaches beyond the block's indentation. */
function blockEnd(source: Source, end: number, content: string): number {
  let lineEnd = source.nextLine(source.contentEnd(end)) - 1;
  const lines = content.split('\n');
  const [lastText, last] = [lines.findLastIndex((line) => /[^ \t]/.test(line)), lines.findLastIndex(Boolean)];
  for (let line = lastText; line < last; line++) lineEnd = source.nextLine(lineEnd + 1) - 1;
  return lineEnd;
}

function readScalar(scalar: Scalar.Parsed, source: Source): YamlNode {
  const [start, end] = scalar.range;
  const { value, opaque } = scalarContent(scalar);
  const node: YamlNode = { start, end, value };
  if (opaque) node.opaque = opaque;
  if (start === end && node.value === null) node.vacant = true;
  const doubt = scalar.type === 'PLAIN' && !scalar.tag ? doubtAbout(scalar.source, node.value) : undefined;
  if (doubt) node.doubt = doubt;
  if (scalar.srcToken?.type !== 'block-scalar') return node;
  const header = /^[|>][\d+-]*/.exec(source.text.slice(start, start + 3))?.[0] ?? '';
  node.end = header.includes('+') ? end - 1 : blockEnd(source, end, scalar.source);
  node.block = { headerEnd: start + header.length, lines: { start: source.nextLine(start), end: node.end } };
  return node;
}

const endOf = (token: CST.SourceToken): number => token.offset + token.source.length;
const isProperty = ({ type }: CST.SourceToken): boolean => type === 'anchor' || type === 'tag';

function readPair(pair: Pair<ParsedNode, ParsedNode | null>, walk: Walk, depth: number): Pairing {
  const { text } = walk.source;
  const { start: before = [], sep: between = [] } = pair.srcToken ?? {};
  const key = readNode(pair.key, walk, depth);
  const start = before.find((token) => isProperty(token) || token.type === 'explicit-key-ind')?.offset ?? key.start;
  const spelling = isScalar(pair.key) ? pair.key.source : text.slice(key.start, key.end);
  const name = sharedText(typeof key.value === 'string' && !key.opaque ? key.value : spelling);

  const colon = between.find(({ type }) => type === 'map-value-ind');
  const colonEnd = colon && endOf(colon);
  const lastProperty = between.findLast(isProperty);
  const lead = lastProperty ? endOf(lastProperty) : (colonEnd ?? key.end);
  const node = pair.value ? readNode(pair.value, walk, depth) : { start: lead, end: lead, value: null, vacant: true };
  if (node.start === node.end) node.start = node.end = lead;

  const startsBelow = !node.block && text.slice(lead, node.start).includes('\n');
  const lines = node.block && node.block.lines.start < node.end ? node.block.lines : undefined;
  const headEnd = node.block?.headerEnd ?? (startsBelow ? lead : node.end);
  const body = startsBelow ? node : lines;
  const read = { name, start, end: node.end, node, keyStart: key.start, keyEnd: key.end, colonEnd, headEnd, body };
  if (name === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') walk.merges.add(read);
  return read;
}

function readMap(map: YAMLMap.Parsed, walk: Walk, depth: number): YamlNode {
  const members = new Map<string, Member<YamlNode>>();
  const merged: YamlNode[] = [];
  const rest = map.items.map((item) => readPair(item, walk, depth + 1));
  const pairs = walk.begun.get(map.srcToken)?.pairs.concat(rest) ?? rest;
  for (const pair of pairs) {
    const parents = pair.node.items ?? [pair.node];
    const isMerge = walk.merges.has(pair);
    if (isMerge && parents.every((parent) => parent.members)) for (const parent of parents) merged.push(parent);
    else addMember(members, pair);
  }
  for (const parent of merged) {
    for (const [name, member] of parent.members ?? []) {
      walk.count(depth, map.range[0], 4);
      if (!members.has(name)) members.set(name, member);
    }
  }
  if (map.srcToken?.type === 'flow-collection') {
    const commas = map.srcToken.items.flatMap(({ start }) => start.filter(({ type }) => type === 'comma'));
    pairs.forEach((pair, index) => (pair.comma = commas[index]?.offset));
  }
  const [start, end] = map.flow ? map.range : [pairs[0]?.start ?? 0, pairs.at(-1)?.end ?? 0];
  return { start, end, members, pairs, flow: map.flow };
}

function readItems(list: YAMLSeq.Parsed, walk: Walk, depth: number): YamlNode[] {
  const [start, end] = list.range;
  const written: readonly CST.CollectionItem[] = list.srcToken?.items ?? [];
  const marks = written.flatMap((item) => item.start.filter(({ type }) => type === 'comma' || type === 'seq-item-ind'));
  return list.items.map((item, index) => {
    const node: YamlNode = isPair(item) ? { start, end, opaque: unknownTag } : readNode(item, walk, depth + 1);
    const mark = marks[index]?.offset;
    if (list.flow) node.comma = mark;
    node.itemStart = list.flow ? written[index]?.start.find(isProperty)?.offset : mark;
    return node;
  });
}

function readList(list: YAMLSeq.Parsed, walk: Walk, depth: number): YamlNode {
  const [begun, rest] = [walk.begun.get(list.srcToken), readItems(list, walk, depth)];
  const [start, end] = [begun?.start ?? list.range[0], list.range[1]];
  const items = begun?.items.concat(rest) ?? rest;
  return { start, end: list.flow ? end : walk.source.contentEnd(items.at(-1)?.end ?? end), items, flow: list.flow };
}

function readContent(parsed: ParsedNode, walk: Walk, depth: number): YamlNode {
  const [start, end] = parsed.range;
  if (isAlias(parsed)) {
    // An anchor is known once its value is complete, so an alias inside its own value ends here too.
    const target = walk.anchors.get(parsed.source);
    if (!target) throw walk.source.damaged(start, 'an alias has no complete anchor before it');
    walk.hasAliases = true;
    (target.aliases ??= []).push(start);
    const { value, items, members, opaque, doubt } = target;
    return { start, end, value, items, members, opaque, doubt, target };
  }
  if (isScalar(parsed)) return readScalar(parsed, walk.source);
  return isMap(parsed) ? readMap(parsed, walk, depth) : readList(parsed, walk, depth);
}

function readNode(parsed: ParsedNode, walk: Walk, depth: number): YamlNode {
  const { anchor, tag } = parsed;
  if (anchor && walk.anchors.delete(anchor)) walk.repeatedAnchors++;
  const node = readContent(parsed, walk, depth);
  if (tag && !isScalar(parsed) && !['!', `${core}map`, `${core}seq`].includes(tag)) node.opaque = unknownTag;
  if (anchor) walk.anchors.set((node.anchor = anchor), node);
  return node;
}

/** The parser has checked the depth of a part already. */
function readPart(block: CST.Token, part: ParsedNode, walk: Walk): void {
  const begun = walk.begun.get(block) ?? { start: part.range[0], pairs: [], items: [] };
  walk.begun.set(block, begun);
  if (isMap(part)) for (const item of part.items) begun.pairs.push(readPair(item, walk, 1));
  else if (isSeq(part)) for (const item of readItems(part, walk, 0)) begun.items.push(item);
}

/** A file's documents, and how often they use an anchor's name again, which PyYAML rejects. */
export interface YamlFile {
  readonly documents: readonly YamlNode[];
  readonly repeatedAnchors: number;
}

/** Parses YAML. An empty document is a mapping without pairs, which lies where the first belongs. */
export function parseYaml(source: Source, partSize = 32): YamlFile {
  const walk: Walk = {
    source,
    anchors: new Map(),
    begun: new Map(),
    merges: new Set(),
    count: limiter(source),
    hasAliases: false,
    repeatedAnchors: 0,
  };
  const parts: Parts = { size: partSize, read: (block, part) => readPart(block, part, walk) };
  const documents = composeYaml(source, parts).map(({ contents, end }): YamlNode => {
    walk.anchors.clear();
    const root = contents && readNode(contents, walk, 0);
    return !root || root.vacant ? { start: end, end, members: new Map(), pairs: [] } : root;
  });
  const [only, second] = documents;
  const all = only && !second ? only : { start: 0, end: 0, items: documents };
  if (walk.hasAliases) limitExpansion(all, source.text.length, source);
  return { documents, repeatedAnchors: walk.repeatedAnchors };
}

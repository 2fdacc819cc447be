import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import type { CST, ParsedNode, YAMLError, YAMLMap } from 'yaml';
import type { ErrorCode } from '../../errors/error.js';
import { quoted } from '../../errors/suggest.js';
import { limits } from '../limits.js';
import type { Position, ProblemList, ManifestSource } from '../report.js';
import type { Mapping, ManifestNode } from './nodes.js';
import { syntaxHint } from './syntax-hints.js';
import { positionsIn } from './text.js';

/** A limit was hit, so reading stops. */
class OverLimit extends Error {
  constructor(
    readonly at: number,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

const tooDeep = (at: number): OverLimit =>
  new OverLimit(at, `the manifest nests deeper than the limit of ${limits.nesting} levels`, 'Flatten it.');

/** Parses one file. Undefined, with the problems reported, when it is not sound YAML. */
export function parseManifestYaml(
  text: string,
  file: string,
  report: ProblemList,
): Pick<ManifestSource, 'root' | 'position'> | undefined {
  const position = positionsIn(text, file);
  const lineAt = (at: number): string => {
    const start = at - (position(at).column ?? 1) + 1;
    return text.slice(start, start + 1000).split('\n', 1)[0] ?? '';
  };
  const complain: Text['complain'] = (at, code, message, hint) => report.addAt(position(at), code, message, hint);

  try {
    // The library's own search for duplicate keys is quadratic.
    const composer = new Composer({ schema: 'core', uniqueKeys: false, resolveKnownTags: false });
    const documents = [...composer.compose(tokensOf(text), true, text.length)];
    const errors = documents.flatMap((document) => document.errors);
    if (errors.length > 0) return void reportSyntax(errors, { complain, lineAt, position });

    const [first, second] = documents.filter(({ contents }) => contents && !(isScalar(contents) && !contents.source));
    if (second) {
      const hint = 'Remove the "---" line, or move the rest to a file of its own and include it.';
      complain(second.range[0], 'YAML_SYNTAX', 'a second YAML document begins here', hint);
    }
    return { root: convert(first?.contents ?? null, { complain, lineAt, position }), position };
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    complain(error.at, 'LIMIT_EXCEEDED', error.message, error.hint);
    return undefined;
  }
}

/**
 * Reports at most one problem for each line. Once a line has a clear cause, the errors that follow from it are dropped.
 */
function reportSyntax(errors: readonly YAMLError[], { complain, lineAt, position }: Text): void {
  const reported = new Set<number | undefined>();
  let isCauseKnown = false;
  for (const { pos, code, message } of errors.toSorted((a, b) => a.pos[0] - b.pos[0]).slice(0, 1000)) {
    const { line } = position(pos[0]);
    const explained = syntaxHint(code, lineAt(pos[0]));
    if (reported.has(line) || (isCauseKnown && !explained.message)) continue;
    reported.add(line);
    isCauseKnown ||= explained.message !== undefined;
    complain(pos[0], 'YAML_SYNTAX', explained.message ?? message, explained.hint);
  }
}

/** Parses token by token, so that it can stop at a limit before it uses too much time or memory. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Beside the collections, the stack holds the document and the scalar at hand.
    if (parser.stack.length > limits.nesting + 2) throw tooDeep(parser.offset);
    if (++tokens > limits.tokens) {
      throw new OverLimit(
        parser.offset,
        'the file has more than the limit of 12,000,000 tokens',
        'Split it with includes.',
      );
    }
    const section = parser.stack[2];
    if (section && 'items' in section && section.items.length > limits.entries + 1) {
      throw new OverLimit(parser.offset, 'the manifest has more than the limit of 200,000 entries', 'Split it in two.');
    }
  }
  yield* parser.end();
}

/** The file at hand, by offsets. */
interface Text {
  complain(at: number, code: ErrorCode, message: string, hint: string): void;
  lineAt(at: number): string;
  position(at: number): Position;
}

interface Size {
  values: number;
  characters: number;
}

/** Resolves aliases and merge keys. An alias shares its anchor's node, and counts as the size that it stands for. */
function convert(root: ParsedNode | null, { complain, lineAt, position }: Text): ManifestNode {
  const anchors = new Map<string, Size & { node: ManifestNode; height: number }>();
  const seen: Size = { values: 0, characters: 0 };
  const repeated: Size = { values: 0, characters: 0 };
  let deepest = 0;
  const empty = (at: number): ManifestNode => ({ kind: 'scalar', at, value: null, text: '' });

  function visit(parsed: ParsedNode | null, depth: number, near: number): ManifestNode {
    if (!parsed) return empty(near);
    const [at] = parsed.range;
    if (isAlias(parsed)) return follow(parsed.source, at, depth);
    if (parsed.tag && !/^tag:yaml.org,2002:(str|int|float|bool|null|seq|map|merge)$/.test(parsed.tag)) {
      // Left alone, YAML would drop the "!" of `when: ! has(env.CI)` and so turn the condition round.
      complain(at, 'YAML_SYNTAX', 'YAML reads a leading "!" as a tag', syntaxHint('TAG', lineAt(at)).hint);
    }
    const before = { ...seen, deepest };
    deepest = depth;
    const node = build(parsed, at, depth);
    if (parsed.anchor) {
      const size = { values: seen.values - before.values, characters: seen.characters - before.characters };
      anchors.set(parsed.anchor, { node, height: deepest - depth, ...size });
    }
    deepest = Math.max(deepest, before.deepest);
    return node;
  }

  function build(parsed: ParsedNode, at: number, depth: number): ManifestNode {
    seen.values++;
    if (isScalar(parsed)) {
      seen.characters += parsed.source.length;
      return { kind: 'scalar', at, value: parsed.value as string | number | boolean | null, text: parsed.source };
    }
    if (depth >= limits.nesting) throw tooDeep(at);
    if (isSeq(parsed)) return { kind: 'list', at, items: parsed.items.map((item) => visit(item, depth + 1, at)) };
    return isMap(parsed) ? mapping(parsed, at, depth) : empty(at);
  }

  function follow(name: string, at: number, depth: number): ManifestNode {
    const anchor = anchors.get(name);
    if (!anchor) {
      const hint = 'Define the anchor earlier in this file, or quote a value that begins with "*".';
      complain(at, 'YAML_SYNTAX', `no anchor named ${quoted(name)} ends before this alias`, hint);
      return empty(at);
    }
    for (const size of [seen, repeated]) {
      size.values += anchor.values;
      size.characters += anchor.characters;
    }
    if (repeated.values > limits.aliasValues || repeated.characters > limits.aliasCharacters) {
      throw new OverLimit(at, 'aliases expand beyond the limit of 2,000,000 values or 32 MiB', 'Use fewer aliases.');
    }
    deepest = Math.max(deepest, depth + anchor.height);
    if (deepest > limits.nesting) throw tooDeep(at);
    return { ...anchor.node, at };
  }

  function mapping(parsed: YAMLMap.Parsed, at: number, depth: number): Mapping {
    const members = new Map<string, { at: number; node: ManifestNode }>();
    const merged: ManifestNode[] = [];
    for (const pair of parsed.items) {
      const name = visit(pair.key, depth + 1, at);
      const node = visit(pair.value, depth + 1, name.at);
      if (name.kind !== 'scalar') {
        complain(name.at, 'YAML_SYNTAX', 'a name must be text', 'Quote a value that begins with "{" or "[".');
      } else if (name.text === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const item of node.kind === 'list' ? node.items : [node]) merged.push(item);
      } else if (members.has(name.text)) {
        const { file, line, column } = position(members.get(name.text)?.at ?? at);
        const message = `${quoted(name.text)} is declared twice: here and at ${file}:${line}:${column}`;
        complain(name.at, 'DUPLICATE', message, 'Rename one of them, or join the two.');
      } else members.set(name.text, { at: name.at, node });
    }
    for (const other of merged) {
      if (other.kind !== 'mapping')
        complain(other.at, 'YAML_SYNTAX', '"<<" merges only mappings', 'Write <<: *anchor.');
      else for (const [name, member] of other.members) if (!members.has(name)) members.set(name, member);
    }
    return { kind: 'mapping', at, members };
  }

  return visit(root, 0, 0);
}

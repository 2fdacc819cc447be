import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import type { DecampError } from '../../errors/error.js';
import type { Source } from '../text/source.js';
import { limiter, maxValues, tooManyValues } from '../tree.js';

type ErrorPlace = number | readonly [number, ...number[]] | { readonly offset: number };
type Block = CST.BlockMap | CST.BlockSequence;

/** The library's nodes take a hundred times the size of their text, so a long block is read in parts. */
export interface Parts {
  /** How many items make a part. */
  readonly size: number;
  /** Gets the next items of a block. The node that is composed for the block in the end has only the rest. */
  read(block: CST.Token, part: ParsedNode): void;
}

/** A file may have twice as many tokens as values, of which a quarter may wait to be composed. */
const [tokenWeight, maxWaiting] = [0.5, maxValues / 2];
/** The parser may still change the last items of a block. */
const unfinished = 3;

/** Takes the finished items out of a block, as a block of their own. */
function takePart(block: Block, size: number): Block | undefined {
  const count = block.items.length - unfinished;
  if (count < size || !block.items[count - 1]?.value) return undefined;
  const next: CST.CollectionItem | undefined = block.items[count];
  const offset = (next?.start[0] ?? next?.key)?.offset;
  if (offset === undefined) return undefined;
  const part = { ...block, items: block.items.splice(0, count) } as Block;
  block.offset = offset;
  return part;
}

/** The composer recurses and its nodes are large, so the limits are checked before it sees anything. */
function* boundedTokens(source: Source, parts: Parts): Generator<CST.Token> {
  if (source.text.length > 4 * maxValues) {
    // The lexer alone keeps nothing, so it meets the limit sooner and in little memory.
    const precount = limiter(source);
    let offset = 0;
    for (const lexeme of new Lexer().lex(source.text))
      precount(0, (offset += lexeme < '\t' || lexeme === '\x1f' ? 0 : lexeme.length), tokenWeight);
  }
  const parser = new Parser();
  const count = limiter(source);
  /** The offsets of the tokens that no part has taken. */
  const waiting: number[] = [];
  // Anchors, aliases and directives give one part of a file a meaning in another.
  let isSeparable = true;
  for (const lexeme of new Lexer().lex(source.text)) {
    // Beside the open collections, the stack holds the document and the current scalar.
    count(parser.stack.length - 2, parser.offset, tokenWeight);
    if (waiting.push(parser.offset) > maxWaiting) throw tooManyValues(source.where(parser.offset));
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (lexeme[0] === '&' || lexeme[0] === '*' || lexeme[0] === '%') isSeparable = false;
    if (lexeme !== '\n' || !isSeparable) continue;
    for (const block of parser.stack) {
      const part = (block.type === 'block-map' || block.type === 'block-seq') && takePart(block, parts.size);
      if (!part) continue;
      const { offset } = part;
      const [first, end] = [offset, block.offset].map((at) => waiting.findLastIndex((other) => other < at) + 1);
      waiting.splice(first ?? 0, (end ?? 0) - (first ?? 0));
      const [document] = compose(source, [{ type: 'document', offset, start: [], value: part }]);
      if (document?.contents) parts.read(block, document.contents);
    }
  }
  yield* parser.end();
}

function compose(source: Source, tokens: Iterable<CST.Token>) {
  // `uniqueKeys` is quadratic, and a repeat is an error only for those who use that key.
  const options = {
    uniqueKeys: false,
    intAsBigInt: true,
    keepSourceTokens: true,
    resolveKnownTags: false,
    merge: false,
  };
  let first: DecampError | undefined;
  function stop(place: ErrorPlace, code: string): never {
    const offset = typeof place === 'number' ? place : 'offset' in place ? place.offset : place[0];
    // The library's own messages quote the text; its codes do not.
    throw (first ??= source.damaged(offset, `this is not valid YAML (${code.toLowerCase().replaceAll('_', ' ')})`));
  }
  // Left to itself, the composer collects every error, which for a file of garbage takes gigabytes.
  const composer = Object.defineProperty(new Composer(options), 'onError', {
    value: (place: ErrorPlace, code: string, _message: string, isWarning?: boolean) => isWarning || stop(place, code),
  });
  const documents = [...composer.compose(tokens, true, source.text.length)];
  for (const {
    errors: [error],
  } of documents)
    if (error) stop(error.pos, error.code);
  return documents;
}

/** The content of each document of a file, and the offset where it ends. */
export function composeYaml(source: Source, parts: Parts): { contents: ParsedNode | null; end: number }[] {
  const documents = compose(source, boundedTokens(source, parts));
  return documents.map(({ contents, directives, range: [start] }, index) => {
    const next = documents[index + 1]?.range[0] ?? source.text.length;
    const endMarker = directives.docEnd ? source.text.slice(start, next).search(/^\.\.\./m) : -1;
    return { contents, end: endMarker < 0 ? next : start + endMarker };
  });
}

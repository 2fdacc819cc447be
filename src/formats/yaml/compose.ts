import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import type { DecampError } from '../../errors/error.js';
import type { Source } from '../text/source.js';
import { limiter, maxValues } from '../tree.js';

type ErrorPlace = number | readonly [number, ...number[]] | { readonly offset: number };

/** The composer recurses and its nodes are large, so the limits are checked before it sees anything. */
function* boundedTokens(source: Source): Generator<CST.Token> {
  if (source.text.length > maxValues) {
    // The lexer alone keeps nothing, so it meets the limit sooner and in little memory.
    const precount = limiter(source);
    let offset = 0;
    for (const lexeme of new Lexer().lex(source.text))
      precount(0, (offset += lexeme < '\t' || lexeme === '\x1f' ? 0 : lexeme.length), 2);
  }
  const parser = new Parser();
  const count = limiter(source);
  for (const lexeme of new Lexer().lex(source.text)) {
    // Beside the open collections, the stack holds the document and the current scalar.
    count(parser.stack.length - 2, parser.offset, 2);
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
  }
  yield* parser.end();
}

/** The content of each document of a file, and the offset where it ends. */
export function composeYaml(source: Source): { contents: ParsedNode | null; end: number }[] {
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
  const documents = [...composer.compose(boundedTokens(source), true, source.text.length)];
  return documents.map(({ contents, errors: [error], directives, range: [start] }, index) => {
    if (error) stop(error.pos, error.code);
    const next = documents[index + 1]?.range[0] ?? source.text.length;
    const endMarker = directives.docEnd ? source.text.slice(start, next).search(/^\.\.\./m) : -1;
    return { contents, end: endMarker < 0 ? next : start + endMarker };
  });
}

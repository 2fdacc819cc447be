import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import type { DecampError } from '../../errors/error.js';
import { unsupported } from '../refusals.js';
import type { Source } from '../text/source.js';
import { limiter } from '../tree.js';

type ErrorPlace = number | readonly [number, ...number[]] | { readonly offset: number };

/** The composer recurses and its nodes are large, so the limits are checked before it sees anything. */
function* boundedTokens(source: Source): Generator<CST.Token> {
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

/** The content of a file's only document, and the offset where that document ends. */
export function composeYaml(source: Source): { contents: ParsedNode | null; end: number } {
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
  const [document, another] = composer.compose(boundedTokens(source), true, source.text.length);
  const [error] = document?.errors ?? [];
  if (error) stop(error.pos, error.code);
  if (another) {
    throw unsupported(
      source.where(another.range[0]),
      'a second YAML document starts here',
      'Keep one document in a file.',
    );
  }
  const endMarker = document?.directives.docEnd ? source.text.search(/^\.\.\./m) : -1;
  return { contents: document?.contents ?? null, end: endMarker < 0 ? source.text.length : endMarker };
}

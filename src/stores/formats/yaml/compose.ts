import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import { unsupported } from '../refusals.js';
import type { Source } from '../text/source.js';
import { limiter } from '../tree.js';

/** The composer recurses and its nodes are large, so the limits are checked before it sees anything. */
function* boundedTokens(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  const count = limiter(source);
  for (const lexeme of new Lexer().lex(source.text)) {
    // Beside the open collections, the stack holds the document and the current scalar.
    count(parser.stack.length - 2, parser.offset, 2);
    yield* parser.next(lexeme);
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
  const [document, another] = new Composer(options).compose(boundedTokens(source), true, source.text.length);
  const [error] = document?.errors ?? [];
  // The library's own messages quote the text; its codes do not.
  if (error)
    throw source.damaged(error.pos[0], `this is not valid YAML (${error.code.toLowerCase().replaceAll('_', ' ')})`);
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

import { createScanner, printParseErrorCode, visit } from 'jsonc-parser';
import { numeral } from '../scalars.js';
import { precount } from '../text/precount.js';
import type { Source } from '../text/source.js';
import { addMember, limiter, type Member } from '../tree.js';
import type { JsonNode } from './node.js';
import { outlineOf } from './outline.js';

interface OpenCollection {
  readonly node: JsonNode;
  member?: Member<JsonNode>;
}

/** `CommaExpected` becomes `comma expected`. */
const inWords = (code: string): string => code.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();

const notFinite = /NaN|Infinity/;

/** Python writes `NaN` and `Infinity`, which the parser rejects. It gets numbers of the same length in their place. */
function withFiniteNumbers(text: string): string {
  if (!notFinite.test(text)) return text;
  const scanner = createScanner(text, true);
  let result = '';
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const start = scanner.getTokenOffset();
    const token = text.slice(start, scanner.getPosition());
    // After a digit, the zeros would continue that number.
    if ((token !== 'NaN' && token !== 'Infinity') || /[\w.+]/.test(text.charAt(start - 1))) continue;
    result += text.slice(result.length, start) + '0.'.padEnd(token.length, '0');
  }
  return result + text.slice(result.length);
}

/** Parses JSON with comments and trailing commas. Undefined when the text holds no value. */
export const parseJson = (source: Source): JsonNode | undefined => outlineOf(source.text) ?? parseInFull(source);

/** The same with every node built at once. It also reads `NaN` and `Infinity`, and says what is wrong with a text. */
export function parseInFull(source: Source): JsonNode | undefined {
  precount(source, /,|("|\/[/*])/g);
  const count = limiter(source);
  const open: OpenCollection[] = [];
  let root: JsonNode | undefined;
  let pending = { name: '', start: 0, nameEnd: 0, colon: 0 };

  function place(node: JsonNode): void {
    count(open.length, node.start);
    const parent = open.at(-1);
    if (!parent) root = node;
    else if (!parent.node.members) parent.node.items?.push(node);
    else {
      node.nameStart = pending.start;
      node.nameEnd = pending.nameEnd;
      node.colon = pending.colon;
      parent.member = { name: pending.name, start: pending.start, end: node.end, node };
      addMember(parent.node.members, parent.member);
    }
  }
  function begin(node: JsonNode): void {
    place(node);
    open.push({ node });
  }
  function end(offset: number): void {
    const [closed, member] = [open.pop(), open.at(-1)?.member];
    if (closed) closed.node.end = offset + 1;
    if (member) member.end = offset + 1;
  }

  visit(
    withFiniteNumbers(source.text),
    {
      onObjectBegin: (start) => begin({ start, end: start, members: new Map() }),
      onArrayBegin: (start) => begin({ start, end: start, items: [] }),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, start, length) {
        pending = { name, start, nameEnd: start + length, colon: 0 };
      },
      onSeparator(character, offset) {
        const previous = open.at(-1)?.member ?? open.at(-1)?.node.items?.at(-1);
        if (character === ':') pending.colon = offset;
        else if (previous) previous.comma = offset;
      },
      onLiteralValue(value: string | number | boolean | null, start, length) {
        const end = start + length;
        if (typeof value !== 'number') return place({ start, end, value });
        const digits = source.text.slice(start, end);
        if (notFinite.test(digits)) return place({ start, end, value: Number(digits) });
        place({ start, end, ...numeral(digits, /[.eE]/.test(digits) ? 'real' : 'integer') });
      },
      onError(code, offset) {
        const cause = offset >= source.text.length ? 'the file ends too early' : inWords(printParseErrorCode(code));
        throw source.damaged(offset, `this is not valid JSON (${cause})`);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return root;
}

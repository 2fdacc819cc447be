import type { Cursor } from '../text/cursor.js';
import { addEntry, addRepeatable, isLiteral, settingLines, type Dialect, type LineNode, type Spot } from './dialect.js';

const unescaped = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07' }));

const repeats = (name: string): boolean =>
  /^(save|client-output-buffer-limit|rename-command|user|loadmodule|include|sentinel)$/.test(name);

/** The value of these is the text of all their arguments, quotes included. */
const takesSeveral = (name: string): boolean =>
  (repeats(name) && name !== 'include') ||
  /^(bind|replicaof|slaveof|oom-score-adj-values|latency-tracking-info-percentiles|shutdown-on-sig(int|term))$/.test(
    name,
  );

function unescape(text: string): string {
  return text.replace(/(?:\\x[\da-fA-F]{2})+|\\(.)/gs, (escape, letter: string | undefined) =>
    letter ? (unescaped.get(letter) ?? letter) : Buffer.from(escape.replaceAll('\\x', ''), 'hex').toString(),
  );
}

/** Undefined when a quote is not closed, or is followed by more text. */
function splitArguments(text: string): string[] | undefined {
  const argument = /([^ \t"']*)(?:"((?:[^"\\]|\\.)*)"|'((?:\\'|\\(?!')|[^'\\])*)')?(?:[ \t]+|$)/sy;
  const found: string[] = [];
  while (argument.lastIndex < text.length) {
    const [, bare, double = '', single = ''] = argument.exec(text) ?? [];
    if (bare === undefined) return undefined;
    found.push(bare + unescape(double) + single.replaceAll("\\'", "'"));
  }
  return found;
}

function read(cursor: Cursor, root: LineNode): void {
  for (const { start, text } of settingLines(cursor, /^#/)) {
    const [lead = '', spelt = '', separator] = /^([^ \t]+)([ \t]*)/.exec(text) ?? [];
    const [name, rest, { lastEntry }] = [spelt.toLowerCase(), text.slice(lead.length), root];
    if (!/^[\w.-]+$/.test(name) || /^=[ \t]/.test(rest)) throw cursor.damaged('`name value` is expected here', start);
    const found = splitArguments(rest);
    if (!found) throw cursor.damaged('a quote is never closed, or has text after it', start);
    const isOneString = found.length === 1 && (!takesSeveral(name) || found[0] === '');
    const node = {
      start: start + lead.length,
      end: start + text.length,
      value: isOneString ? found[0] : rest,
      separator,
    };
    (repeats(name) ? addRepeatable : addEntry)(root, name, start, node);
    // What is included overrides what stands above it, and is meant to.
    if (name === 'include') root.lastEntry = lastEntry;
  }
}

function value(text: string, { name }: Spot): string | undefined {
  if (text !== '' && takesSeveral(name)) return isLiteral(text) && splitArguments(text) ? text : undefined;
  if (/^[\w./:@+,%*-]+$/.test(text)) return text;
  const hex = (character: string) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return text.includes('\0') ? undefined : `"${text.replace(/["\\]/g, '\\$&').replace(/[^ -~\x80-\uffff]/g, hex)}"`;
}

/** `redis.conf`. A comment needs a line of its own. */
export const redis: Dialect = {
  read,
  depth: [1, 1],
  shape: 'a key is one name',
  separator: ' ',
  keepsStrayReturns: true,
  repeats,
  name: (name) => (/^[\w.-]+$/.test(name) ? name : undefined),
  value,
  fold: (key) => key.map((part) => part.toLowerCase()),
};

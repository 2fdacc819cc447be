import { Foreign } from '../../values/value.js';
import type { Cursor } from '../text/cursor.js';
import { addEntry, type Dialect, type LineNode } from './dialect.js';
import { readWord, type Word } from './shell-words.js';

const closers = new Map(
  Object.entries({
    if: 'fi',
    case: 'esac',
    for: 'done',
    while: 'done',
    until: 'done',
    select: 'done',
    '{': '}',
    '(': ')',
  }),
);
const computed = 'expression of the shell';
const operator = /<<<|<<-?|&&|\|\||[;&|<>()]/y;
/** After these, the next word is again a command or an assignment. */
const leaders = /^([;&|(){!]|&&|\|\||if|then|elif|else|while|until|do|export|readonly|local|declare|typeset)$/;
const assignment = /^([A-Za-z_]\w*)(\+?)=/;

function skipHereDocuments(cursor: Cursor, words: readonly Word[]): void {
  words.forEach(({ text }, index) => {
    const delimiter = words[index + 1]?.value;
    if (!/^<<-?$/.test(text) || delimiter === undefined || /^\d+$/.test(delimiter)) return;
    while (cursor.until('\n', 'a here-document').replace(/^\t+/, (tabs) => (text === '<<' ? tabs : '')) !== delimiter);
  });
}

function readLine(cursor: Cursor): Word[] {
  const words: Word[] = [];
  while (!cursor.done && !cursor.take('\n')) {
    if (cursor.match(/[ \t]+|\\\n|#[^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const text = cursor.read(operator);
    words.push(text ? { start, end: cursor.at, text, value: undefined } : readWord(cursor));
  }
  skipHereDocuments(cursor, words);
  return words;
}

/** Adds a line that is nothing but `NAME=value`, with or without `export`. False for any other line. */
function addAssignment({ text }: Cursor, root: LineNode, words: readonly Word[]): boolean {
  const [word, more] = words.slice(words[0]?.text === 'export' ? 1 : 0);
  const keyword = text.slice(words[0]?.start, word?.start);
  const [, name, appends] = assignment.exec(word?.text ?? '') ?? [];
  if (!word || more || !name || appends) return false;
  const value = word.value?.slice(name.length + 1) ?? new Foreign(computed, word.text.slice(name.length + 1));
  const node = { start: word.start + name.length + 1, end: word.end, value, keyword, separator: '=' };
  addEntry(root, name, words[0]?.start ?? 0, node);
  return true;
}

/** Follows the blocks that a line opens and closes, and notes the variables that it may set. */
function followCommands(root: LineNode, words: readonly Word[], blocks: Word[]): void {
  let leads = true;
  for (const [index, word] of words.entries()) {
    const { start, end, text } = word;
    const isFunctionBody = text === '{' && words[index - 2]?.text === 'function';
    if (leads || isFunctionBody || text === '(' || text === ')') {
      if (closers.has(text)) blocks.push(word);
      else if (text === closers.get(blocks.at(-1)?.text ?? '')) blocks.pop();
    }
    const name: string | undefined = leads ? assignment.exec(text)?.[1] : undefined;
    const opaque = 'this variable is set inside a block, or as part of a longer command';
    if (name) addEntry(root, name, start, { start, end, value: text, opaque, fixed: true });
    const isOption = text.startsWith('-');
    leads = name !== undefined || (leads && isOption) || (leaders.test(text) && (leads || !/^\w/.test(text)));
  }
}

function read(cursor: Cursor, root: LineNode): void {
  const blocks: Word[] = [];
  let continued = false;
  while (!cursor.done) {
    const words = readLine(cursor);
    if (words.length === 0) continue;
    if (blocks.length > 0 || continued || !addAssignment(cursor, root, words)) followCommands(root, words, blocks);
    continued = /^(&&|\|\|?)$/.test(words.at(-1)?.text ?? '');
  }
  if (blocks[0]) throw cursor.damaged('a block is never closed', blocks[0].start);
  if (continued) throw cursor.expected('a command');
}

/** A file that `sh` sources. Its keys are the assignments that have a line to themselves; commands are left alone. */
export const shell: Dialect = {
  read,
  depth: [1, 1],
  shape: 'a key is one name',
  separator: '=',
  computed,
  needsLineFeeds: true,
  keepsStrayReturns: true,
  name: (name) => (/^[A-Za-z_]\w*$/.test(name) ? name : undefined),
  value(value) {
    if (/\0|\r\n/.test(value)) return undefined;
    return /^[\w./:@+,%-]*$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  },
};

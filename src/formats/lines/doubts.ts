// A store that names no dialect gets the default one. These rules find where another reader would see something else.
import { refused, type DecampError } from '../../errors/error.js';
import type { KeyPath } from '../../values/key-path.js';
import { isArray, isObject, type Value } from '../../values/value.js';
import type { KeyUse } from '../format.js';
import { showKey } from '../refusals.js';
import type { Source } from '../text/source.js';
import { membersInOrder, repeated, type Member } from '../tree.js';
import type { Dialect, LineNode } from './dialect.js';
import { runsInShell, wouldRun } from './shell-commands.js';

/** A file that is read in the default dialect of its type. */
export interface GuessedFile {
  readonly type: 'ini' | 'dotenv';
  readonly dialect: Dialect;
  readonly source: Source;
  readonly root: LineNode;
  /** Those of these dialects that can read the file, as a manifest would name them. */
  fitting(dialects: readonly string[]): string[];
}

interface Doubt {
  /** It is tried on the text of a value, up to the end of its line. */
  readonly pattern: RegExp;
  readonly cause: string;
  /** The dialects that read such a value in another way than the default does. */
  readonly others: readonly string[];
  /** Such a value cannot stand in a file that those programs read, so only a new one is in doubt. */
  readonly onlyIfNew?: boolean;
}

const valueDoubts: Readonly<Record<GuessedFile['type'], readonly Doubt[]>> = {
  ini: [
    {
      pattern: /^["']/,
      cause: 'has quotes, which some programs remove',
      others: ['mysql', 'php', 'git', 'npmrc', 'postgresql'],
    },
    {
      pattern: /[#;]/,
      cause: 'has a `#` or `;`, which starts a comment for some programs',
      others: ['mysql', 'php', 'supervisor', 'git', 'npmrc', 'postgresql'],
    },
    { pattern: /\$/, cause: 'has a `$`, which some programs expand', others: ['php', 'shell'] },
    {
      pattern: /\\/,
      cause: 'has a backslash, which starts an escape for some programs',
      others: ['mysql', 'git', 'kde'],
    },
    {
      pattern: /^.*[()|&~!^="'].*$/,
      cause: 'has punctuation that PHP reads as text only inside quotes',
      others: ['php'],
      onlyIfNew: true,
    },
  ],
  dotenv: [
    {
      pattern: /^(?!["'`])[^#]*(?<!\s)#/,
      cause: 'ends at a `#`, which starts a comment for some programs only',
      others: ['shell'],
    },
    {
      pattern: /^(?:"[^"]*|(?!["'])[^#]*)[$`]/,
      cause: 'has a `$` or a backquote, which some programs expand',
      others: ['shell'],
    },
    {
      pattern: /^(?:"[^"]*|(?!["'`])[^#]*)\\/,
      cause: 'has a backslash, which programs read in different ways',
      others: ['shell'],
    },
  ],
};

const looksLikeSetting = /^(?:\[[^\]]+\]$|(\w[\w .*:/-]*)=(?!=))/;

/** Ends every message: the dialects to choose from. */
function choices(file: GuessedFile, others: readonly string[]): string {
  const keep = `\`dialect: ${file.type === 'ini' ? 'plain' : 'dotenv'}\` to keep this reading`;
  const fitting = file.fitting(others);
  return fitting.length > 0
    ? `Give the store its program's dialect (${fitting.join(', ')}), or ${keep}.`
    : `Give the store ${keep}.`;
}

const inDoubt = (file: GuessedFile, where: string, cause: string, others: readonly string[]): DecampError =>
  refused('DIALECT_NEEDED', `${where}: ${cause}`, choices(file, others));

/** Every entry at or under a node. */
function entriesIn(member: Member<LineNode>): Member<LineNode>[] {
  return member.node.members ? membersInOrder(member.node.members).flatMap(entriesIn) : [member];
}

function stringsIn(value: Value | undefined): string[] {
  if (isObject(value) || isArray(value)) return [...value.values()].flatMap(stringsIn);
  return typeof value === 'string' ? [value] : [];
}

/** The lines that continue a value which is not empty, and look like settings of their own. */
function swallowedBy(value: Value | undefined): string[] {
  const [first, ...rest] = typeof value === 'string' ? value.split('\n') : [];
  return first ? rest.filter((line) => looksLikeSetting.test(line)) : [];
}

/** What is looked for once in a whole file. */
interface Survey {
  /** The first line that shows the file to be in another format. */
  readonly foreignLine: number | undefined;
  /** The names that other readers find where the default dialect finds none, each with its entry. */
  readonly hidden: ReadonlyMap<string, Member<LineNode>>;
}

const surveys = new WeakMap<LineNode, Survey>();

function survey({ type, root, source }: GuessedFile): Survey {
  const known = surveys.get(root);
  if (known) return known;
  const entries = type === 'ini' ? membersInOrder(root.members).flatMap(entriesIn) : [];
  const lineOf = ({ start }: Member<LineNode>) => source.text.slice(start, source.nextLine(start) - 1);
  const spaced = entries.filter((entry) => /^[\w.-]+[ \t]+[^=:\s][^=]*$/.test(lineOf(entry)));
  const isSpaced = spaced.length * 2 > entries.length && !membersInOrder(root.members).some(({ node }) => node.headers);
  const markup = entries.slice(0, 1).filter(({ name }) => /^[{<]/.test(name));
  const hidden = new Map<string, Member<LineNode>>();
  for (const entry of entries) {
    for (const line of [lineOf(entry), ...swallowedBy(entry.node.value)]) {
      const name = looksLikeSetting.exec(line)?.[1]?.trim();
      if (name !== undefined && name !== entry.name) hidden.set(name, entry);
    }
  }
  const result = { foreignLine: (isSpaced ? spaced : markup)[0]?.start, hidden };
  surveys.set(root, result);
  return result;
}

function requireClearLines(file: GuessedFile, { key, written }: KeyUse): Member<LineNode>[] {
  const { source, root, type } = file;
  const { foreignLine, hidden } = survey(file);
  if (foreignLine !== undefined) {
    const fitting = file.fitting(['redis', 'ssh', 'postgresql']);
    const hint = `Correct the store's \`type\`. ${fitting.length > 0 ? `These would fit: ${fitting.join(', ')}. ` : ''}If it is INI all the same, set \`dialect: plain\`.`;
    throw refused(
      'DIALECT_NEEDED',
      `${source.where(foreignLine)}: this is not an INI file of \`name = value\` lines`,
      hint,
    );
  }
  const follow = (path: KeyPath) =>
    path.reduce<LineNode | undefined>((node, name) => node?.members?.get(name)?.node, root);
  const table = follow(key.slice(0, -1));
  const member = table?.members?.get(key.at(-1) ?? '');
  const entries = member ? entriesIn(member) : [];
  if (member?.repeats && type === 'ini') {
    const fitting = file.fitting(['systemd', 'mysql', 'php']).join(', ');
    const list = `If every line counts, give the store a dialect that reads them as a list${fitting && ` (${fitting})`}.`;
    const { message } = repeated(`the key ${showKey(key)}`, member, source);
    throw refused('DUPLICATE_KEY', message, `${list} Otherwise delete all but the right one.`);
  }

  const backslash = (where: string) =>
    inDoubt(
      file,
      where,
      `a backslash ends a line at ${showKey(key)}, and some programs join the next line to it`,
      type === 'ini' ? ['systemd', 'samba', 'git'] : ['shell'],
    );
  const ends = entries.flatMap(({ start, end }) => [source.blankStart(start) - 1, end]);
  if (!member && written !== undefined && table?.lastEntry) ends.push(table.lastEntry.end);
  const joined = ends.find((end) => source.text[end - 1] === '\\' && !isInComment(source, end));
  if (joined !== undefined) throw backslash(source.where(joined));
  if (stringsIn(written).some((text) => text.endsWith('\\'))) throw backslash(source.name);
  if (type !== 'ini') return entries;

  const hider = member ? entries.find(({ node }) => swallowedBy(node.value).length > 0) : hidden.get(key.at(-1) ?? '');
  if (hider || stringsIn(written).some((text) => swallowedBy(text).length > 0)) {
    const cause = `programs disagree on which lines belong to ${showKey(key)}, because of indented settings or a \`:\` in a name`;
    throw inDoubt(file, hider ? source.where(hider.start) : source.name, cause, [
      'samba',
      'mysql',
      'systemd',
      'php',
      'git',
    ]);
  }
  return entries;
}

function isInComment({ text }: Source, offset: number): boolean {
  return /^\s*[#;]/.test(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset));
}

/** Throws if a shell, were it the file's reader, would run a part of the new value. */
function requireNoCommand({ type, dialect, source, root }: GuessedFile, { key, written, writtenWithin }: KeyUse): void {
  const last = root.lastEntry;
  const looksLikeScript = key.length === 1 && last?.node.separator === '=' && /^[A-Z_][A-Z\d_]*$/.test(last.name);
  if (type === 'ini' && !looksLikeScript) return;
  const texts = type === 'ini' && isObject(written) ? [] : stringsIn(written);
  if (writtenWithin !== undefined) {
    // The whole text is not known yet. It has these parts, and may have line breaks and double quotes.
    const parts = [...stringsIn(root.members?.get(key[0] ?? '')?.node.value), ...stringsIn(writtenWithin)].join('');
    texts.push(`${parts}\n`, `${parts}"`);
  }
  if (texts.some((text) => runsInShell(dialect.value(text, { name: '', indent: '', commented: false }) ?? ''))) {
    throw wouldRun(`${source.name}: the new value of ${showKey(key)}`, type);
  }
}

/** Throws if readers would disagree on the lines of a key. Gives warnings if they would on its value. */
export function doubtsAbout(file: GuessedFile, use: KeyUse): string[] {
  const { source, dialect } = file;
  const entries = requireClearLines(file, use);
  if (use.keepsText) return [];
  requireNoCommand(file, use);
  const warnings: string[] = [];
  const check = (subject: string, text: string) => {
    const doubt = valueDoubts[file.type].find(({ pattern }) => pattern.test(text));
    if (doubt) warnings.push(`${subject} ${doubt.cause}. ${choices(file, doubt.others)}`);
  };
  for (const { name, start, node } of entries) {
    const subject = () => `${source.where(start)}: the value of ${showKey([name])}`;
    const text = source.text.slice(node.start, source.nextLine(node.end) - 1);
    if (node.separator === '' && use.written === undefined) {
      warnings.push(
        `${subject()} is empty, but a name alone means "on" to some programs. ${choices(file, ['mysql', 'git', 'npmrc'])}`,
      );
    } else if (valueDoubts[file.type].some(({ pattern, onlyIfNew }) => !onlyIfNew && pattern.test(text)))
      check(subject(), text);
  }
  for (const text of stringsIn(use.written)) {
    const spelt = dialect.value(text, { name: '', indent: '', commented: false }) ?? '';
    check(`${source.name}: the new value of ${showKey(use.key)}`, spelt);
  }
  return [...new Set(warnings)];
}

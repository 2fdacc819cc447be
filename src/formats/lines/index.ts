import { DecampError, invalid, refused } from '../../errors/error.js';
import type { KeyPath } from '../../values/key-path.js';
import { isObject } from '../../values/value.js';
import { formatOf, type Reading } from '../document.js';
import type { Edit, Format, Origin } from '../format.js';
import { unsupported } from '../refusals.js';
import { Cursor } from '../text/cursor.js';
import { Editor } from '../text/editor.js';
import { Source } from '../text/source.js';
import type { Dialect, LineNode } from './dialect.js';
import { dotenv as dotenvDialect } from './dotenv.js';
import { doubtsAbout } from './doubts.js';
import { LineEditor } from './edit.js';
import { reviewEffect } from './effect.js';
import { fitLines, linesMisfit } from './fit.js';
import { git } from './git.js';
import { java } from './java.js';
import { kde } from './kde.js';
import { mysql } from './mysql.js';
import { npmrc } from './npmrc.js';
import { php } from './php.js';
import { aws, plain } from './plain.js';
import { postgresql } from './postgresql.js';
import { isSection, type Spelling } from './print.js';
import { redis } from './redis.js';
import { samba } from './samba.js';
import { shell } from './shell.js';
import { requireHarmlessText } from './shell-commands.js';
import { ssh } from './ssh.js';
import { supervisor } from './supervisor.js';
import { systemd } from './systemd.js';
import { reviewVariable } from './variables.js';

type LineType = 'ini' | 'dotenv' | 'conf' | 'properties';

/** The dialects of each type of store. */
const dialectsOf: Readonly<Record<LineType, Readonly<Record<string, Dialect>>>> = {
  ini: { plain, git, npmrc, aws, mysql, php, systemd, samba, kde, supervisor },
  dotenv: { dotenv: dotenvDialect, shell },
  conf: { postgresql, redis, ssh },
  properties: { java },
};

/** Remembers the case in which new names were given, as `autoCRLF` is to be written though it reads as `autocrlf`. */
function spellings(dialect: Dialect, edits: readonly Edit[]): Spelling {
  const spelt = new Map<string, string>();
  for (const edit of dialect.fold ? edits : []) {
    const key = dialect.regroup?.(edit.key) ?? edit.key;
    const folded = dialect.fold?.(key) ?? key;
    key.forEach((part, index) => spelt.set(JSON.stringify(folded.slice(0, index + 1)), part));
  }
  return (key) => spelt.get(JSON.stringify(key)) ?? key.at(-1) ?? '';
}

function parse(bytes: Uint8Array | undefined, name: string, dialect: Dialect): { source: Source; root: LineNode } {
  let source = new Source(bytes, name, dialect);
  // If some of its text is UTF-8 beyond ASCII, the file is more likely damaged than in another encoding.
  const isLatin1 = dialect.fallsBackToLatin1 && source.undecodable && !/[^\0-\x7f\udc80-\udcff]/u.test(source.text);
  if (isLatin1) source = new Source(bytes, name, { codePage: 'latin1' });
  const root: LineNode = { start: 0, end: 0, members: new Map() };
  dialect.read(new Cursor(source), root);
  return { source, root };
}

/** Says which dialects can read some bytes. Each is tried once, and only when a message needs it. */
function fittingOf(bytes: Uint8Array | undefined, ownType: LineType): (names: readonly string[]) => string[] {
  const known = new Map<string, string[]>();
  const attempt = (name: string): string[] =>
    Object.entries(dialectsOf).flatMap(([type, { [name]: dialect }]) => {
      try {
        if (!dialect) return [];
        parse(bytes, '', dialect);
        return type === ownType ? name : `${name} with \`type: ${type}\``;
      } catch (error) {
        if (error instanceof DecampError) return [];
        throw error;
      }
    });
  return (names) => names.flatMap((name) => known.get(name) ?? known.set(name, attempt(name)).get(name) ?? []);
}

function read(
  type: LineType,
  bytes: Uint8Array | undefined,
  { name, dialect: dialectName = '' }: Origin,
): Reading<LineNode> {
  const dialects = dialectsOf[type];
  const dialect = Object.hasOwn(dialects, dialectName) ? dialects[dialectName] : undefined;
  if (!dialect) {
    const hint = `Use one of: ${Object.keys(dialects).join(', ')}.`;
    throw invalid('UNKNOWN_DIALECT', `${name}: there is no dialect ${JSON.stringify(dialectName)}`, hint);
  }
  const fitting = fittingOf(bytes, type);
  let parsed;
  try {
    parsed = parse(bytes, name, dialect);
  } catch (error) {
    if (!(error instanceof DecampError) || error.code !== 'STORE_DAMAGED') throw error;
    const others = fitting([...Object.keys(dialects), ...(type === 'dotenv' ? ['plain'] : [])]);
    if (others.length === 0) throw error;
    throw refused(
      error.code,
      error.message,
      `${error.hint} It was read as ${dialectName}. These dialects can read it: ${others.join(', ')}.`,
    );
  }
  const { source, root } = parsed;
  const canonical = (spelt: KeyPath): KeyPath => {
    const key = dialect.regroup?.(spelt) ?? spelt;
    return dialect.fold?.(key) ?? key;
  };
  return {
    root,
    locator: source,
    text: source.original,
    misfit: linesMisfit,
    canonical,
    syntax: `${type} ${dialectName}`,
    canCarry({ member, value, source: from }, _table, key) {
      // Another file may be read in another encoding, so text beyond ASCII has to be escaped there.
      const text = from.text.slice(member.start, member.end);
      if (dialect.fallsBackToLatin1 && from.name !== name && /[^\0-\x7f]/.test(text)) return false;
      return isSection(member.node) === (isObject(value) && (key.length === 1 || dialect.nestsSections === true));
    },
    fit(key, value) {
      if (dialect.needsLineFeeds && source.lineEnd !== '\n') {
        const cause = 'its lines end in carriage returns, which a shell would take for part of the value';
        throw unsupported(name, cause, 'Convert the file with `dos2unix`, or use `dialect: dotenv`.');
      }
      return fitLines(dialect, name, key, value);
    },
    review(use) {
      const hasDefault = type === 'ini' || type === 'dotenv';
      const doubts =
        hasDefault && use.isDialectGuessed ? doubtsAbout({ type, dialect, source, root, fitting }, use) : [];
      if (dialect === dotenvDialect) requireHarmlessText(source, root, use);
      if (type === 'dotenv') return [...doubts, ...reviewVariable(source, root, use)];
      const folded = { ...use, key: canonical(use.key), vacated: use.vacated?.map(canonical) };
      return [...doubts, ...reviewEffect({ dialectName, dialect, source, root }, folded)];
    },
    write(patch, edits) {
      const editor = new Editor(source);
      new LineEditor(editor, dialect, spellings(dialect, edits)).edit(patch);
      return editor.bytes();
    },
  };
}

const lineFormat = (type: LineType, standard?: string): Format =>
  formatOf<LineNode>((bytes, origin) => read(type, bytes, { ...origin, dialect: origin.dialect ?? standard }));

/** INI files. */
export const ini = lineFormat('ini', 'plain');

/** Files of environment variables. */
export const dotenv = lineFormat('dotenv', 'dotenv');

/** Servers' files of `name value` lines. They have too little in common for a default dialect. */
export const conf = lineFormat('conf');

/** Java's properties. */
export const properties = lineFormat('properties', 'java');

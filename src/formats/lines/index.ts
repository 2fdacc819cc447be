import { invalid } from '../../errors/error.js';
import type { KeyPath } from '../../values/key-path.js';
import { formatOf } from '../document.js';
import type { Edit, Format } from '../format.js';
import { unsupported } from '../refusals.js';
import { Cursor } from '../text/cursor.js';
import { Editor } from '../text/editor.js';
import { Source } from '../text/source.js';
import type { Dialect, LineNode } from './dialect.js';
import { dotenv as dotenvDialect } from './dotenv.js';
import { LineEditor } from './edit.js';
import { fitLines, linesMisfit } from './fit.js';
import { git } from './git.js';
import { npmrc } from './npmrc.js';
import { aws, plain } from './plain.js';
import { shell } from './shell.js';

/** Remembers the case in which new names were given, as `autoCRLF` is to be written though it reads as `autocrlf`. */
function spellings({ regroup, fold }: Dialect, edits: readonly Edit[]): (key: KeyPath) => string {
  const spelt = new Map<string, string>();
  for (const edit of fold ? edits : []) {
    const key = regroup?.(edit.key) ?? edit.key;
    const folded = fold?.(key) ?? key;
    key.forEach((part, index) => spelt.set(JSON.stringify(folded.slice(0, index + 1)), part));
  }
  return (key) => spelt.get(JSON.stringify(key)) ?? key.at(-1) ?? '';
}

function lineFormat(dialects: Readonly<Record<string, Dialect>>, standard: string): Format {
  return formatOf<LineNode>((bytes, { name, dialect: dialectName = standard }) => {
    const dialect = Object.hasOwn(dialects, dialectName) ? dialects[dialectName] : undefined;
    if (!dialect) {
      const hint = `Use one of: ${Object.keys(dialects).join(', ')}.`;
      throw invalid('UNKNOWN_DIALECT', `${name}: there is no dialect ${JSON.stringify(dialectName)}`, hint);
    }
    const source = new Source(bytes, name, dialect);
    const root: LineNode = { start: 0, end: 0, members: new Map() };
    dialect.read(new Cursor(source), root);
    return {
      root,
      locator: source,
      text: source.original,
      misfit: linesMisfit,
      canonical(spelt) {
        const key = dialect.regroup?.(spelt) ?? spelt;
        return dialect.fold?.(key) ?? key;
      },
      fit(key, value) {
        if (dialect.needsLineFeeds && source.lineEnd !== '\n') {
          const cause = 'its lines end in carriage returns, which a shell would take for part of the value';
          throw unsupported(name, cause, 'Convert the file with `dos2unix`, or use `dialect: dotenv`.');
        }
        return fitLines(dialect, name, key, value);
      },
      write(patch, edits) {
        const editor = new Editor(source);
        new LineEditor(editor, dialect, spellings(dialect, edits)).edit(patch);
        return editor.bytes();
      },
    };
  });
}

/** INI files. */
export const ini = lineFormat({ plain, git, npmrc, aws }, 'plain');

/** Files of environment variables. */
export const dotenv = lineFormat({ dotenv: dotenvDialect, shell }, 'dotenv');

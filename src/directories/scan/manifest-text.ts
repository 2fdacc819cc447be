import { relative } from 'node:path';
import prettyBytes from 'pretty-bytes';
import { holds } from '../../system/paths.js';
import type { ScannedDirectory } from './results.js';

/** What a first manifest is made from. */
export interface Selection {
  readonly home: string;
  /** The absolute path of the folder that receives the directories. */
  readonly volume: string;
  /** Whether that is on another filesystem than all of them. */
  readonly mounted: boolean;
  /** `as` is for one whose id is taken on the volume. */
  readonly directories: readonly (ScannedDirectory & { readonly as?: string })[];
}

/** What YAML does not allow as it is, takes for a line end, or a reader would not see. */
const unwritable = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff\ufffe\uffff]/gu;

/** A commented manifest that moves the selected directories. Only its `drive` variable is particular to a machine. */
export function manifestText({ home, volume, mounted, directories }: Selection): string {
  const portable = (path: string) => (holds(home, path) ? `~/${relative(home, path)}` : path);
  const lines = [
    '# "decamp diff" shows what this would change, "decamp apply" does it, and "decamp rollback" undoes it.',
    '# To bring a directory back later, add "state: local" to it and apply again.',
    'version: 1',
    '',
    'vars:',
    '  # On another machine: --var drive=PATH',
    `  drive: ${literal(portable(volume))}`,
    '',
    'volumes:',
    '  external:',
    '    path: ${drive}',
    ...(mounted
      ? ['    # Refuse when this is only the empty mount point of an absent drive.', '    mounted: true']
      : []),
    '',
    'directories:',
  ];
  const entries = directories.map((directory) => {
    const { id, path, type, name, as } = directory;
    // A manifest takes such a start of a name for a slip of the hand.
    const isByType = name !== undefined && !/^[~\s“‘]/.test(name);
    const place = isByType ? [`type: ${type}`, `name: ${literal(name)}`] : [`path: ${literal(portable(path))}`];
    const fields = [...place, 'volume: external', ...(as === undefined ? [] : [`as: ${literal(as)}`])];
    const comments = notesOn(directory).map((note) => `  # ${escaped(note)}`);
    return [...comments, `  ${scalar(id)}:`, ...fields.map((field) => `    ${field}`)].join('\n');
  });
  return `${lines.join('\n')}\n${entries.join('\n\n')}\n`;
}

function notesOn({ tool, bytes, reason, setting, docs }: ScannedDirectory): string[] {
  return [
    `${tool ? `${tool}: ` : ''}${prettyBytes(bytes ?? 0)} when scanned.`,
    ...(reason ? [`The scan advised against this: ${reason}.`] : []),
    ...(setting ? [`Its own setting can replace the link: ${setting}. See`, `${docs}`] : []),
  ];
}

/** A path in which nothing is taken for a variable, nor a final line break for a slip. */
function literal(text: string): string {
  return scalar(text.replaceAll('${', () => '$${').replace(/\n$/, '\n/'));
}

function scalar(text: string): string {
  const isPlain =
    /^([a-z/]|~\/)[\w./-]*( [\w./-]+)*$/i.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text);
  return isPlain ? text : escaped(JSON.stringify(text));
}

function escaped(text: string): string {
  return text.replace(unwritable, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

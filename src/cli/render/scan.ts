import type { Scan, ScannedDirectory } from '../../index.js';
import { printable } from './escape.js';
import { count, size } from './quantities.js';
import type { Style } from './style.js';
import { table } from './table.js';

const barCells = 8;
/** A terminal narrower than this shows no ids. The path selects a directory just as well. */
const columnsForIds = 110;

/** A path as people write it, made printable. */
export function shortPath(path: string, home: string): string {
  return printable(path.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path);
}

/** The space that moving some directories frees. */
export function freedBy(directories: readonly ScannedDirectory[]): string {
  return size(directories.reduce((sum, { freedBytes }) => sum + freedBytes, 0));
}

/** What there is to know about a directory beside its size, made printable. */
export function notesOn({ target, reason, movable, status, tool, setting }: ScannedDirectory): string[] {
  return [
    ...(target ? [`-> ${target}`] : []),
    ...(reason ? [`${movable ? 'Should stay' : 'Stays'}: ${reason}.`] : []),
    ...(setting && status === 'local' ? [`${tool}'s own setting for it: ${setting}.`] : []),
  ].map(printable);
}

/** The table of a scan, with at most `limit` of the directories that were measured. */
export function scanLines(style: Style, { home, directories }: Scan, limit: number, initCommand: string): string[] {
  const shown = directories.filter(({ bytes }, index) => index < limit || bytes === null);
  const largest = Math.max(1, directories[0]?.bytes ?? 0);
  const withIds = style.columns >= columnsForIds;
  const rows = shown.map((directory) => {
    const { id, bytes, type, status, suggested } = directory;
    const bar = '#'.repeat(Math.round(((bytes ?? 0) / largest) * barCells));
    const paint = suggested ? style.green : directory.reason ? style.yellow : style.dim;
    return [
      suggested ? style.green('*') : '',
      bytes === null ? '-' : size(bytes),
      paint(bar) + style.dim('.'.repeat(barCells - bar.length)),
      status,
      type,
      ...(withIds ? [printable(id)] : []),
      shortPath(directory.path, home),
    ];
  });
  const header = ['', 'SIZE', '', 'STATUS', 'TYPE', ...(withIds ? ['ID'] : []), 'PATH'];
  // Unwrapped, so that each row is one line, and a path can be copied whole.
  const unwrapped: Style = { ...style, columns: Infinity, wrap: (text, first = '') => [first + text] };
  const [heading = '', ...lines] = table(unwrapped, header, rows, { alignRight: [1] });
  const body = shown.flatMap((directory, index) => [
    lines[index] ?? '',
    ...notesOn(directory).flatMap((note) => style.wrap(note, ' '.repeat(12)).map(style.dim)),
  ]);

  const hidden = directories.length - shown.length;
  const suggested = directories.filter((directory) => directory.suggested);
  const advice =
    suggested.length > 0
      ? `* Moving ${count(suggested.length, 'directory')} would free ${freedBy(suggested)}. Next: ${initCommand}`
      : `Nothing is suggested. To choose for yourself: ${initCommand}`;
  const more = hidden > 0 ? [`...and ${count(hidden, 'smaller directory')}; --all lists them.`] : [];
  return [heading, ...body, ...more, '', ...style.wrap(advice)];
}

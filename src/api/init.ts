import { resolve } from 'node:path';
import {
  checkNewFile,
  checkVolume,
  overlapsVolume,
  selectionOf,
  writeNewManifest,
} from '../directories/scan/first-manifest.js';
import { pathIn, pick, scanHome } from '../directories/scan/index.js';
import { manifestText } from '../directories/scan/manifest-text.js';
import type { ScannedDirectory } from '../directories/scan/results.js';
import { invalid } from '../errors/error.js';
import { createContext } from '../executor/context.js';
import type { ScanOptions } from './scan.js';

/** What `init` takes. Without `select`, `all` or `choose`, it takes what the scan suggests. */
export interface InitOptions extends ScanOptions {
  /** The manifest to make. */
  readonly file: string;
  /** The folder that receives the directories. It has to exist. */
  readonly volume: string;
  /** Takes every directory that has no reason to stay. */
  readonly all?: boolean;
  /** Ids or paths to leave out. */
  readonly exclude?: readonly string[];
  /** Picks from the directories that can move. */
  readonly choose?: (movable: readonly ScannedDirectory[]) => Promise<readonly ScannedDirectory[]>;
  /** Returns the text and writes nothing. */
  readonly dryRun?: boolean;
}

/** The manifest that `init` made. */
export interface InitResult {
  readonly file: string;
  readonly written: boolean;
  readonly text: string;
  readonly directories: readonly ScannedDirectory[];
  readonly warnings: readonly string[];
}

/** Writes a first manifest from a scan. It moves nothing, and never replaces a file. */
export async function init(options: InitOptions): Promise<InitResult> {
  const context = createContext(options);
  const { files, machine } = context.system;
  const { select = [], exclude = [], minBytes = 0, all, choose, dryRun } = options;
  if (options.volume === '') throw invalid('INVALID_OPTION', 'the volume is empty', 'Name a folder on the other disk.');
  const file = resolve(machine.cwd(), options.file);
  const volume = pathIn(options.volume, context) ?? resolve(machine.cwd(), options.volume);
  if (!dryRun) checkNewFile(files, file);
  checkVolume(files, volume);

  const found = await scanHome(context, { app: options.app, select });
  const excluded = pick(found.directories, exclude, context);
  const wanted = found.directories.filter(
    (directory) => !excluded.includes(directory) && (directory.bytes ?? Infinity) >= minBytes,
  );
  const movable = wanted.filter((directory) => directory.movable && !overlapsVolume(files, directory, volume));
  const unasked = movable.filter(({ suggested, reason }) => (all ? reason === undefined : suggested));
  const directories = select.length > 0 ? wanted : choose && movable.length > 0 ? await choose(movable) : unasked;

  // No checklist was shown, so warn about each tool's folder that is left out of the manifest, and say why.
  const passedOver = directories === unasked ? wanted.filter(({ tool, reason }) => tool && reason) : [];
  const notes = passedOver.map(({ path, reason }) => `${path} is left out: ${reason}.`);
  const selection = await selectionOf(files, { home: context.home, volume, directories });
  const text = manifestText(selection);
  context.signal.throwIfAborted();
  if (!dryRun) writeNewManifest(files, file, text);
  return { file, written: !dryRun, text, directories, warnings: [...found.warnings, ...notes, ...selection.warnings] };
}

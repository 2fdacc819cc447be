import { dirname } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { errnoOf } from '../../../errors/error.js';
import { throwIfAborted } from '../../../executor/interruption.js';
import type { Operation, StepContext, UndoData } from '../../../executor/transaction/operation.js';
import type { FileContainer } from '../../../stores/store.js';
import type { Files } from '../../../system/files.js';
import { sameContent } from '../../content.js';
import { holdsWritten, lostDestination, lostSource, type OtherCopies } from '../../diff/other-copies.js';
import {
  type FileAttributes,
  attempts,
  keepsChanging,
  overwrite,
  publish,
  temporaryNames,
  type TemporaryNames,
  writeDraft,
} from '../replace-file.js';
import { reportSecondVersion, restoreFile } from '../restore-file.js';
import { getRewrites, putRewrites } from '../rewrite-data.js';
import { rebaseRewrite, type Rewrite, type TouchedKey } from '../rewrite.js';

/** A folder that holds a store. */
export interface StoreFolder extends FileAttributes {
  readonly path: string;
}

/** A file with the attributes that it has, or gets when it is new. */
export interface StoreFile extends StoreFolder {
  readonly inPlace?: boolean;
}

/** Any number of files, changed with one record in the journal. */
export interface RewriteFiles {
  /** The name of the undo data that holds a rewrite for each file, and the stem of the temporary names. */
  readonly name: string;
  readonly files: readonly StoreFile[];
  /** Folders to make first, outermost first. */
  readonly make: readonly StoreFolder[];
  /** Folders to remove at the end if they are empty, innermost first. */
  readonly drop: readonly StoreFolder[];
  /** Cleans up at once instead of after the commit, because the run goes on to move a folder above these files. */
  readonly movesOn: boolean;
  readonly otherCopies?: OtherCopies;
}

/** A journal note about a file that was handled differently than the parameters say. */
export type FileNote = { readonly file: number } & (
  | { readonly rebased: string }
  | { readonly undoing: string }
  | { readonly inPlace: true }
  | { readonly untouched: true }
);

/** One file of a step, with its notes taken into account. */
export interface RewrittenFile {
  readonly file: StoreFile;
  readonly index: number;
  readonly stem: string;
  readonly names: TemporaryNames;
  rewrite: Rewrite<FileContainer>;
  remembered?: Rewrite<FileContainer>;
  inPlace: boolean;
  untouched: boolean;
}

type Context = StepContext<FileNote>;

/** The files of the steps that this process has run, so that their clean-up need not decrypt them again. */
const filesRun = new WeakMap<RewriteFiles, readonly RewrittenFile[]>();

/**
 * Creates, replaces and removes store files. The old files stay beside them until the commit, so that an undo works on
 * a full disk.
 */
export const rewriteFiles: Operation<RewriteFiles, FileNote> = {
  name: 'rewriteFiles',

  async run(params, context) {
    const { files } = context.system;
    const targets = await rewrittenFiles(params, [], context.undoData);
    makeFolders(files, params.make);
    for (const target of targets) {
      if (target.index % 256 === 255) await yieldToEventLoop();
      throwIfAborted(context.signal);
      await rewriteFile(target, context);
    }
    flushFolders(files, params);
    if (params.movesOn) cleanUp(params, targets, context);
    else filesRun.set(params, targets);
  },

  async undo(params, context) {
    const { files } = context.system;
    makeFolders(files, params.drop.toReversed());
    const lost = await lostSource(params.otherCopies, context);
    for (const target of await rewrittenFiles(params, context.notes, context.undoData)) {
      const { file, index, names } = target;
      // A repeated undo can find the folder gone, because the move that brought it here has been undone too.
      if (!files.stat(dirname(file.path))) continue;
      if (target.untouched) files.removeFile(names.draft);
      else if (lost && (await holdsWritten(target.rewrite, files.read(file.path)))) {
        const earlier = files.stat(names.spare) ? `, and its earlier version is at ${names.spare}` : '';
        context.askAttention(`${lost.place} has lost its value, so ${file.path} keeps the migrated values${earlier}`);
      } else
        await restoreFile(
          { ...target, attributes: file, remember: (undoing) => rememberUndoing(params, index, undoing, context) },
          context,
        );
    }
    for (const { path } of params.make.toReversed()) files.removeDirectory(path);
    flushFolders(files, params);
  },

  async finish(params, context) {
    // A repeated clean-up may find the undo data gone. The old files are removed first, so none is left then.
    const left = sparesOf(params).filter((spare) => context.system.files.stat(spare));
    const lost = left.length > 0 || context.resumed ? await lostDestination(params.otherCopies, context) : undefined;
    if (lost && left.length > 0) {
      context.askAttention(`${lost.place} has lost its value, so the old files stay at ${left.join(', ')}`);
    }
    if (lost) await putSourcesBack(params, lost, context);
    const targets = left.length > 0 && !lost ? filesRun.get(params) : [];
    cleanUp(params, targets ?? (await rewrittenFiles(params, context.notes, context.undoData)), context);
  },

  places: (params) => [...params.files.map(({ path }) => path), ...sparesOf(params)],
};

/** Where the step keeps the files that it has replaced. */
export function sparesOf({ name, files }: RewriteFiles): string[] {
  return files.map(({ path }, index) => temporaryNames(path, `${name}-${index}`).spare);
}

/** The files of a step, each with the last rewrite that was tried on it. */
export async function rewrittenFiles(
  params: RewriteFiles,
  notes: readonly FileNote[],
  undoData: UndoData,
): Promise<RewrittenFile[]> {
  const rewrites = await getRewrites<FileContainer>(undoData, params.name);
  const targets = rewrites.flatMap((rewrite, index): RewrittenFile[] => {
    const [file, stem] = [params.files[index], `${params.name}-${index}`];
    if (!file) return [];
    const names = temporaryNames(file.path, stem);
    return [{ file, index, stem, names, rewrite, inPlace: file.inPlace ?? false, untouched: false }];
  });
  const getOne = async (name: string) => (await getRewrites<FileContainer>(undoData, name))[0];
  for (const note of notes) {
    const target = targets[note.file];
    if (!target) continue;
    if ('rebased' in note) target.rewrite = (await getOne(note.rebased)) ?? target.rewrite;
    else if ('undoing' in note) target.remembered = await getOne(note.undoing);
    else if ('inPlace' in note) target.inPlace = true;
    else target.untouched = true;
  }
  return targets;
}

async function rewriteFile(target: RewrittenFile, context: Context): Promise<void> {
  const { file, index, stem } = target;
  for (let attempt = 1; !tryRewrite(target, context); attempt++) {
    try {
      if (attempt === attempts) throw keepsChanging(file.path);
      target.rewrite = await rebaseRewrite(target.rewrite, context.system.files.read(file.path));
    } catch (error) {
      // The other program may have written exactly the planned value. An undo must not mistake it for ours.
      context.note({ file: index, untouched: true });
      throw error;
    }
    await putRewrites(context.undoData, `${stem}-${attempt}`, [target.rewrite]);
    context.note({ file: index, rebased: `${stem}-${attempt}` });
  }
}

function tryRewrite(target: RewrittenFile, context: Context): boolean {
  const { files } = context.system;
  const { file, names, rewrite } = target;
  const { before, after } = rewrite;
  const canOverwrite = before !== undefined && after !== undefined;
  if (!(target.inPlace && canOverwrite) && writeDraft(context.system, file.path, names, rewrite, file)) {
    try {
      return publish(files, file.path, names, rewrite);
    } catch (error) {
      // A file that is mounted by itself, as containers often have it, cannot be renamed over.
      if (errnoOf(error) !== 'EBUSY' || !canOverwrite || !sameContent(files.read(names.spare), after)) throw error;
      files.removeFile(names.spare);
    }
  }
  if (!target.inPlace) context.note({ file: target.index, inPlace: true });
  target.inPlace = true;
  return canOverwrite && overwrite(files, file.path, before, after);
}

/** A source that was rewritten in place has no old file to keep, so its keys are written back. */
async function putSourcesBack(params: RewriteFiles, lost: TouchedKey, context: Context): Promise<void> {
  const { files } = context.system;
  for (const target of await rewrittenFiles(params, context.notes, context.undoData)) {
    const { file, index, names, rewrite } = target;
    if (files.stat(names.spare) || !files.stat(dirname(file.path))) continue;
    if (await holdsWritten(rewrite, rewrite.after)) continue;
    const remember = (undoing: Rewrite) => rememberUndoing(params, index, undoing, context);
    await restoreFile({ ...target, attributes: file, remember }, context);
    context.askAttention(`${lost.place} has lost its value, so the migrated keys were put back into ${file.path}`);
  }
}

async function rememberUndoing(params: RewriteFiles, file: number, undoing: Rewrite, context: Context): Promise<void> {
  const name = `${params.name}-${file}-undo-${context.system.clock.now()}`;
  try {
    await putRewrites(context.undoData, name, [undoing]);
    context.note({ file, undoing: name });
  } catch (error) {
    // A full disk under the state folder must not prevent going back.
    if (!errnoOf(error)) throw error;
  }
}

function cleanUp(params: RewriteFiles, targets: readonly RewrittenFile[], context: Context): void {
  const { files } = context.system;
  for (const { file, names, rewrite } of targets) {
    const spare = files.read(names.spare);
    if (spare === undefined) continue;
    // A program that had the old file open may have written to it since.
    if (sameContent(spare, rewrite.before)) files.removeFile(names.spare);
    else reportSecondVersion(file.path, names.spare, context);
  }
  for (const { path } of params.drop) files.removeDirectory(path);
  flushFolders(files, params);
}

function makeFolders(files: Files, folders: readonly StoreFolder[]): void {
  for (const { path, mode, owner } of folders) {
    if (files.stat(path) || !files.stat(dirname(path))) continue;
    files.makeDirectory(path, mode);
    if (owner) files.setOwner(path, owner.uid, owner.gid);
  }
}

function flushFolders(files: Files, params: RewriteFiles): void {
  const folders = new Set([...params.files, ...params.make, ...params.drop].map(({ path }) => dirname(path)));
  for (const folder of folders) if (files.stat(folder)) files.flushDirectory(folder);
}

import type { RunContext } from '../../executor/transaction/operation.js';
import type { FileContainer } from '../../stores/store.js';
import { type Content, sameContent } from '../content.js';
import { isMissingOrTruncated } from '../diff/other-copies.js';
import {
  type FileAttributes,
  attempts,
  flushFile,
  isTorn,
  keepsChanging,
  overwrite,
  publish,
  temporaryNames,
  type TemporaryNames,
  tradePlaces,
  writeDraft,
} from './replace-file.js';
import { revert, type Rewrite, type TouchedKey } from './rewrite.js';

/** One file of a step that is being undone. */
export interface Restoration {
  readonly rewrite: Rewrite<FileContainer>;
  readonly stem: string;
  readonly attributes: FileAttributes;
  readonly inPlace: boolean;
  /** Records what an in-place undo is about to write, so that a repeated undo can recognise a half-written file. */
  remember(undoing: Rewrite<FileContainer>): Promise<void>;
  readonly remembered?: Rewrite<FileContainer>;
}

/** Undoes a file's rewrite, however far it got, going by what is on the disk. The caller flushes the folder. */
export async function restoreFile(restoration: Restoration, context: RunContext): Promise<void> {
  const { files } = context.system;
  const { rewrite, stem, inPlace } = restoration;
  const { path } = rewrite.container;
  const names = temporaryNames(path, stem);
  const undoNames = temporaryNames(path, `${stem}-undo`);
  files.removeFile(names.draft);
  files.removeFile(undoNames.draft);
  await cleanUpEarlierUndo(rewrite, undoNames, context);

  await replaceTruncatedFile(rewrite, names, context);
  if (inPlace) mendTornFile(restoration, context);
  else putBack(rewrite, names, context);
  await revertKeys(restoration, undoNames, context);

  const spare = files.read(names.spare);
  if (spare === undefined || isKnown(spare, rewrite)) files.removeFile(names.spare);
  else reportSecondVersion(path, names.spare, context);
}

/** Tells the user where another program's edit is, when it could not be put back under the store's name. */
export function reportSecondVersion(path: string, spare: string, context: RunContext): void {
  context.askAttention(`another program wrote to ${path} while it was being replaced, and that version is at ${spare}`);
}

/** Says which values an undo has left alone. */
export function warnOfChanged(changed: readonly TouchedKey[], context: RunContext): void {
  for (const { place } of changed) context.warn(`${place} was changed by another program, and keeps that value`);
}

function isKnown(content: Content, { before, after }: Rewrite): boolean {
  return sameContent(content, before) || sameContent(content, after);
}

/**
 * If the store was deleted or cut off, the spare is its last whole version, so put that back. Undoing key by key would
 * lose the other keys.
 */
async function replaceTruncatedFile(
  rewrite: Rewrite<FileContainer>,
  { spare }: TemporaryNames,
  context: RunContext,
): Promise<void> {
  const { files } = context.system;
  const { container, before, after } = rewrite;
  const current = files.read(container.path);
  if (!before?.length || container.format === 'raw' || !(await isMissingOrTruncated(rewrite, after, current))) return;
  if (!sameContent(files.read(spare), before)) return;
  tradePlaces(files, spare, container.path);
  if (sameContent(files.read(spare), current)) files.removeFile(spare);
}

/** Gives the replaced file its name back. This also restores any edit that another program made to that file. */
function putBack(rewrite: Rewrite<FileContainer>, { spare }: TemporaryNames, context: RunContext): void {
  const { files } = context.system;
  const { container, before, after } = rewrite;
  for (let attempt = 0; attempt < attempts; attempt++) {
    const [displaced, current] = [files.read(spare), files.read(container.path)];
    const canReturn = displaced === undefined ? before === undefined : !sameContent(displaced, after);
    const isEdit = displaced !== undefined && !isKnown(displaced, rewrite);
    if (!(canReturn && sameContent(current, after)) && !(isEdit && sameContent(current, before))) return;
    tradePlaces(files, spare, container.path);
  }
  throw keepsChanging(container.path);
}

function mendTornFile({ rewrite, remembered }: Restoration, { system: { files } }: RunContext): void {
  const { path } = rewrite.container;
  const current = files.read(path);
  if (current === undefined) return;
  const whole =
    remembered && isTorn(current, remembered) ? remembered.after : isTorn(current, rewrite) && rewrite.before;
  if (whole && !sameContent(current, whole)) overwrite(files, path, current, whole);
  else flushFile(files, path);
}

async function revertKeys(restoration: Restoration, names: TemporaryNames, context: RunContext): Promise<void> {
  const { files } = context.system;
  const { rewrite, attributes, inPlace } = restoration;
  const { path } = rewrite.container;
  for (let attempt = 0; attempt < attempts; attempt++) {
    const before = files.read(path);
    const { content: after, changed } = await revert(rewrite, before);
    const undoing = { ...rewrite, before, after };
    let done = sameContent(before, after);
    if (!done) {
      const drafted = !(inPlace && before) && writeDraft(context.system, path, names, undoing, attributes);
      if (drafted || after === undefined) done = publish(files, path, names, undoing);
      else {
        await restoration.remember(undoing);
        done = overwrite(files, path, before, after);
      }
      files.removeFile(names.spare);
    }
    if (done) return warnOfChanged(changed, context);
  }
  throw keepsChanging(path);
}

/** An undo that was cut short may have left a whole file under its own spare name. */
async function cleanUpEarlierUndo(
  rewrite: Rewrite<FileContainer>,
  { spare }: TemporaryNames,
  context: RunContext,
): Promise<void> {
  const { files } = context.system;
  const { path } = rewrite.container;
  const left = files.read(spare);
  if (left === undefined) return;
  const current = files.read(path);
  const leftReverted = (await revert(rewrite, left)).content;
  const wasDisplaced = sameContent(leftReverted, current);
  const wasNeverUsed =
    sameContent(leftReverted, left) && !sameContent((await revert(rewrite, current)).content, current);
  if (wasDisplaced || wasNeverUsed || isKnown(left, rewrite)) files.removeFile(spare);
  else reportSecondVersion(path, spare, context);
}

import { rootKindOf } from '../drives/identity.js';
import { realPathOf } from '../drives/real-path.js';
import { type Problem, refused } from '../errors/error.js';
import type { MachineView } from '../executor/changes/assessment.js';
import { type Changes, changesOf } from '../executor/changes/changes.js';
import { refusalFrom } from '../executor/refusal.js';
import type { DirectoryEntry } from '../manifest/model.js';
import { directoryChanges } from './changes.js';
import { type CheckedMoves } from './diff/checked-moves.js';
import { collisions } from './diff/collisions.js';
import { decide } from './diff/decide.js';
import { claimTree, factsFromHistory, type DirectoryState } from './diff/directory-state.js';
import { checkMoves } from './diff/examine.js';
import { lastPlacement, renamedPlacement } from './diff/past.js';
import { withoutManifest } from './diff/remedies.js';
import { copyAbove, inspectLocal, inspectRemote } from './diff/status.js';
import { readMarker } from './marker.js';
import { pathsOf } from './moves.js';

/** The changes that bring directories home, going by their markers alone. */
export async function restoreChanges(view: MachineView, paths: readonly string[]): Promise<Changes> {
  const works = new Map<string, CheckedMoves>();
  const refusals: Problem[] = [];
  const unchanged = [];
  for (const path of new Set(paths)) {
    try {
      const directory = await directoryAt(view, path);
      const { id } = directory.entry;
      const { status, record, refusal } = await decide(directory);
      if (refusal) refusals.push({ ...refusal, id });
      else if (record) works.set(id, await checkMoves(view, record, false));
      else unchanged.push({ id, kind: 'directory', status, pending: false, reason: 'it is at home' } as const);
    } catch (error) {
      refusals.push(refusalFrom(error, path));
    }
  }
  const all = [...works.values()];
  refusals.push(...all.flatMap(({ record, refusals: own }) => own.map((problem) => ({ ...problem, id: record.id }))));
  const places = all.map(({ record }) => ({ id: record.id, paths: record.moves.flatMap(pathsOf) }));
  refusals.push(...collisions(view.system.files, places));
  const part = directoryChanges(view, all);
  const changes = all.map(({ change }) => change);
  return changesOf({ changes, refusals: refusals.map(withoutManifest), unchanged, tasks: part.tasks }, [part]);
}

async function directoryAt(context: MachineView, path: string): Promise<DirectoryState> {
  const { files } = context.system;
  const kind = files.stat(path)?.kind;
  const real = realPathOf(files, path);
  const present = files.stat(real)?.kind;
  const isFile = present ? present === 'file' : lastPlacement(context, path, real)?.file;
  const what = isFile ? ({ file: true } as const) : {};
  const marker = kind === 'directory' || kind === 'file' ? await readMarker(files, real) : undefined;
  // A directory that was copied home by hand still has the marker, and is not a copy of itself.
  const isCopy = marker !== undefined && (await inspectLocal(files, marker.source)).path !== real;
  const source = isCopy ? marker.source : path;
  const local = await inspectLocal(files, source, rootKindOf(what));
  for (const tree of [local.path, real]) claimTree(context, tree);

  const entry: DirectoryEntry = { id: source, kind: 'directory', ...what, needs: [], state: 'local' };
  const directory: DirectoryState = {
    context,
    entry,
    source,
    type: marker?.type ?? 'custom',
    local,
    ...(await factsFromHistory(context, source, local)),
  };
  const isAway = local.kind === 'absent' || (local.kind === 'link' && local.target.kind === 'absent');
  const renamed = isAway && !isCopy ? await renamedPlacement(context, source, local.path) : undefined;
  if (renamed !== undefined) {
    claimTree(context, renamed);
    return {
      ...directory,
      destination: renamed,
      remote: await inspectRemote(files, renamed, source, rootKindOf(what)),
    };
  }
  if (directory.formerCopy && !isCopy)
    return { ...directory, destination: directory.formerCopy.path, remote: directory.formerCopy };
  if (!kind) throw refused('NOT_FOUND', `${path} does not exist`, 'Name the link at home, or the copy on the volume.');
  if (!isCopy) {
    const whole = kind === 'link' ? undefined : (await copyAbove(files, real))?.marker.source;
    if (whole === undefined) return directory;
    const message = `${path} is only a part of ${whole}, which has moved as a whole`;
    throw refused('PART_OF_A_COPY', message, `Restore ${whole} instead.`);
  }
  if (local.kind === 'link' && local.target.kind !== 'absent' && local.target.path !== real) {
    throw refused('UNUSED_COPY', `${source} is a link to ${local.text}, not to ${path}`, `Restore ${source} instead.`);
  }
  return { ...directory, destination: path, remote: await inspectRemote(files, real, source, rootKindOf(what)) };
}

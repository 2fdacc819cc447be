import { resolve } from 'node:path';
import { readMarker } from '../directories/marker.js';
import { realPathOf } from '../drives/real-path.js';
import { copyAbove, inspectLocal, inspectRemote } from '../directories/diff/status.js';
import type { DirectoryEntry } from '../manifest/model.js';
import { invalid, type Problem, refused } from '../errors/error.js';
import type { Inspection } from '../executor/changes/assessment.js';
import { afterGroundwork, type Changes, diffOf, ownTask } from '../executor/changes/changes.js';
import { createContext } from '../executor/context.js';
import { collisions } from '../directories/diff/collisions.js';
import { decide } from '../directories/diff/decide.js';
import { examine, type Work } from '../directories/diff/examine.js';
import { pathsOf } from '../directories/moves.js';
import { withoutManifest } from '../directories/diff/remedies.js';
import { claimTree, recall, type Site } from '../directories/diff/directory-state.js';
import { directoryTask } from '../directories/run/task.js';
import type { RunOptions } from '../executor/options.js';
import { refusalFrom } from '../executor/refusal.js';
import type { RunResult } from '../executor/results.js';
import { makeRun } from '../executor/make-run.js';

/** Brings directories home by their markers alone. Each path is a link at home, or the copy on its volume. */
export async function restore(paths: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  if (paths.length === 0) throw invalid('INVALID_OPTION', 'no directory is named', 'Name the link or the copy.');
  const absolute = paths.map((path) =>
    resolve(
      context.system.machine.cwd(),
      path.replace(/^~(?=\/|$)/, () => context.home),
    ),
  );
  return makeRun(context, { ...options, kind: 'restore' }, (inspection) => changesFor(inspection, absolute));
}

async function changesFor(inspection: Inspection, paths: readonly string[]): Promise<Changes> {
  const works = new Map<string, Work>();
  const refusals: Problem[] = [];
  const unchanged = [];
  for (const path of new Set(paths)) {
    try {
      const site = await siteAt(inspection, path);
      const { id } = site.entry;
      const { status, record, refusal } = await decide(site);
      if (refusal) refusals.push({ ...refusal, id });
      else if (record) works.set(id, await examine(inspection, record, false));
      else unchanged.push({ id, kind: 'directory', status, pending: false, reason: 'it is at home' } as const);
    } catch (error) {
      refusals.push(refusalFrom(error, path));
    }
  }
  const all = [...works.values()];
  refusals.push(...all.flatMap(({ record, refusals: own }) => own.map((problem) => ({ ...problem, id: record.id }))));
  const places = all.map(({ record }) => ({ id: record.id, paths: record.moves.flatMap(pathsOf) }));
  refusals.push(...collisions(inspection.system.files, places));
  const tasks = all.map((work) => ownTask(work.record.id, 'directory', directoryTask(inspection, work)));
  return {
    diff: diffOf(
      inspection,
      all.map(({ change }) => change),
      all,
      { refusals: refusals.map(withoutManifest), unchanged },
    ),
    tasks: afterGroundwork(inspection, all, tasks),
    protection: { kind: 'file' },
    containers: [],
  };
}

async function siteAt(context: Inspection, path: string): Promise<Site> {
  const { files } = context.system;
  const kind = files.stat(path)?.kind;
  const real = realPathOf(files, path);
  const marker = kind === 'directory' ? await readMarker(files, real) : undefined;
  // A directory that was copied home by hand still has the marker, and is not a copy of itself.
  const isCopy = marker !== undefined && (await inspectLocal(files, marker.source)).path !== real;
  const source = isCopy ? marker.source : path;
  const local = await inspectLocal(files, source);
  for (const tree of [local.path, real]) claimTree(context, tree);

  const entry: DirectoryEntry = { id: source, kind: 'directory', needs: [], state: 'local' };
  const site: Site = {
    context,
    entry,
    source,
    type: marker?.type ?? 'custom',
    local,
    ...(await recall(context, source, local)),
  };
  if (site.formerCopy && !isCopy) return { ...site, destination: site.formerCopy.path, remote: site.formerCopy };
  if (!kind) throw refused('NOT_FOUND', `${path} does not exist`, 'Name the link at home, or the copy on the volume.');
  if (!isCopy) {
    const whole = kind === 'link' ? undefined : (await copyAbove(files, real))?.marker.source;
    if (whole === undefined) return site;
    const message = `${path} is only a part of ${whole}, which has moved as a whole`;
    throw refused('PART_OF_A_COPY', message, `Restore ${whole} instead.`);
  }
  if (local.kind === 'link' && local.target.kind !== 'absent' && local.target.path !== real) {
    throw refused('UNUSED_COPY', `${source} is a link to ${local.text}, not to ${path}`, `Restore ${source} instead.`);
  }
  return { ...site, destination: path, remote: await inspectRemote(files, real, source) };
}

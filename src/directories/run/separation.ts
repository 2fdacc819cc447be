import { dirname, join } from 'node:path';
import { nearestExisting, realNameOf } from '../../drives/real-path.js';
import { mayBeView, requireOutside, requireSeparate } from '../../drives/separate.js';
import type { TaskContext } from '../../executor/transaction/operation.js';
import type { Files } from '../../system/files.js';
import type { CheckedMoves } from '../diff/checked-moves.js';
import { type DirectoryRecord, treesTakenBy } from '../moves.js';
import { probeVolume } from './operations/probe-volume.js';

/** The two ends of a change, when both are directories already: one is then adopted, deleted or set aside. */
export function rivalsIn(files: Files, { from, to }: DirectoryRecord): [string, string] | undefined {
  const ends: [string, string] = [realNameOf(files, from), realNameOf(files, to)];
  return ends.every((end) => files.stat(end)?.kind === 'directory') ? ends : undefined;
}

/** Refuses a run in which a mount shows a tree at its own destination, or shows a destination inside a moving tree. */
export async function proveSeparation(context: TaskContext, works: readonly CheckedMoves[]): Promise<void> {
  const { system } = context;
  const { files } = system;
  const mounts = works[0]?.mounts ?? [];
  const isView = (path: string) => mayBeView(mounts, path);
  let probes = 0;
  const nextName = (folder: string) => join(folder, `.decamp-${context.tag}-${probes++}.probe`);

  for (const { record } of works) {
    const rivals = rivalsIn(files, record);
    if (!rivals?.some(isView)) continue;
    const tag = `${context.tag}-${probes}`;
    await context.step(probeVolume, { scratch: nextName(dirname(rivals[0])), pair: [...rivals, tag] });
    requireSeparate(system, ...rivals, tag);
  }

  const trees = works.flatMap(({ record }) => treesTakenBy(record.moves));
  const views = trees.filter(isView);
  const landings = works.flatMap(({ transferPlan }) => (transferPlan ? dirname(transferPlan.transfer.to) : []));
  for (const folder of new Set(landings.map((path) => nearestExisting(files, path)))) {
    const suspects = isView(folder) ? trees : views;
    if (suspects.length === 0) continue;
    const scratch = nextName(folder);
    await context.step(probeVolume, { scratch });
    requireOutside(system, scratch, suspects);
  }
}

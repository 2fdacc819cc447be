import { basename, dirname, join } from 'node:path';
import { rootKindOf } from '../../drives/identity.js';
import { nearestExisting, realNameOf } from '../../drives/real-path.js';
import { mayBeView, requireOutside, requireSeparate } from '../../drives/separate.js';
import { refused } from '../../errors/error.js';
import type { TaskContext } from '../../executor/transaction/operation.js';
import type { Files } from '../../system/files.js';
import type { CheckedMoves } from '../diff/checked-moves.js';
import { type DirectoryRecord, treesAtRest } from '../moves.js';
import { probeVolume } from './operations/probe-volume.js';

/** The two ends of a change, when both are there already: one is then adopted, deleted or set aside. */
export function rivalsIn(files: Files, record: DirectoryRecord): [string, string] | undefined {
  const { from, to } = record;
  const ends: [string, string] = [realNameOf(files, from), realNameOf(files, to)];
  return ends.every((end) => files.stat(end)?.kind === rootKindOf(record)) ? ends : undefined;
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
    if (record.file) {
      await requireTwoFiles(context, rivals, nextName);
      continue;
    }
    const tag = `${context.tag}-${probes}`;
    await context.step(probeVolume, { scratch: nextName(dirname(rivals[0])), pair: [...rivals, tag] });
    requireSeparate(system, ...rivals, tag);
  }

  const trees = works.flatMap(({ record }) => (record.file ? [] : treesAtRest(record.moves)));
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

/** A mount shows a file twice by showing its folder twice. So the test is whether a new name appears beside both. */
async function requireTwoFiles(
  context: TaskContext,
  paths: readonly [string, string],
  nextName: (folder: string) => string,
) {
  const { files } = context.system;
  const [first, second] = paths;
  if (basename(first) !== basename(second)) return;
  for (const [own, other] of [paths, [second, first] as const]) {
    if (!files.mayAccess(dirname(own), 'write')) continue;
    const scratch = nextName(dirname(own));
    await context.step(probeVolume, { scratch });
    files.close(files.open(scratch, 'create'));
    const shows = files.stat(join(dirname(other), basename(scratch))) !== undefined;
    files.removeFile(scratch);
    files.flushDirectory(dirname(scratch));
    if (!shows) continue;
    const hint = 'Delete neither: the data exists only once. Choose a destination that does not show this file.';
    throw refused('SAME_PLACE', `${first} and ${second} are one file under two names`, hint);
  }
}

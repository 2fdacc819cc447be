import { randomUUID } from 'node:crypto';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { realNameOf, realPathOf } from '../../drives/real-path.js';
import { driveAt, drivesOf } from '../../drives/required-drive.js';
import { readVolumeId, volumeIdName } from '../../drives/volume.js';
import type { Problem } from '../../errors/error.js';
import type { MachineView, Reversal } from '../../executor/changes/assessment.js';
import { isNotRolledBack } from '../../executor/journal/history.js';
import { refusalOf } from '../../executor/refusal.js';
import type { RecordedTask, Task, TaskContext } from '../../executor/transaction/operation.js';
import { missingFolders } from '../../system/durable.js';
import { holds } from '../../system/paths.js';
import {
  type Abilities,
  doubtfulMeasures,
  probeAbilities,
  surveyCovers,
  surveyTree,
  tryLimits,
} from '../../tree/index.js';
import type { CheckedMoves, TransferPlan } from '../diff/checked-moves.js';
import { allowedLosses, lossesOn } from '../diff/guards.js';
import { ownerAt } from '../diff/moves-builder.js';
import { acceptedLosses, obstaclesToCopy } from '../diff/obstacles.js';
import { roomFor, shortages } from '../diff/space.js';
import { markerName } from '../marker.js';
import { pathsOf } from '../moves.js';
import { anchoredToday } from '../renamed-drive.js';
import { siblingOf } from './operations/entries.js';
import { dropFolders, type MakeFolders, makeFolders } from './operations/make-folders.js';
import { type MarkVolume, markVolume, unmarkVolume } from './operations/mark-volume.js';
import { probeVolume } from './operations/probe-volume.js';
import { proveSeparation } from './separation.js';
import { type Staged, stagedBy } from './staged.js';

/** The task that all others follow: it gives volumes their ids, makes the folders that moves share, and probes. */
export function prepareVolumes(view: MachineView, works: readonly CheckedMoves[]): Task {
  const { files } = view.system;
  const outward = works.filter(({ record }) => !['restore', 'release', 'unlink', 'discard'].includes(record.action));
  const volumes = [
    ...new Set(outward.flatMap(({ record }) => (record.volume ? realPathOf(files, record.volume) : []))),
  ];
  const paths = works.flatMap(({ record }) => record.moves.flatMap(pathsOf));
  const ends = works.flatMap(({ record }) => [record.from, record.to].map((end) => realNameOf(files, end)));
  view.drives?.need([...volumes, ...paths, ...ends]);
  const isOnVolume = (path: string) => volumes.some((volume) => holds(volume, path));
  // What the interrupted run prepared stays for this one, and so becomes this one's to take away in a rollback.
  const record = { inherited: stagedBy(view)?.groundwork ?? [] };

  return {
    id: ':volumes',
    kind: 'volume',
    entries: [],
    needs: [],
    record,
    anchors: () => [...volumes.map((volume) => driveAt(files, volume)), ...drivesOf(files, paths)],
    guard: () => view.drives?.require(),
    async run(context) {
      await proveSeparation(context, works);
      for (const [index, volume] of volumes.entries()) await giveId(context, volume, index, paths);
      for (const path of paths) {
        const folders = missingFolders(files, dirname(path));
        if (folders.length === 0) continue;
        // Root's umask must not lock the owners of the data out of the volume's shared folders.
        const shared = view.system.machine.uid === 0 ? { mode: 0o755 } : {};
        await context.step(makeFolders, { folders, ...(isOnVolume(path) ? shared : { owner: ownerAt(files, path) }) });
      }
      await probe(context, outward);
    },
  };
}

async function giveId(context: TaskContext, volume: string, index: number, paths: readonly string[]): Promise<void> {
  const { files } = context.system;
  const present = readVolumeId(files, volume);
  // A volume of which the user may write only a sub-folder goes without.
  if (present || !files.mayAccess(volume, 'write')) return;
  await context.step(markVolume, {
    volume,
    id: randomUUID(),
    draft: siblingOf(join(volume, volumeIdName), `${context.tag}-${index}`, 'id'),
    accepted: present === '',
    names: files.list(volume),
    destinations: paths.filter((path) => holds(volume, path) && !files.stat(path)),
  });
}

/** Replaces what the filesystem's type suggested by what it turns out to hold. */
async function probe(context: TaskContext, works: readonly CheckedMoves[]): Promise<void> {
  const { system } = context;
  const { files } = system;
  const probed = new Map<bigint | undefined, Abilities>();
  const refusals: Problem[] = [];
  const demands = [];
  for (const { transferPlan, record, demand, change } of works) {
    if (transferPlan?.method !== 'copy') continue;
    const folder = dirname(transferPlan.transfer.to);
    const device = files.stat(folder)?.dev;
    let abilities = probed.get(device);
    if (!abilities) {
      const scratch = siblingOf(transferPlan.transfer.to, context.tag, 'probe');
      await context.step(probeVolume, { scratch });
      probed.set(device, (abilities = await probeAbilities(system, scratch)));
    }
    await correctPlan(context, transferPlan, abilities);
    const { allowLoss = [] } = record.settings;
    const accepted = acceptedLosses(system, transferPlan, allowLoss);
    for (const warning of [...allowedLosses(abilities, transferPlan.survey, allowLoss), ...accepted]) {
      if (!change.warnings.includes(warning)) context.warn(`${record.id}: ${warning}`);
    }
    const problems = [
      ...lossesOn(folder, abilities, transferPlan.survey, allowLoss),
      ...obstaclesToCopy(system, transferPlan, allowLoss),
    ];
    refusals.push(...problems.map((problem) => ({ ...problem, id: record.id })));
    const room = !transferPlan.staged && roomFor(transferPlan.survey, abilities, files.space(folder).blockSize);
    if (demand) demands.push({ ...demand, ...room });
  }
  refusals.push(...shortages(files, demands));
  if (refusals.length > 0) throw refusalOf(refusals);
}

/** Tries the tree's largest entries on the volume, and surveys the tree again if the volume is stricter than assumed. */
async function correctPlan(context: TaskContext, plan: TransferPlan, probed: Abilities): Promise<void> {
  const { system, signal } = context;
  const { abilities: assumed, survey, transfer, ownerless } = plan;
  const { particulars } = survey;
  let abilities = { ...probed, limits: assumed.limits };
  if (particulars && doubtfulMeasures(particulars, abilities).length > 0) {
    const scratch = siblingOf(transfer.to, context.tag, 'probe');
    await context.step(probeVolume, { scratch });
    const limits = await tryLimits(system, scratch, { source: transfer.from, particulars, abilities });
    abilities = { ...abilities, limits };
  }
  plan.abilities = abilities;
  const isCovered = surveyCovers(assumed, abilities) && isDeepStrictEqual(assumed.limits, abilities.limits);
  if (!particulars || isCovered) return;
  plan.survey = await surveyTree(system, transfer.from, { markerName, abilities, ownerless, opensAll: true, signal });
}

/** Takes away, after the commit of a rollback, the folders and ids that nothing else has come to rely on. */
export async function reverseVolumePreparation(view: MachineView, task: RecordedTask, run: string): Promise<Reversal> {
  const { today, anchors: drives } = await anchoredToday(view, task);
  const { inherited } = task.record as { readonly inherited: Staged['groundwork'] };
  const others = view.history().filter((past) => isNotRolledBack(past) && past.run !== run);
  const anchors = others.flatMap(({ log }) => log?.tasks.flatMap((other) => other.anchors) ?? []);
  const idsInUse = new Set(anchors.map(({ volumeId }) => volumeId));

  async function undo(context: TaskContext): Promise<void> {
    for (const { operation, params } of [...inherited, ...task.steps].reverse()) {
      if (operation === makeFolders.name)
        await context.step(dropFolders, { folders: (params as MakeFolders).folders.map(today) });
      const mark = params as MarkVolume;
      if (operation !== markVolume.name || idsInUse.has(mark.id)) continue;
      const paths = {
        volume: today(mark.volume),
        draft: today(mark.draft),
        destinations: mark.destinations.map(today),
      };
      await context.step(unmarkVolume, { ...mark, ...paths });
    }
  }
  return { changes: [], refusals: [], task: { run: undo, anchors: () => drives } };
}

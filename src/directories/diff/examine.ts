import { dirname } from 'node:path';
import { nearestExisting } from '../../drives/real-path.js';
import { mayBeOne } from '../../drives/separate.js';
import { mountOf } from '../../drives/volume.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { Files } from '../../system/files.js';
import type { Mount } from '../../system/machine.js';
import { type Survey, surveyTree } from '../../tree/index.js';
import { decodeMarker, encodeMarker, markerName } from '../marker.js';
import { type DirectoryRecord, type Move, pathsOf, type Transfer, treesAtRest } from '../moves.js';
import { throughHome } from '../run/outer-links.js';
import { sharingWarnings } from '../run/ownership.js';
import { rivalsIn } from '../run/separation.js';
import { stagedBy } from '../run/staged.js';
import { type TransferPlan, type CheckedMoves } from './checked-moves.js';
import { copySurveyOptions, mayShareBlocks, shareSpace } from './filesystems.js';
import * as guards from './guards.js';
import { unsizedChange, warningsOn } from './notes.js';
import { acceptedLosses, lockedFolders, obstaclesToCopy, obstaclesToRemoval } from './obstacles.js';
import { keepingPrivate } from './privacy.js';
import { regretsOf } from './regrets.js';
import { type SpaceNeeded, roomFor } from './space.js';

const none = { count: 0, examples: [] };
const emptyTree: Survey = {
  ...{ entries: 0, files: 0, bytes: 0, expandedBytes: 0, diskBytes: 0, freedBytes: 0, needs: {}, escapingLinks: [] },
  ...{ unreadable: none, uncopyable: none, sockets: none, linkedFromOutside: none, badNames: none },
};

/** Runs every guard, and walks what has to be walked. `afterCommand` leaves the in-use check to the run. */
export async function checkMoves(
  context: MachineView,
  record: DirectoryRecord,
  afterCommand: boolean,
): Promise<CheckedMoves> {
  const { system, signal } = context;
  const { action, settings } = record;
  const mounts = await system.machine.mounts();
  const refusals = guards.unwritableParents(system, record.moves.flatMap(namesChangedBy));
  for (const tree of treesAtRest(record.moves).filter((path) => system.files.stat(path))) {
    refusals.push(
      ...guards.mountsWithin(mounts, tree),
      ...lockedFolders(system, action === 'copy' ? [] : [tree, dirname(tree)]),
    );
    // One look at the processes serves the whole diff. The run looks again before it moves a tree.
    if (!settings.allowInUse && !afterCommand) refusals.push(...(await guards.usersOf(system, tree, context)));
  }
  // A mount in the twin could show a part of the tree that is to be deleted.
  for (const move of record.moves)
    if (move.type === 'discard')
      refusals.push(
        ...guards.mountsWithin(
          mounts.filter(({ path }) => path !== move.twin),
          move.twin,
        ),
      );
  const warnings = [...doubtsAbout(context, record, mounts), ...(await sharingWarnings(record.moves))];
  const change = { ...unsizedChange(record), warnings };
  const work = { record, change, refusals, mounts };
  // A tree with a mount in it cannot move, and walking it could take very long.
  if (refusals.some(({ code }) => code === 'MOUNT_INSIDE')) return work;

  for (const move of record.moves) {
    if (move.type === 'transfer') return examineTransfer(context, work, move);
    if (move.type !== 'discard' || action === 'release') continue;
    const readsExtents = mayShareBlocks(mounts, move.from);
    const survey = await surveyTree(system, move.from, { markerName, signal, forCopy: false, readsExtents });
    refusals.push(...obstaclesToRemoval(system, move.from, survey));
    return { ...work, change: { ...change, freedBytes: action === 'discard' ? 0 : survey.freedBytes } };
  }
  return work;
}

function doubtsAbout({ system: { files } }: MachineView, record: DirectoryRecord, mounts: readonly Mount[]): string[] {
  const rivals = rivalsIn(files, record);
  if (!rivals || !mayBeOne(files, mounts, ...rivals)) return [];
  return [`a mount may show one folder as both ${rivals.join(' and ')}; the run tests that first, and refuses if so`];
}

async function examineTransfer(context: MachineView, work: CheckedMoves, draft: Transfer): Promise<CheckedMoves> {
  const { system, signal } = context;
  const { files } = system;
  const { record, mounts } = work;
  const { allowLoss = [] } = record.settings;
  const [origin, target] = [nearestExisting(files, draft.from), nearestExisting(files, dirname(draft.to))];
  const sameDevice = files.stat(origin)?.dev === files.stat(target)?.dev;
  const renames = sameDevice && mountOf(mounts, origin) === mountOf(mounts, target) && !draft.keepsOriginal;
  const forCopy = copySurveyOptions(system, mounts, origin, target);
  const { abilities, ownerless } = forCopy;
  const options = renames ? { forCopy: false } : forCopy;
  const survey =
    origin === draft.from ? await surveyTree(system, origin, { markerName, signal, ...options }) : emptyTree;

  const linked = await withLinks(files, draft, survey);
  const drafts = record.moves.map((move) => (move === draft ? linked : move));
  const moves = record.action === 'move' ? await withLinksInMarker(drafts, linked) : drafts;
  const transfer = moves.find((move) => move.type === 'transfer') ?? linked;
  const staged = stagedBy(context)?.copies.get(`${transfer.from}\0${dirname(transfer.to)}`);
  const method = renames ? 'rename' : 'copy';
  const transferPlan: TransferPlan = { transfer, method, abilities, survey, ownerless, staged };
  const refusals = [
    ...work.refusals,
    ...guards.unmovableEntries(system, transfer.from, survey, !renames && !allowLoss.includes('owners')),
    ...(renames ? [] : guards.lossesOn(target, abilities, survey, allowLoss)),
    ...(renames ? [] : obstaclesToCopy(system, transferPlan, allowLoss)),
    ...(renames || transfer.keepsOriginal ? [] : obstaclesToRemoval(system, transfer.from, survey)),
    ...lockedFolders(system, [target]),
    ...(await guards.unreachableFor(system, origin, transfer.to)),
  ];
  const frees = record.action === 'move' && !shareSpace(system, mounts, origin, target);
  const privacy = keepingPrivate(context, record, transferPlan, mounts);
  const warnings = [
    ...work.change.warnings,
    ...warningsOn(transferPlan, record),
    ...(renames ? [] : acceptedLosses(system, transferPlan, allowLoss)),
    ...privacy.warnings,
    ...regretsOf(context, record, { plan: transferPlan, mounts, origin, target }),
  ];
  const moved = { ...record, moves: moves.flatMap((move) => (move === transfer ? privacy.moves : move)) };
  return {
    record: moved,
    change: {
      ...work.change,
      method: transferPlan.method,
      bytes: survey.bytes,
      files: survey.files,
      freedBytes: frees ? Math.max(0, survey.freedBytes - (survey.particulars?.closedBytes ?? 0)) : 0,
      notes: unsizedChange(moved).notes,
      warnings,
    },
    refusals,
    mounts,
    transferPlan,
    demand: renames ? undefined : await demandOf(context, record.id, target, transferPlan),
  };
}

/** Adds the links that would no longer reach their files. */
async function withLinks(files: Files, transfer: Transfer, { escapingLinks }: Survey): Promise<Transfer> {
  if (escapingLinks.length === 0) return transfer;
  const rewrites = new Map(transfer.rewrites.map((rewrite) => [rewrite.path, rewrite]));
  for (const link of await throughHome(files, transfer.from, escapingLinks)) {
    if (rewrites.get(link.path)?.from !== link.from) rewrites.set(link.path, link);
  }
  return { ...transfer, rewrites: [...rewrites.values()] };
}

/** On the way from home, the marker gets the links' old texts. */
async function withLinksInMarker(moves: readonly Move[], transfer: Transfer): Promise<readonly Move[]> {
  if (transfer.rewrites.length === 0) return moves;
  const listing = async (bytes: string | undefined) => {
    const marker = bytes && (await decodeMarker(Buffer.from(bytes, 'base64')));
    return marker ? (await encodeMarker({ ...marker, links: transfer.rewrites })).toString('base64') : bytes;
  };
  return Promise.all(
    moves.map(async (move) => {
      if (move === transfer) return { ...transfer, markerAfter: await listing(transfer.markerAfter) };
      return move.type === 'mark' && move.folder === transfer.to ? { ...move, after: await listing(move.after) } : move;
    }),
  );
}

async function demandOf(
  { system, signal }: MachineView,
  id: string,
  folder: string,
  transferPlan: TransferPlan,
): Promise<SpaceNeeded> {
  const { bytes, inodes } = roomFor(transferPlan.survey, transferPlan.abilities, system.files.space(folder).blockSize);
  const have = transferPlan.staged
    ? await surveyTree(system, transferPlan.staged, { markerName, signal, forCopy: false })
    : emptyTree;
  return { id, folder, bytes: Math.max(0, bytes - have.diskBytes), inodes: Math.max(0, inodes - have.entries) };
}

function namesChangedBy(move: Move): string[] {
  // A read-only root is opened up for its marker.
  if (move.type === 'mark' && !move.beside) return [];
  return move.type === 'transfer' && move.keepsOriginal ? [move.to] : pathsOf(move);
}

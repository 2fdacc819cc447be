import { dirname, join } from 'node:path';
import {
  type DirectoryIdentity,
  hasStableInodes,
  identityOf,
  isAt,
  notAsFound,
  rootKindOf,
} from '../../drives/identity.js';
import { drivesOf } from '../../drives/required-drive.js';
import { errnoOf, failed } from '../../errors/error.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { RunContext, Task, TaskContext } from '../../executor/transaction/operation.js';
import { copyTree, surveyTree } from '../../tree/index.js';
import { reasonToKeep } from '../copies.js';
import { type TransferPlan, type CheckedMoves } from '../diff/checked-moves.js';
import { listed, usersOf } from '../diff/guards.js';
import { ownerAt } from '../diff/moves-builder.js';
import { tuningWarning } from '../diff/obstacles.js';
import { exposureWarning } from '../diff/privacy.js';
import { isModeless, markerName } from '../marker.js';
import { type ModeMove, type Move, pathsOf, type Transfer, treesAtRest } from '../moves.js';
import { copyChanges, type CatchUp } from './operations/catch-up.js';
import { siblingOf } from './operations/entries.js';
import { dropFolders, makeFolders } from './operations/make-folders.js';
import { type MoveDirectory, moveDirectory } from './operations/move-directory.js';
import { probeVolume } from './operations/probe-volume.js';
import { publishCopy } from './operations/publish-copy.js';
import { removeEmptyFolder } from './operations/remove-empty-folder.js';
import { retargetLinks } from './operations/retarget-links.js';
import { bringLastChanges, type RetireOriginal, retireOriginal } from './operations/retire-original.js';
import { setLink } from './operations/set-link.js';
import { setMarker } from './operations/set-marker.js';
import { setMode } from './operations/set-mode.js';
import { setMarkerBeside } from './operations/set-marker-beside.js';
import { dropInventory, stageCopy } from './operations/stage-copy.js';

/** How often a changing source is caught up with before the move gives in. */
const catchUps = 5;

/** Makes the moves of one directory as journalled steps. */
export function directoryTask(
  view: MachineView,
  work: CheckedMoves,
): Pick<Task, 'run' | 'confirm' | 'record' | 'anchors'> {
  let mover: Mover | undefined;
  return {
    record: work.record,
    anchors: () => drivesOf(view.system.files, work.record.moves.flatMap(pathsOf)),
    run: (context) => (mover = new Mover(context, work, view.claim)).run(),
    confirm: async (context) => mover?.confirm(context),
  };
}

class Mover {
  #retired: { readonly params: RetireOriginal; readonly stepsEnded: number } | undefined;

  constructor(
    private readonly context: TaskContext,
    private readonly work: CheckedMoves,
    private readonly claim: (folder: string) => void,
  ) {}

  async run(): Promise<void> {
    const { moves } = this.work.record;
    for (const move of moves) {
      const reason = move.type === 'discard' && move.independent && (await reasonToKeep(this.context.system, move));
      if (reason) return this.context.warn(`${move.from} stays, because ${reason}`);
    }
    // Time has passed since the diff, and a command may have been meant to stop the user of the tree.
    for (const tree of treesAtRest(moves)) await this.#requireUnused(tree);
    for (const move of moves) await this.#make(move);
  }

  /** Looks at the set-aside original once more if other steps, such as commands, have run since. */
  async confirm(context: RunContext): Promise<void> {
    if (!this.#retired || !('inventory' in this.#retired.params.proof)) return;
    if (this.#retired.stepsEnded !== context.stepsEnded()) await bringLastChanges(this.#retired.params, context);
  }

  async #make(move: Move): Promise<void> {
    const { step, tag, system } = this.context;
    switch (move.type) {
      case 'transfer':
        return this.#transfer(move);
      case 'rename':
        return step(moveDirectory, this.#rename(move));
      case 'discard':
        return this.#retire(
          move,
          { path: move.twin, identity: this.#identity(move.twin) },
          { rewrites: move.rewrites },
        );
      case 'link': {
        const { path, before, after } = move;
        const owner = ownerAt(system.files, path);
        return step(setLink, {
          path,
          before,
          after,
          owner,
          allowInUse: this.work.record.settings.allowInUse,
          draft: siblingOf(path, tag, 'link'),
        });
      }
      case 'mark': {
        const { folder, before, after } = move;
        if (!move.beside) return this.#mark(folder, before, after);
        const [draft, owner] = [siblingOf(folder, tag, 'marker'), ownerAt(system.files, folder)];
        return step(setMarkerBeside, { copy: folder, before, after, draft, owner });
      }
      case 'mode':
        return this.#setMode(move);
      case 'makeFolder':
        return step(makeFolders, { folders: [move.path], owner: move.owner, mode: move.mode });
      case 'clearFolder':
        return step(removeEmptyFolder, { path: move.path, owner: move.owner, mode: move.mode });
      case 'dropFolder':
        return step(dropFolders, { folders: [move.path] });
    }
  }

  async #transfer(transfer: Transfer): Promise<void> {
    const { transferPlan } = this.work;
    const { system, signal } = this.context;
    if (!transferPlan) throw new Error(`${transfer.from} was not surveyed`);
    if (transferPlan.method === 'copy') return this.#copy(transferPlan);

    const rename = this.#rename(transfer);
    try {
      await this.context.step(moveDirectory, rename);
    } catch (error) {
      // Project quotas and encryption policies draw borders within one filesystem.
      if (errnoOf(error) !== 'EXDEV') throw error;
      return this.#copy({ ...transferPlan, survey: await surveyTree(system, transfer.from, { markerName, signal }) });
    }
    const { to: root, rewrites, repoints, markerBefore, markerAfter } = transfer;
    if (repoints) await this.#make(repoints);
    if (rewrites.length > 0) await this.context.step(retargetLinks, { root, identity: rename.identity, rewrites });
    if (markerBefore !== markerAfter) await this.#mark(root, markerBefore, markerAfter);
  }

  async #copy(transferPlan: TransferPlan): Promise<void> {
    const { context } = this;
    const { tag } = context;
    const { from, to, replaces, repoints, markerAfter, keepsOriginal, rewrites } = transferPlan.transfer;
    const [staging, inventory] = [siblingOf(to, tag, 'copy'), siblingOf(to, tag, 'inventory')];
    const original = { path: from, aside: siblingOf(from, tag, 'original'), identity: this.#identity(from) };

    await this.#tryLink(transferPlan.transfer);
    const trash = siblingOf(to, tag, 'copy-trash');
    await context.step(stageCopy, {
      ...{ source: from, sourceIdentity: original.identity, destination: to },
      ...{ staging, inventory, trash, reuse: transferPlan.staged },
    });
    await this.#fill(transferPlan, staging, inventory);
    this.claim(staging);
    const toCopy = { original: from, copy: staging, inventory, toward: 'copy', live: { original: {} }, tag } as const;
    await this.#catchUpBeforeSwitch(toCopy, original.identity);
    const independent = transferPlan.transfer.independent && { rewrites };
    if (!keepsOriginal || independent) await this.#requireUnused(from);

    const publish = this.#rename({ from: staging, to, replaces });
    const live = replaces !== undefined || repoints !== undefined;
    const [path, text] = repoints
      ? [repoints.path, repoints.after]
      : [from, live ? undefined : transferPlan.transfer.leaves];
    const link = text === undefined ? undefined : { path, text };
    const marked = !!markerAfter;
    await context.step(publishCopy, {
      ...publish,
      original,
      inventory,
      carryTag: tag,
      marked,
      live,
      link,
      independent,
    });
    if (repoints) await this.#make(repoints);
    if (independent) return context.step(dropInventory, { inventory });
    if (keepsOriginal) {
      const { conflicts } = await copyChanges(context, { ...toCopy, copy: to, live: { original: {}, copy: {} } });
      if (conflicts.count > 0) context.askAttention(`${from} and ${to} have both changed: ${listed(conflicts)}`);
      await context.step(dropInventory, { inventory });
    } else {
      const proof = { inventory, carryTag: tag, liveWhenPublished: live };
      await this.#retire(transferPlan.transfer, { path: to, identity: publish.identity }, proof, original.identity);
    }
  }

  /** A change that is caught up with before the switch cannot collide with one made through the link after it. */
  async #catchUpBeforeSwitch(toCopy: CatchUp, source: DirectoryIdentity): Promise<void> {
    const { original, copy } = toCopy;
    for (let pass = 0; pass < catchUps; pass++) {
      if (!isAt(this.context.system.files, original, source)) throw notAsFound(original);
      const { copied, conflicts } = await copyChanges(this.context, { ...toCopy, checksTarget: true });
      if (conflicts.count > 0) {
        const hint = 'Check the drive, and that no program works in the folder of the copy.';
        throw failed('COPY_DAMAGED', `in ${copy}, ${listed(conflicts)} changed after it was copied`, hint);
      }
      if (copied === 0) return;
    }
    if (this.work.record.settings.allowInUse) return;
    const hint = 'Stop the program that writes there, or set allowInUse: true.';
    throw failed('SOURCE_KEEPS_CHANGING', `${original} keeps changing while it is copied`, hint);
  }

  /** Whether a full disk has room for a link depends on its text, and is better learnt before the copy than after. */
  async #tryLink({ from, leaves }: Transfer): Promise<void> {
    const { step, tag, system } = this.context;
    if (leaves === undefined || system.files.space(dirname(from)).freeBytes > 0) return;
    const scratch = siblingOf(from, tag, 'probe');
    await step(probeVolume, { scratch });
    system.files.makeLink(leaves, scratch);
    system.files.removeFile(scratch);
  }

  async #fill(transferPlan: TransferPlan, staging: string, inventory: string): Promise<void> {
    const { transfer, abilities, survey, ownerless } = transferPlan;
    const { system, signal, emit } = this.context;
    const { id, settings } = this.work.record;
    const bytes = transfer.markerAfter === undefined ? undefined : Buffer.from(transfer.markerAfter, 'base64');
    const totals = { totalBytes: survey.bytes, totalEntries: survey.entries };
    const allowLoss = (settings.allowLoss ?? []).filter((loss) => loss !== 'subvolumes');
    const { reusedBytes, lostTuning } = await copyTree(system, {
      ...{ source: transfer.from, staging, inventory, abilities, survey, signal },
      marker: { name: markerName, bytes },
      // On a Unix filesystem, an executable marker only means that somebody ran chmod -R.
      modeless: !hasStableInodes(this.work.mounts, transfer.from) && isModeless(system.files, transfer.from),
      rewrites: transfer.rewrites,
      owner: ownerless ? ownerAt(system.files, transfer.to) : undefined,
      allowLoss: ownerless ? [...allowLoss, 'owners'] : allowLoss,
      verify: settings.verify ?? 'content',
      onProgress: (progress) => emit({ type: 'progress', id, ...progress, ...totals }),
    });
    if (reusedBytes > 0) emit({ type: 'reused', id, bytes: reusedBytes });
    if (lostTuning) this.context.warn(`${id}: ${tuningWarning(lostTuning, 'does not')}`);
  }

  async #retire(
    { from, leaves }: Pick<Transfer, 'from' | 'leaves'>,
    copy: RetireOriginal['copy'],
    proof: RetireOriginal['proof'],
    identity = this.#identity(from),
  ): Promise<void> {
    const { tag } = this.context;
    const params = {
      ...this.#rename({ from, to: siblingOf(from, tag, 'original'), leaves }),
      identity,
      trash: siblingOf(from, tag, 'original-trash'),
      copy,
      proof,
    };
    await this.context.step(retireOriginal, params);
    this.#retired = { params, stepsEnded: this.context.stepsEnded() };
  }

  /** A directory is closed whatever its mode has become, but opened only if its mode is still the one that we gave it. */
  async #setMode({ path, before, after }: ModeMove): Promise<void> {
    const { id, to } = this.work.record;
    const { mode } = this.#metadata(path);
    if (after > before) return mode === before ? this.context.step(setMode, { path, before, after }) : undefined;
    // The probe may have found what the diff could not know.
    if (this.work.transferPlan?.abilities.lacks.includes('modes'))
      return this.context.warn(`${id}: ${exposureWarning(to)}`);
    await this.context.step(setMode, { path, before: mode, after: mode & (after | 0o7700) });
  }

  #mark(folder: string, before: string | undefined, after: string | undefined): Promise<void> {
    const { mode, owner, atimeNs, mtimeNs } = this.#metadata(folder);
    const draft = siblingOf(join(folder, markerName), this.context.tag, 'marker');
    const times = { atimeNs: String(atimeNs), mtimeNs: String(mtimeNs) };
    const identity = this.#identity(folder);
    return this.context.step(setMarker, { folder, identity, before, after, draft, mode, owner, ...times });
  }

  #rename({ from, to, replaces, leaves }: Pick<Transfer, 'from' | 'to' | 'replaces' | 'leaves'>): MoveDirectory {
    const { mode, owner } = this.#metadata(from);
    return {
      from,
      to,
      replaces,
      leaves,
      identity: this.#identity(from),
      // Only a directory has to be writable for a rename.
      mode: this.work.record.file ? mode | 0o200 : mode,
      owner,
      allowInUse: this.work.record.settings.allowInUse,
    };
  }

  #metadata(folder: string) {
    const stat = this.context.system.files.stat(folder);
    if (!stat) throw notAsFound(folder);
    return { ...stat, owner: { uid: stat.uid, gid: stat.gid } };
  }

  #identity(folder: string) {
    return identityOf(this.context.system.files, this.work.mounts, folder, rootKindOf(this.work.record));
  }

  async #requireUnused(tree: string): Promise<void> {
    if (this.work.record.settings.allowInUse) return;
    const [user] = await usersOf(this.context.system, tree);
    if (user) throw failed(user.code, user.message, user.hint);
  }
}

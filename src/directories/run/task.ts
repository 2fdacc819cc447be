import { join } from 'node:path';
import { identityOf, notAsFound, rootKindOf } from '../../drives/identity.js';
import { drivesOf } from '../../drives/required-drive.js';
import { errnoOf, failed } from '../../errors/error.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { RunContext, Task, TaskContext } from '../../executor/transaction/operation.js';
import { surveyTree } from '../../tree/index.js';
import { reasonToKeep } from '../copies.js';
import { type TransferPlan, type CheckedMoves } from '../diff/checked-moves.js';
import { listed, usersOf } from '../diff/guards.js';
import { ownerAt } from '../diff/moves-builder.js';
import { exposureWarning } from '../diff/privacy.js';
import { markerName } from '../marker.js';
import { type ModeMove, type Move, pathsOf, type Transfer, treesAtRest } from '../moves.js';
import { copyChanges } from './operations/catch-up.js';
import { siblingOf } from './operations/entries.js';
import { dropFolders, makeFolders } from './operations/make-folders.js';
import { type MoveDirectory, moveDirectory } from './operations/move-directory.js';
import { publishCopy } from './operations/publish-copy.js';
import { removeEmptyFolder } from './operations/remove-empty-folder.js';
import { retargetLinks } from './operations/retarget-links.js';
import { bringLastChanges, type RetireOriginal, retireOriginal } from './operations/retire-original.js';
import { setLink } from './operations/set-link.js';
import { setMarkerBeside } from './operations/set-marker-beside.js';
import { setMarker } from './operations/set-marker.js';
import { setMode } from './operations/set-mode.js';
import { dropInventory } from './operations/stage-copy.js';
import { Staging } from './staging.js';

/** Makes the moves of one directory as journalled steps. */
export function directoryTask(
  view: MachineView,
  work: CheckedMoves,
): Pick<Task, 'run' | 'headStart' | 'confirm' | 'record' | 'anchors' | 'isLight'> {
  let mover: Mover | undefined;
  const moverFor = (context: TaskContext) => (mover ??= new Mover(context, work, view.claim));
  const precopies = work.record.settings.precopy && work.transferPlan?.method === 'copy';
  const survey = work.transferPlan?.survey;
  return {
    record: work.record,
    isLight: survey && survey.entries <= 100 && survey.bytes <= 2 ** 20,
    anchors: () => drivesOf(view.system.files, work.record.moves.flatMap(pathsOf)),
    headStart: precopies ? (context) => moverFor(context).precopy() : undefined,
    run: (context) => moverFor(context).run(),
    confirm: async (context) => mover?.confirm(context),
  };
}

class Mover {
  #precopied: Staging | undefined;
  #retired: { readonly params: RetireOriginal; readonly stepsEnded: number } | undefined;

  constructor(
    private readonly context: TaskContext,
    private readonly work: CheckedMoves,
    private readonly claim: (folder: string) => void,
  ) {}

  /** Makes the copy while programs still use the source. */
  async precopy(): Promise<void> {
    const { transferPlan } = this.work;
    // A source that an earlier step has yet to put in its place is copied in its turn.
    if (!transferPlan || !this.context.system.files.stat(transferPlan.transfer.from)) return;
    this.#precopied = await this.#stage(transferPlan);
    await this.#precopied.catchUpWhileRunning();
  }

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

  async #stage(transferPlan: TransferPlan): Promise<Staging> {
    const staging = new Staging(this.context, this.work, transferPlan, this.#identity(transferPlan.transfer.from));
    await staging.make();
    this.claim(staging.toCopy.copy);
    return staging;
  }

  async #copy(transferPlan: TransferPlan): Promise<void> {
    const { context } = this;
    const { tag } = context;
    const { from, to, replaces, repoints, markerAfter, keepsOriginal, rewrites } = transferPlan.transfer;
    const early = this.#precopied;
    const staged = early ?? (await this.#stage(transferPlan));
    const { toCopy } = staged;
    const { copy: staging, inventory } = toCopy;
    const original = { path: from, aside: siblingOf(from, tag, 'original'), identity: staged.source };
    // After a precopy the service has been stopped, and each further pass would only keep it down for longer.
    await (early ? staged.pass() : staged.catchUpUntilQuiet());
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

import { dirname } from 'node:path';
import { type DirectoryIdentity, hasStableInodes, isAt, notAsFound } from '../../drives/identity.js';
import { failed } from '../../errors/error.js';
import type { TaskContext } from '../../executor/transaction/operation.js';
import { copyTree } from '../../tree/index.js';
import type { CheckedMoves, TransferPlan } from '../diff/checked-moves.js';
import { listed } from '../diff/guards.js';
import { ownerAt } from '../diff/moves-builder.js';
import { tuningWarning } from '../diff/obstacles.js';
import { isModeless, markerName } from '../marker.js';
import { type CatchUp, copyChanges } from './operations/catch-up.js';
import { siblingOf } from './operations/entries.js';
import { probeVolume } from './operations/probe-volume.js';
import { stageCopy } from './operations/stage-copy.js';

/** How often a changing source is caught up with before the move gives in. */
const passesBeforeSwitch = 5;
const mostPassesWhileRunning = 10;

/** A copy under its hidden name, from its first byte until it is ready to be published. */
export class Staging {
  /** What brings the source's changes to the copy. */
  readonly toCopy: CatchUp;

  constructor(
    private readonly context: TaskContext,
    private readonly work: CheckedMoves,
    private readonly plan: TransferPlan,
    readonly source: DirectoryIdentity,
  ) {
    const { tag } = context;
    const { from: original, to } = plan.transfer;
    const [copy, inventory] = [siblingOf(to, tag, 'copy'), siblingOf(to, tag, 'inventory')];
    this.toCopy = { original, copy, inventory, toward: 'copy', live: { original: {} }, tag };
  }

  /** Makes the copy, whole, verified and flushed. */
  async make(): Promise<void> {
    const { transfer, staged: reuse } = this.plan;
    const { original: source, copy: staging, inventory, tag } = this.toCopy;
    await this.#tryLink();
    const names = { staging, inventory, trash: siblingOf(transfer.to, tag, 'copy-trash'), reuse };
    await this.context.step(stageCopy, { source, sourceIdentity: this.source, destination: transfer.to, ...names });
    await this.#fill();
  }

  /** Catches up with a source that is still in use, for as long as each pass leaves less to do. */
  async catchUpWhileRunning(): Promise<void> {
    for (let pass = 0, earlier = Infinity; pass < mostPassesWhileRunning; pass++) {
      const copied = await this.pass({ isEarly: true });
      if (copied === 0 || copied >= earlier) return;
      earlier = copied;
    }
  }

  /** A change that is caught up with before the switch cannot collide with one made through the link after it. */
  async catchUpUntilQuiet(): Promise<void> {
    for (let pass = 0; pass < passesBeforeSwitch; pass++) if ((await this.pass()) === 0) return;
    if (this.work.record.settings.allowInUse) return;
    const hint = 'Stop the program that writes there, or set allowInUse: true.';
    throw failed('SOURCE_KEEPS_CHANGING', `${this.toCopy.original} keeps changing while it is copied`, hint);
  }

  /** Compares both trees with the inventory, and copies what has changed. Gives the number of entries copied. */
  async pass({ isEarly = false } = {}): Promise<number> {
    const { original, copy } = this.toCopy;
    if (!isAt(this.context.system.files, original, this.source)) throw notAsFound(original);
    const { copied, conflicts } = await copyChanges(this.context, {
      ...this.toCopy,
      checksTarget: true,
      inPlace: true,
      isEarly,
    });
    if (conflicts.count === 0) return copied;
    const hint = 'Check the drive, and that no program works in the folder of the copy.';
    throw failed('COPY_DAMAGED', `in ${copy}, ${listed(conflicts)} changed after it was copied`, hint);
  }

  /** Whether a full disk has room for a link depends on its text, and is better learnt before the copy than after. */
  async #tryLink(): Promise<void> {
    const { from, leaves } = this.plan.transfer;
    const { step, tag, system } = this.context;
    if (leaves === undefined || system.files.space(dirname(from)).freeBytes > 0) return;
    const scratch = siblingOf(from, tag, 'probe');
    await step(probeVolume, { scratch });
    system.files.makeLink(leaves, scratch);
    system.files.removeFile(scratch);
  }

  async #fill(): Promise<void> {
    const { copy: staging, inventory } = this.toCopy;
    const { transfer, abilities, survey, ownerless } = this.plan;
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
}

import type { RunContext } from '../../../executor/transaction/operation.js';
import {
  type CatchUpRequest,
  catchUpTree,
  compareTrees,
  isUnusableInventory,
  type Sample,
} from '../../../tree/index.js';
import { listed } from '../../diff/guards.js';
import { markerName } from '../../marker.js';

/** Changes to bring from one tree of a copy to the other. */
export type CatchUp = Omit<CatchUpRequest, 'signal'>;

/** Copies changes between a source and its copy, and reports what people should know. */
export async function copyChanges(
  context: RunContext,
  request: CatchUp,
): Promise<{ copied: number; conflicts: Sample }> {
  const report = await catchUpTree(context.system, { ...request, signal: context.signal });
  const { repaired, earlier, beside } = report;
  const target = request[request.toward];
  if (repaired.count > 0) context.warn(`${target} had lost ${listed(repaired)}, which the other copy has replaced`);
  if (earlier.count > 0) {
    context.warn(
      `a program wrote to old files after the switch; ${target} keeps their earlier versions as ${listed(earlier)}`,
    );
  }
  if (beside.count > 0) {
    context.askAttention(`files changed in both copies at once; ${target} has the other versions as ${listed(beside)}`);
  }
  return report;
}

/**
 * Makes the target tree hold all that the other holds, and gives the entries for which that cannot be done. If there
 * are any, neither tree was changed. After a crash every file is read once, as damage need not change a timestamp.
 */
export async function catchUp(context: RunContext, request: CatchUp): Promise<Sample> {
  const key = `read ${request.inventory}`;
  const rereads = context.resumed && !context.memory.has(key);
  try {
    const { conflicts } = await copyChanges(context, {
      ...request,
      checksTarget: true,
      rereads,
      afterCrash: context.resumed,
    });
    if (conflicts.count === 0) context.memory.set(key, 1n);
    return conflicts;
  } catch (error) {
    if (!isUnusableInventory(error)) throw error;
    // Without the inventory nobody can tell which tree has changed, so they have to be equal.
    return compareTrees(context.system, request.original, request.copy, { markerName, rewrites: [] });
  }
}

import { cyclePath, sortGraph } from '../manifest/graph.js';
import { invalidBecause, type Position } from '../manifest/report.js';

/**
 * Orders ids so that each follows all that it needs; where the edges leave a choice, the order given decides. Needs
 * outside `ids` are ignored. A cycle is a `CYCLE` error with its path.
 */
export function orderGraph(
  ids: Iterable<string>,
  needsOf: (id: string) => Iterable<string>,
  positionOf: (id: string) => Position = () => ({}),
): string[] {
  const sorted = sortGraph(ids, needsOf);
  if (!sorted.cycle) return sorted.order;
  const [id = ''] = sorted.cycle;
  const message = `these entries wait for each other in a cycle: ${cyclePath(sorted.cycle)}`;
  const hint = 'Remove one "needs" or "before" on this path. A key also waits for the key whose place it reads.';
  throw invalidBecause('CYCLE', [{ code: 'CYCLE', message, hint, id, ...positionOf(id) }]);
}

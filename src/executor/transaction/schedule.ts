/** A node of a graph of work. */
interface Node {
  readonly id: string;
  readonly needs: readonly string[];
  readonly isLight?: boolean;
}

const sideBySide = 8;
const lightSideBySide = 32;
const weightOf = ({ isLight }: Node) => (isLight ? sideBySide / lightSideBySide : 1);

/** Cuts nodes that are in a valid order into groups. A group is one node, or light nodes that do not need each other. */
export function inGroups<T extends Node>(nodes: readonly T[], light: ReadonlySet<string> = new Set()): T[][] {
  const groups: T[][] = [];
  for (const node of nodes) {
    const last = groups.at(-1);
    const goesWith = ({ id }: T) => light.has(id) && light.has(node.id) && !node.needs.includes(id);
    if (last && last.length < lightSideBySide && last.every(goesWith)) last.push(node);
    else groups.push([node]);
  }
  return groups;
}

/**
 * Runs each node after the nodes that it needs, and independent nodes in parallel. The first failure goes to
 * `onFailure` at once, and no more nodes start. It resolves when all started nodes have ended.
 */
export async function runGraph<T extends Node>(
  nodes: readonly T[],
  run: (node: T) => Promise<void>,
  onFailure: (error: unknown, node: T) => void,
): Promise<void> {
  const waitingFor = new Map(nodes.map((node) => [node, new Set(node.needs).size]));
  const dependants = new Map(nodes.map((node): [string, T[]] => [node.id, []]));
  for (const node of nodes) for (const need of new Set(node.needs)) dependants.get(need)?.push(node);

  const ready = nodes.filter((node) => node.needs.length === 0);
  const running = new Set<Promise<void>>();
  let started = 0;
  let load = 0;
  let failed = false;

  async function start(node: T): Promise<void> {
    try {
      await run(node);
    } catch (error) {
      if (!failed) onFailure(error, node);
      failed = true;
      return;
    }
    for (const dependant of dependants.get(node.id) ?? []) {
      const left = (waitingFor.get(dependant) ?? 0) - 1;
      waitingFor.set(dependant, left);
      if (left === 0) ready.push(dependant);
    }
  }

  for (;;) {
    const next = failed || load >= sideBySide ? undefined : ready[started];
    if (next) {
      started++;
      load += weightOf(next);
      const work: Promise<void> = start(next).finally(() => {
        running.delete(work);
        load -= weightOf(next);
      });
      running.add(work);
    } else if (running.size > 0) await Promise.race(running);
    else break;
  }
  const stuck = nodes.find((node) => waitingFor.get(node) !== 0);
  if (!failed && stuck) onFailure(new Error(`${stuck.id} waits for work that cannot run`), stuck);
}

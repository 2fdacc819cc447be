/** An order in which everything follows what it needs, or one cycle as a closed path. */
export type Sorted = { readonly order: string[]; readonly cycle?: undefined } | { readonly cycle: string[] };

/**
 * Sorts ids so that each follows what it needs. Ties keep the given order. Needs outside `ids` are ignored. It does not
 * recurse, so a long chain cannot overflow the stack.
 */
export function sortGraph(ids: Iterable<string>, needsOf: (id: string) => Iterable<string>): Sorted {
  const nodes = new Map<string, GraphNode>();
  for (const id of ids) nodes.set(id, nodes.get(id) ?? { id, rank: nodes.size, waiting: 0, followers: [] });
  for (const node of nodes.values()) {
    for (const need of needsOf(node.id)) if (nodes.get(need)?.followers.push(node)) node.waiting++;
  }

  // A list in rank order is already a heap.
  const ready = [...nodes.values()].filter(({ waiting }) => waiting === 0);
  const order: string[] = [];
  for (let node = takeFirst(ready); node; node = takeFirst(ready)) {
    order.push(node.id);
    for (const follower of node.followers) if (--follower.waiting === 0) insert(ready, follower);
  }
  if (order.length === nodes.size) return { order };

  // Every id that is left needs another id that is left, so this walk must run into a cycle.
  const firstWaiting = (among: Iterable<string>): string => [...among].find((id) => nodes.get(id)?.waiting) as string;
  const walked = new Set<string>();
  let id = firstWaiting(nodes.keys());
  for (; !walked.has(id); id = firstWaiting(needsOf(id))) walked.add(id);
  const path = [...walked];
  return { cycle: [...path.slice(path.indexOf(id)), id] };
}

/** A cycle's path for a message; a very long one loses its middle. */
export function cyclePath(cycle: readonly string[]): string {
  const shown = cycle.length > 50 ? [...cycle.slice(0, 20), `(${cycle.length - 40} more)`, ...cycle.slice(-20)] : cycle;
  return shown.join(' -> ');
}

interface GraphNode {
  readonly id: string;
  readonly rank: number;
  readonly followers: GraphNode[];
  waiting: number;
}

const rankAt = (heap: readonly GraphNode[], index: number): number => heap[index]?.rank ?? Infinity;

function insert(heap: GraphNode[], node: GraphNode): void {
  let index = heap.length;
  for (let parent = (index - 1) >> 1; index > 0 && rankAt(heap, parent) > node.rank; parent = (index - 1) >> 1) {
    heap[index] = heap[parent] as GraphNode;
    index = parent;
  }
  heap[index] = node;
}

function takeFirst(heap: GraphNode[]): GraphNode | undefined {
  const [first] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return first;
  for (let index = 0; ;) {
    const left = 2 * index + 1;
    const child = rankAt(heap, left + 1) < rankAt(heap, left) ? left + 1 : left;
    if (rankAt(heap, child) > last.rank) {
      heap[index] = last;
      return first;
    }
    heap[index] = heap[child] as GraphNode;
    index = child;
  }
}

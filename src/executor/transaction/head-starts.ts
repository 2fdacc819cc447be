import type { Task } from './operation.js';

/** A task, or the part of it that has a head start, as a node of the graph that a run works through. */
export interface Part {
  readonly id: string;
  readonly needs: readonly string[];
  readonly task: Task;
  readonly isHeadStart: boolean;
  readonly isLight?: boolean;
}

/** Everything that the edges lead to from one task. */
function reach(start: string, edges: (id: string) => readonly string[]): Set<string> {
  const found = new Set(edges(start));
  for (const id of found) for (const next of edges(id)) found.add(next);
  return found;
}

/**
 * A run's tasks with their head starts. A head start follows only the preparation of the volumes, and all else that its
 * task waits for comes after it. So a service is stopped only once its data has been copied.
 */
export class HeadStarts {
  readonly parts: readonly Part[];
  /** For each task with a head start, the tasks that it waits for. */
  readonly #heldBack = new Map<Task, ReadonlySet<string>>();
  readonly #times = new Map<string, { readonly start: number; readonly end: number }>();

  constructor(private readonly tasks: readonly Task[]) {
    const byId = new Map(tasks.map((task) => [task.id, task]));
    const isPreparation = (id: string) => byId.get(id)?.kind === 'volume';
    const added = new Map(tasks.map(({ id }): [string, string[]] => [id, []]));
    const early = tasks.flatMap((task): Part[] => {
      if (!task.headStart) return [];
      const id = `:head-start:${task.id}`;
      const earlier = [...reach(task.id, (other) => byId.get(other)?.needs ?? [])];
      const heldBack = new Set(earlier.filter((other) => !isPreparation(other)));
      for (const other of [task.id, ...heldBack]) added.get(other)?.push(id);
      this.#heldBack.set(task, heldBack);
      return [{ id, needs: earlier.filter(isPreparation), task, isHeadStart: true }];
    });
    const whole = tasks.map((task) => {
      const needs = [...task.needs, ...(added.get(task.id) ?? [])];
      return { id: task.id, needs, task, isHeadStart: false, isLight: task.isLight };
    });
    this.parts = [...whole, ...early];
  }

  /** Notes when a part ran, in milliseconds. */
  ran({ id }: Part, start: number, end: number): void {
    this.#times.set(id, { start, end });
  }

  /** The longest time from the first task that was held back to the end of the last that followed, if any was. */
  downtimeSeconds(): number | undefined {
    const followers = (id: string) => this.tasks.flatMap((task) => (task.needs.includes(id) ? task.id : []));
    const timesOf = (ids: Iterable<string>) => [...ids].flatMap((id) => this.#times.get(id) ?? []);
    const spans = [...this.#heldBack].flatMap(([{ id }, heldBack]) => {
      const [before, after] = [timesOf(heldBack), timesOf([id, ...reach(id, followers)])];
      if (before.length === 0) return [];
      return Math.max(...after.map(({ end }) => end)) - Math.min(...before.map(({ start }) => start));
    });
    return spans.length === 0 ? undefined : Math.round(Math.max(...spans)) / 1000;
  }
}

import type { Entry } from '../../manifest/model.js';
import { overlap } from '../../system/paths.js';
import type { Task } from '../transaction/operation.js';
import type { Assessment } from './assessment.js';

/** The plan's graph cut down to the entries that change here, with the edges that real paths add. */
export class WorkGraph {
  /** For each entry, the changing entries that it follows, directly or through entries that do not change. */
  readonly #follows = new Map<string, ReadonlySet<string>>();
  readonly #waves = new Map<string, number>();

  /** The entries are in the order in which they were compared with the machine. */
  constructor(entries: readonly Entry[], assessments: ReadonlyMap<string, Assessment>) {
    const changes = (id: string) => assessments.get(id)?.change !== undefined;
    const earlier = new Map<Entry['kind'], string[]>();
    const touch = (first: string, second: string) =>
      assessments.get(first)?.paths?.some((a) => assessments.get(second)?.paths?.some((b) => overlap(a, b)));

    for (const { id, kind, needs } of entries) {
      const follows = new Set(needs.flatMap((need) => (changes(need) ? need : [...(this.#follows.get(need) ?? [])])));
      if (changes(id) && assessments.get(id)?.paths) {
        // Each kind orders its own entries.
        for (const [otherKind, others] of earlier) {
          if (otherKind !== kind) for (const other of others) if (touch(id, other)) follows.add(other);
        }
        if (!earlier.get(kind)?.push(id)) earlier.set(kind, [id]);
      }
      let wave = 0;
      for (const other of follows) {
        wave = Math.max(wave, this.waveOf(other) + (assessments.get(other)?.sharesTask ? 0 : 1));
      }
      this.#follows.set(id, follows);
      this.#waves.set(id, wave);
    }
  }

  /**
   * An entry's wave. No directory or command has to run between the keys of one wave, so they can share one rewrite of
   * their store.
   */
  waveOf(id: string): number {
    return this.#waves.get(id) ?? 0;
  }

  /** Gives tasks the edges of their entries. */
  connect(tasks: readonly Task[]): Task[] {
    // An entry's dependants wait for its first task. If a key has a second task, that one only removes a source that it
    // shares.
    const taskOf = new Map<string, string>();
    for (const task of tasks) for (const entry of task.entries) if (!taskOf.has(entry)) taskOf.set(entry, task.id);
    return tasks.map((task) => {
      const followed = task.entries.flatMap((entry) => [...(this.#follows.get(entry) ?? [])]);
      const needs = new Set([...task.needs, ...followed.flatMap((entry) => taskOf.get(entry) ?? [])]);
      needs.delete(task.id);
      return { ...task, needs: [...needs] };
    });
  }
}

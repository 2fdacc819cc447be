import { invalid, refused } from '../../errors/error.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { Members } from '../../formats/format.js';
import { matchedPart } from '../../manifest/key-rules.js';
import type { KeyLocation, KeyPath, PatternStep, ResolvedPlan, StoreSettings } from '../../manifest/model.js';
import { fileOf, locate, type Place } from '../../stores/index.js';
import { listItems } from '../../stores/list-items.js';
import type { ContainerFinder } from '../containers.js';
import { containerAt, containerId } from '../content.js';
import { embeddedSteps, isDecodingStep, outerKeyOf } from '../embedded.js';
import type { MatchedNames, NamedPlace, Slot } from '../model.js';

/** What a pattern is matched against. */
export interface Surroundings {
  readonly plan: ResolvedPlan;
  readonly view: MachineView;
  readonly containers: ContainerFinder;
  /** The destinations of earlier keys. A store does not list an item that the run has yet to write. */
  written(): Iterable<NamedPlace>;
}

type Step = string | PatternStep;

/** A place's `key` and `within` as one path. */
export function pathOf(location: KeyLocation): Step[] {
  const { key, within = [] } = location.pattern ?? location;
  return [...key, ...embeddedSteps(location).slice(0, 1), ...within];
}

/** The name that an `each` step has in a match. */
export const nameIn = (names: MatchedNames, { each = '', prefix = '', suffix = '' }: PatternStep): string =>
  `${prefix}${names.get(each)}${suffix}`;

/** Finds what the `each` steps of one place match, once the earlier keys are written. */
export class PatternWalk {
  readonly #settings: StoreSettings;
  readonly #members = new Map<Slot, Members | undefined>();
  #items: Promise<Map<string, Set<string>>> | undefined;

  constructor(
    private readonly location: KeyLocation,
    private readonly surroundings: Surroundings,
    private readonly steps: readonly Step[] = pathOf(location),
  ) {
    this.#settings = surroundings.plan.stores.get(location.store) as StoreSettings;
  }

  /** Calls `visit` for each match, until it gives true. The value at the end of a matched path may be absent. */
  async each(given: MatchedNames, visit: (names: MatchedNames) => boolean | Promise<boolean>): Promise<boolean> {
    const isOpen = (step: Step): boolean => typeof step !== 'string' && !!step.each && !given.has(step.each);
    const [first, last] = [this.steps.findIndex(isOpen), this.steps.findLastIndex(isOpen)];
    if (first < 0) return visit(given);
    const follow = async (path: KeyPath, names: MatchedNames): Promise<boolean> => {
      const step = this.steps[path.length];
      if (step === undefined || (typeof step !== 'string' && step.each === undefined)) {
        if (path.length > last) return visit(names);
        const hint = 'Put the `each` before the `expr`, or give the source an `each` of the same name.';
        throw invalid('INVALID_PATTERN', 'the members of a computed name cannot be matched', hint);
      }
      if (typeof step === 'string' || !isOpen(step)) {
        const name = typeof step === 'string' ? step : nameIn(names, step);
        // A path such as [{ each: a }, b] passes over the members that cannot have a `b`.
        const isAfterMatch =
          path.length > first && (this.#isMatched(path.length - 1) || isDecodingStep(path.at(-1) ?? ''));
        if (isAfterMatch && !isDecodingStep(name) && !(await this.#mayHave(path, name))) return false;
        return follow([...path, name], names);
      }
      const members = await this.#membersAt(path);
      for (const name of members?.names ?? []) {
        const part = matchedPart(step, name);
        if (part === undefined) continue;
        if (isDecodingStep(name)) throw unusableName(name);
        const matched = members?.isList && part === name ? BigInt(name) : part;
        if (await follow([...path, name], new Map(names).set(step.each ?? '', matched))) return true;
      }
      return false;
    };
    return follow([], given);
  }

  #isMatched(index: number): boolean {
    return typeof this.steps[index] !== 'string';
  }

  async #mayHave(path: KeyPath, name: string): Promise<boolean> {
    const members = await this.#membersAt(path, false);
    return members !== undefined && (!members.isList || /^\d+$/.test(name));
  }

  async #membersAt(path: KeyPath, remember = true): Promise<Members | undefined> {
    const outer = outerKeyOf(path);
    const { container, key } = this.#locate(outer.length > 0 ? outer : ['any']);
    const isDocument = key.length > 0 && (outer.length > 0 || container.medium !== 'defaults');
    if (!isDocument && outer === path) {
      const names = (await (this.#items ??= this.#listItems())).get(JSON.stringify(path));
      return names && { names: [...names], isList: false };
    }
    const { open } = await this.surroundings.containers.reach(container);
    // A dconf store begins at a folder inside its container.
    const slot = outer.length > 0 ? open.slotAt([...key, ...path.slice(outer.length)]) : open.root.at(key.slice(0, -1));
    if (this.#members.has(slot)) return this.#members.get(slot);
    const members = slot.membersIn((await open.read()).document);
    if (remember) this.#members.set(slot, members);
    return members;
  }

  #locate(key: KeyPath): Place {
    const { plan, view } = this.surroundings;
    return locate(key, this.#settings, plan.defaults, view);
  }

  /** The names under each beginning of the keys, for a store that keeps each value in a container of its own. */
  async #listItems(): Promise<Map<string, Set<string>>> {
    const { view, containers, plan } = this.surroundings;
    const named = this.#locate(['any']).container;
    const { open } = await containers.reach(named);
    // Reading locks the store, and refuses if its drive is away.
    if (fileOf(named) !== undefined) await open.read();
    const [first = ''] = this.steps;
    const mayMatch = (name: string) => typeof first !== 'string' && matchedPart(first, name) !== undefined;
    const isGone = fileOf(named) !== undefined && open.now === undefined;
    const keys = isGone ? [] : await listItems(containerAt(named, open.now), plan, view, mayMatch);
    for (const { location, located } of this.surroundings.written()) {
      const isHere = location.store === this.location.store || location.key.length === 1;
      if (isHere && containerId(this.#locate(location.key).container) === containerId(located.container)) {
        keys.push(location.key);
      }
    }
    const names = new Map<string, Set<string>>();
    for (const key of keys) {
      for (const [length, name] of key.entries()) {
        const id = JSON.stringify(key.slice(0, length));
        names.set(id, (names.get(id) ?? new Set<string>()).add(name));
      }
    }
    return names;
  }
}

/** The refusal of a name from the data that decamp would take for a step of its own. */
export function unusableName(name: string) {
  const hint = 'Rename it by hand, or leave it out with a `prefix` or a `where`.';
  return refused('INCOMPATIBLE_KEY', `a key cannot have the name ${JSON.stringify(name)}`, hint);
}

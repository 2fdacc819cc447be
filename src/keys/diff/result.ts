// The stores as a run will leave them. The keys are compared with these too, to prove that a second run changes nothing.
import { type DecampError, type Problem, refused } from '../../errors/error.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import { type ConditionData, conditionPath } from '../../executor/changes/conditions.js';
import type { KeyChange } from '../../executor/results.js';
import { actionOf } from '../../manifest/key-rules.js';
import type { KeyEntry } from '../../manifest/model.js';
import type { Container } from '../../stores/index.js';
import { holds } from '../../system/paths.js';
import type { ContainerFinder, Reached } from '../containers.js';
import type { Content } from '../content.js';
import { OpenContainer } from '../model.js';
import type { Outcome } from './edits.js';

/** Finds containers with the content that the run gives them. It reads nothing that the run has read already. */
export class ResultingContainers implements ContainerFinder {
  readonly #contents: ReadonlyMap<OpenContainer, Content>;
  readonly #opened = new Map<OpenContainer, OpenContainer>();

  constructor(
    private readonly before: ContainerFinder,
    outcomes: readonly Outcome[],
  ) {
    this.#contents = new Map(outcomes.map(({ open, after }) => [open, after]));
  }

  async reach(named: Container): Promise<Reached> {
    const { open: old, container } = await this.before.reach(named);
    const load = async () => (this.#contents.has(old) ? this.#contents.get(old) : (await old.read()).content);
    const open = this.#opened.get(old) ?? new OpenContainer(old.named, old.now, old.parse, load);
    this.#opened.set(old, open);
    return { open, container };
  }
}

/** The refusal of a key for which a second run would make a change, or would fail. */
export function notIdempotent(entry: KeyEntry, again: KeyChange | Problem): DecampError {
  const what = 'places' in again ? `change ${again.places[0]?.place} again` : `be refused: ${again.message}`;
  const guard = `guard it with a version in the same store: give it \`when: stored("version") == 1\`, and add a key "version" with the same \`when\` and \`value: 2\``;
  const example = actionOf(entry) === 'move' ? '!name.startsWith("new.")' : 'type(value) == string';
  return refused(
    'NOT_IDEMPOTENT',
    `applying twice must change nothing, but a second run would ${what}`,
    `Add a \`where\` that only the old form meets, such as \`where: '${example}'\`. Or ${guard}.`,
  );
}

/** What conditions see once the run's files are written and deleted, and its directories have moved. */
export function dataAfter(
  outcomes: readonly Outcome[],
  view: MachineView,
  stored: ConditionData['stored'],
): ConditionData {
  function pathExists(written: string): boolean {
    const { path, now } = view.overlay.resolve(conditionPath(written, view.home));
    const files = outcomes.flatMap(({ container, after }) =>
      container.medium === 'file' ? { at: container.path, after } : [],
    );
    if (files.some(({ at, after }) => after !== undefined && holds(path, at))) return true;
    return !files.some(({ at }) => at === path) && now !== undefined && view.system.files.stat(now) !== undefined;
  }
  return { stored, pathExists };
}

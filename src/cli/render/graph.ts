import type { Plan, PlanOperation as Operation } from '../../index.js';
import { groupBy } from './changes.js';
import { printable, shellWord } from './escape.js';
import { count, grouped } from './quantities.js';
import type { Style } from './style.js';

type Shape = 'directory' | 'key' | 'removal' | 'command';

/** One operation, or a group of similar ones. All its text is safe to print. */
interface Node {
  readonly title: string;
  readonly op: string;
  /** The parts of the label. A graph puts each one on its own line. */
  readonly detail: readonly string[];
  readonly shape: Shape;
  /** The step that it belongs to. Nodes in the same step do not depend on each other. */
  readonly step: number;
  readonly needs: readonly number[];
}

/**
 * A larger graph is unreadable, and Mermaid will not draw it. Above this size, the keys of one store and step become
 * one node.
 */
const readableOperations = 100;

function nodesOf({ operations }: Plan): Node[] {
  const steps = stepsOf(operations);
  const stepOf = ({ id }: Operation): number => steps.get(id) ?? 1;
  const groupOf = (operation: Operation): string =>
    operations.length > readableOperations && 'store' in operation.with
      ? `many ${stepOf(operation)} ${operation.op} ${operation.with.store}`
      : `one ${operation.id}`;
  const groups = groupBy(
    operations.toSorted((first, second) => stepOf(first) - stepOf(second)),
    groupOf,
  );
  const indexes = new Map(groups.flatMap((group, index) => group.map(({ id }) => [id, index] as const)));

  return groups.map((group) => {
    const [first] = group;
    const { shape, title = first.id, detail } = describe(first);
    const many = group.length > 1 && 'store' in first.with ? `in ${first.with.store}` : undefined;
    return {
      title: many ? count(group.length, 'key') : printable(title),
      op: first.op,
      detail: (many ? [many] : detail).map(printable),
      shape,
      step: stepOf(first),
      needs: [...new Set(group.flatMap(({ needs }) => needs.flatMap((id) => indexes.get(id) ?? [])))],
    };
  });
}

/**
 * For each operation, the length of the longest chain of dependencies that ends in it. A chain may be too long for
 * recursion.
 */
function stepsOf(operations: readonly Operation[]): Map<string, number> {
  const byId = new Map(operations.map((operation) => [operation.id, operation]));
  const steps = new Map<string, number>();
  const stack = [...operations];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const waiting = top.needs.filter((id) => !steps.has(id)).flatMap((id) => byId.get(id) ?? []);
    for (const operation of waiting) stack.push(operation);
    if (waiting.length > 0) continue;
    steps.set(top.id, 1 + top.needs.reduce((latest, id) => Math.max(latest, steps.get(id) ?? 0), 0));
    stack.pop();
  }
  return steps;
}

const placeOf = ({ store, key }: { store: string; key: readonly string[] }): string => `${store}:${key.join('.')}`;

function describe(operation: Operation): { shape: Shape; title?: string; detail: string[] } {
  switch (operation.op) {
    case 'runCommand':
      return { shape: 'command', detail: [operation.with.run.map(shellWord).join(' ')] };
    case 'removeSource':
      return { shape: 'removal', title: placeOf(operation.with), detail: [] };
    case 'setKey':
    case 'changeKey':
    case 'removeKey':
      return { shape: 'key', detail: [placeOf(operation.with)] };
    case 'writeKey':
    case 'declareKey': {
      const { from, combine = {} } = operation.with;
      const sources = from?.map(placeOf).join(' or ') ?? Object.values(combine).map(placeOf).join(' + ');
      return { shape: 'key', detail: sources ? [sources, `-> ${placeOf(operation.with)}`] : [placeOf(operation.with)] };
    }
    default: {
      const { path, type, name, volume, as = operation.id, to, state, match, exclude } = operation.with;
      const arrow = state === 'local' ? '<-' : '->';
      const destination = to ?? (volume && `${volume}:${as}`);
      const globs = match
        ? [`matching ${match.join(', ')}${exclude?.length ? ` but not ${exclude.join(', ')}` : ''}`]
        : [];
      return {
        shape: 'directory',
        detail: [path ?? `${type} ${name}`, ...globs, ...(destination ? [`${arrow} ${destination}`] : [])],
      };
    }
  }
}

/** The plan as steps, each of which waits for earlier ones only. */
export function planLines(style: Style, plan: Plan): string[] {
  const nodes = nodesOf(plan);
  const steps = groupBy(nodes, ({ step }) => String(step));
  const nodeLines = ({ title, op, detail, needs }: Node): string[] => [
    `  ${style.cyan(op)} ${style.bold(title)}`,
    ...(detail.length > 0 ? style.wrap(detail.join(' '), '      ') : []),
    ...(needs.length > 0 ? style.wrap(style.dim(`needs ${titlesOf(nodes, needs)}`), '      ') : []),
  ];
  return [
    ...steps.flatMap((step) => [style.bold(`Step ${step[0].step}`), ...step.flatMap(nodeLines), '']),
    `${style.bold('Plan:')} ${count(plan.operations.length, 'operation')} in ${count(steps.length, 'step')}.`,
  ];
}

function titlesOf(nodes: readonly Node[], needs: readonly number[]): string {
  const shown = needs.slice(0, 8).map((index) => nodes[index]?.title);
  return shown.join(', ') + (needs.length > shown.length ? ` and ${grouped(needs.length - shown.length)} more` : '');
}

function labelOf({ title, op, detail }: Node): string[] {
  const shortened = (text: string): string => ([...text].length > 48 ? `${[...text].slice(0, 45).join('')}...` : text);
  return [`${op} ${title}`, ...detail].map(shortened);
}

/** The graph's arrows. If C needs A and B, and B needs A, the arrow from A to C is left out. */
function edgesOf(nodes: readonly Node[]): [string, string][] {
  return nodes.flatMap(({ needs }, index) => {
    const implied = new Set(needs.flatMap((need) => nodes[need]?.needs ?? []));
    return needs.filter((need) => !implied.has(need)).map((need): [string, string] => [`n${need}`, `n${index}`]);
  });
}

/** The plan as a Mermaid flowchart. Nodes are numbered, so a name appears only inside a quoted label. */
export function planMermaid(plan: Plan): string[] {
  const brackets = { directory: ['[(', ')]'], key: ['(', ')'], removal: ['([', '])'], command: ['[[', ']]'] } as const;
  // Mermaid decodes entities first, and then looks for formulas and icons. Escaping cannot stop that, but a zero-width
  // space does.
  const escape = (text: string): string =>
    text.replace(/\$(?=\$)|:(?=fa-)/g, '$&\u200b').replace(/["#%&*;<>\\`\u200b]/g, (sign) => `#${sign.charCodeAt(0)};`);
  const nodes = nodesOf(plan);
  return [
    'flowchart LR',
    ...nodes.map((node, index) => {
      const [open, close] = brackets[node.shape];
      return `  n${index}${open}"${labelOf(node).map(escape).join('<br>')}"${close}`;
    }),
    ...edgesOf(nodes).map(([from, to]) => `  ${from} --> ${to}`),
  ];
}

/** The plan in Graphviz's language. */
export function planDot(plan: Plan): string[] {
  const looks = {
    directory: 'shape=folder',
    key: 'shape=box, style=rounded',
    removal: 'shape=box, style="rounded,dashed"',
    command: 'shape=component',
  };
  const escape = (text: string): string => text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  const nodes = nodesOf(plan);
  return [
    'digraph plan {',
    '  rankdir=LR;',
    '  node [fontname="Helvetica", fontsize=11, margin="0.15,0.1"];',
    ...nodes.map(
      (node, index) => `  n${index} [${looks[node.shape]}, label="${labelOf(node).map(escape).join('\\n')}"];`,
    ),
    ...edgesOf(nodes).map(([from, to]) => `  ${from} -> ${to};`),
    '}',
  ];
}

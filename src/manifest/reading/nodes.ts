import { limits } from '../limits.js';

/** A manifest as written, before the schema says what each scalar means. `at` is an offset into its text. */
export type ManifestNode = Scalar | List | Mapping;

/** A scalar with the text that was typed, so that `2.10` and `007` can stay text. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly at: number;
  readonly value: string | number | boolean | null;
  readonly text: string;
}

/** A sequence. */
export interface List {
  readonly kind: 'list';
  readonly at: number;
  readonly items: readonly ManifestNode[];
}

/** A mapping, with the offset of each name. */
export interface Mapping {
  readonly kind: 'mapping';
  readonly at: number;
  readonly members: ReadonlyMap<string, { readonly at: number; readonly node: ManifestNode }>;
}

/** The names and list indexes that lead to a field. */
export type FieldPath = readonly (string | number)[];

/** Follows a path as far as it exists in the text. An index is skipped where a single item was written for a list. */
export function locateNode(root: ManifestNode, path: FieldPath, part: 'name' | 'value'): { at: number; field: string } {
  let [node, nameAt, field] = [root, root.at, ''];
  for (const step of path) {
    if (node.kind === 'list') {
      node = node.items[Number(step)] ?? node;
      [nameAt, field] = [node.at, `${field}[${step}]`];
    } else if (typeof step === 'string') {
      const member = node.kind === 'mapping' ? node.members.get(step) : undefined;
      field += field ? `.${step}` : step;
      if (!member) return { at: nameAt, field };
      [node, nameAt] = [member.node, member.at];
    }
  }
  return { at: part === 'name' || node.kind === 'mapping' ? nameAt : node.at, field };
}

/** The nodes of a manifest given in code. `reject` must throw. */
export function nodeOf(
  value: unknown,
  reject: (path: FieldPath, message: string) => never,
  path: FieldPath = [],
): ManifestNode {
  if (path.length > limits.nesting) reject(path.slice(0, 3), `it nests more than ${limits.nesting} levels deep`);
  if (value === null || value === undefined) return { kind: 'scalar', at: 0, value: null, text: '' };
  if (typeof value === 'bigint') return { kind: 'scalar', at: 0, value: Number(value), text: String(value) };
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return { kind: 'scalar', at: 0, value, text: String(value) };
  }
  const inner = (item: unknown, step: string | number): ManifestNode => nodeOf(item, reject, [...path, step]);
  if (Array.isArray(value)) return { kind: 'list', at: 0, items: Array.from(value, inner) };
  const type = Object.prototype.toString.call(value).slice(8, -1);
  if (type !== 'Object' && type !== 'Module') reject(path, `a manifest holds only JSON data, not a ${type}`);
  const defined = Object.entries(value).filter(([, item]) => item !== undefined);
  const members = new Map(defined.map(([name, item]) => [name, { at: 0, node: inner(item, name) }]));
  return { kind: 'mapping', at: 0, members };
}

import { exactJsonOf } from '../set-value.js';
import type { Mapping, ManifestNode, Scalar } from './nodes.js';

/** The parts of JSON Schema that the manifest's schema uses. */
export interface SchemaShape {
  readonly type?: string;
  readonly enum?: readonly string[];
  readonly anyOf?: readonly SchemaShape[];
  readonly items?: SchemaShape;
  readonly properties?: Readonly<Record<string, SchemaShape>>;
  readonly additionalProperties?: SchemaShape | false;
  readonly patternErrorMessage?: string;
}

const booleans = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);
const decimal = /^[+-]?\d[\d_]*(\.\d+)?(e[+-]?\d+)?$/i;

/**
 * Converts each scalar to the type that the schema expects. One that does not fit is left for the validator to reject.
 */
export function coerce(node: ManifestNode, shape: SchemaShape): unknown {
  if (shape.anyOf) return coerce(node, branchFor(node, shape.anyOf) ?? {});
  if (node.kind === 'scalar') return scalar(node, shape);
  if (node.kind === 'list') return node.items.map((item) => coerce(item, shape.items ?? {}));
  return mapping(node, shape);
}

function branchFor(node: ManifestNode, branches: readonly SchemaShape[]): SchemaShape | undefined {
  const ofType = (type: string): SchemaShape | undefined => branches.find((branch) => branch.type === type);
  if (node.kind !== 'scalar') return ofType(node.kind === 'list' ? 'array' : 'object');
  return (decimal.test(node.text.trim()) && ofType('number')) || ofType('string');
}

function scalar({ value, text }: Scalar, shape: SchemaShape): unknown {
  const word = text.trim().toLowerCase();
  switch (shape.type) {
    case 'string':
      return shape.enum?.find((choice) => choice.toLowerCase() === word) ?? text;
    case 'boolean':
      return booleans.get(word) ?? value;
    case 'integer':
    case 'number':
      return decimal.test(word) ? Number(word.replaceAll('_', '')) : value;
    case 'object':
      return value ?? {};
    default:
      // JSON, and so a plan, has no infinity.
      return typeof value === 'number' && !Number.isFinite(value) ? text : value;
  }
}

function mapping({ members }: Mapping, { properties, additionalProperties }: SchemaShape): object {
  const fields: [string, unknown][] = [];
  for (const [name, { node }] of members) {
    const known = properties && Object.hasOwn(properties, name) ? properties[name] : undefined;
    if (properties && !known) fields.push([name, null]);
    else if (known && name === 'value') {
      const type = members.get('type')?.node;
      const asText = type?.kind === 'scalar' && type.text.toLowerCase() === 'string';
      if (node.kind !== 'scalar' || node.value !== null || node.text !== '')
        fields.push([name, exactJsonOf(node, asText)]);
    } else if (!known || !isLeftOut(name, node, known)) {
      fields.push([name, coerce(node, known ?? (additionalProperties || {}))]);
    }
  }
  // Unlike an assignment, this makes "__proto__" an ordinary name.
  return Object.fromEntries(fields);
}

/** An empty field counts as absent. But `path: ~` means the home, and a key may well be called "null". */
function isLeftOut(name: string, node: ManifestNode, shape: SchemaShape): boolean {
  if (node.kind !== 'scalar' || node.value !== null || name === 'keychain') return false;
  // Without its `where`, a rule would change or remove every value.
  if (name === 'where') return false;
  if (name === 'key' || name === 'within') return node.text === '';
  return !(node.text === '~' && shape.type === 'string' && ['path', 'directory', 'cwd', 'file'].includes(name));
}

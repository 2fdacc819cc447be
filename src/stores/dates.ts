// JSON has no dates, so a date is kept as RFC 3339 text. A schema marks such text with `format: date-time`.
import { instantText, parseInstant } from '../formats/scalars.js';
import { Instant, isArray, isObject, type Value } from '../values/value.js';

type Schema = Readonly<Record<string, unknown>>;

const isSchema = (candidate: unknown): candidate is Schema => typeof candidate === 'object' && candidate !== null;

/** Whether a format has a type for dates. */
export const keepsDates = (format: string): boolean => ['plist', 'toml', 'yaml'].includes(format);

/** Keeps a key of the type `date` in any other format. */
export const dateAsText = {
  decode: async (stored: Value) => withDates(stored, { format: 'date-time' }),
  encode: async (value: Value) => withDatesAsText(value, { format: 'date-time' }),
};

/** Turns the texts that a schema marks as dates into dates. */
export const withDates = (value: Value, schema: Schema | undefined): Value =>
  mapMarked(value, schema, (marked) => (typeof marked === 'string' && parseInstant(marked)) || marked);

/** Turns the dates that a schema marks into texts. */
export const withDatesAsText = (value: Value, schema: Schema | undefined): Value =>
  mapMarked(value, schema, (marked) => (marked instanceof Instant ? instantText(marked) : marked));

function mapMarked(whole: Value, root: Schema | undefined, convert: (value: Value) => Value): Value {
  function visit(value: Value, candidates: readonly unknown[]): Value {
    const schemas = withAlternatives(candidates, root);
    if (schemas.length === 0) return value;
    const inner = (item: Value, step: string | number) =>
      visit(
        item,
        schemas.flatMap((schema) => schemasAt(schema, step)),
      );
    if (isArray(value)) return value.map(inner);
    if (isObject(value)) return new Map([...value].map(([name, item]) => [name, inner(item, name)]));
    return schemas.some(({ format }) => format === 'date-time') ? convert(value) : value;
  }
  return visit(whole, [root]);
}

/** The schemas, with those that they refer to or offer as alternatives. */
function withAlternatives(candidates: readonly unknown[], root: Schema | undefined): Schema[] {
  const schemas = new Set(candidates.filter(isSchema));
  for (const { $ref, anyOf, oneOf, allOf } of schemas) {
    for (const other of [referredTo($ref, root), anyOf, oneOf, allOf].flat()) if (isSchema(other)) schemas.add(other);
  }
  return [...schemas];
}

function referredTo(reference: unknown, root: Schema | undefined): unknown {
  if (typeof reference !== 'string' || !/^#(\/|$)/.test(reference)) return undefined;
  const names = reference.split('/').slice(1);
  const unescaped = names.map((name) => decodeURIComponent(name).replaceAll('~1', '/').replaceAll('~0', '~'));
  return unescaped.reduce<unknown>((part, name) => (isSchema(part) ? part[name] : undefined), root);
}

function schemasAt(schema: Schema, step: string | number): unknown[] {
  const { prefixItems, items, properties, patternProperties, additionalProperties } = schema;
  if (typeof step === 'number') return [(Array.isArray(prefixItems) ? prefixItems[step] : undefined) ?? items];
  const named = [
    ...(isSchema(properties) && Object.hasOwn(properties, step) ? [properties[step]] : []),
    ...Object.entries(patternProperties ?? {}).flatMap(([pattern, each]) =>
      new RegExp(pattern, 'u').test(step) ? [each] : [],
    ),
  ];
  return named.length > 0 ? named : [additionalProperties];
}

// The validator that ajv compiles is half a megabyte of code, and loading it takes longer than the rest of a start.
// So a valid manifest is recognised here, and the validator is loaded only to explain what is wrong with any other.

type Schema = Readonly<Record<string, unknown>>;
type Rule = (value: never, limit: never, schema: Schema) => boolean;

const kindOf = (value: unknown) => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

const patterns = new Map<string, RegExp>();

function matches(text: string, pattern: string): boolean {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern, 'u'));
  return patterns.get(pattern)?.test(text) ?? false;
}

/** The schemas that name a member, by its name or by a pattern. */
function schemasNaming(name: string, { properties = {}, patternProperties = {} }: Schema): unknown[] {
  const byPattern = Object.entries(patternProperties as Schema).filter(([pattern]) => matches(name, pattern));
  const byName = Object.hasOwn(properties as Schema, name) ? [(properties as Schema)[name]] : [];
  return [...byName, ...byPattern.map(([, schema]) => schema)];
}

const membersFit = (value: Schema, _: unknown, schema: Schema) =>
  Object.entries(value).every(([name, member]) =>
    schemasNaming(name, schema).every((each) => fitsSchema(member, each)),
  );

/** Each keyword, with the kind of value that it concerns. */
const rules: Readonly<Record<string, readonly [kind: string | undefined, Rule]>> = {
  type: [
    undefined,
    (value: unknown, type: string) =>
      type === 'integer'
        ? Number.isInteger(value)
        : kindOf(value) === type && (type !== 'number' || Number.isFinite(value)),
  ],
  const: [undefined, (value: unknown, only: unknown) => value === only],
  enum: [undefined, (value: unknown, choices: unknown[]) => choices.includes(value)],
  anyOf: [undefined, (value: unknown, choices: unknown[]) => choices.some((each) => fitsSchema(value, each))],
  patternErrorMessage: [undefined, () => true],
  minimum: ['number', (value: number, limit: number) => value >= limit],
  exclusiveMinimum: ['number', (value: number, limit: number) => value > limit],
  maximum: ['number', (value: number, limit: number) => value <= limit],
  minLength: ['string', (value: string, limit: number) => value.length >= limit],
  pattern: ['string', matches],
  minItems: ['array', (value: unknown[], limit: number) => value.length >= limit],
  maxItems: ['array', (value: unknown[], limit: number) => value.length <= limit],
  items: ['array', (value: unknown[], items: unknown) => value.every((item) => fitsSchema(item, items))],
  required: ['object', (value: Schema, names: string[]) => names.every((name) => value[name] !== undefined)],
  minProperties: ['object', (value: Schema, limit: number) => Object.keys(value).length >= limit],
  maxProperties: ['object', (value: Schema, limit: number) => Object.keys(value).length <= limit],
  propertyNames: [
    'object',
    (value: Schema, names: unknown) => Object.keys(value).every((name) => fitsSchema(name, names)),
  ],
  properties: ['object', membersFit],
  patternProperties: [
    'object',
    (value: Schema, _: unknown, schema: Schema) => 'properties' in schema || membersFit(value, _, schema),
  ],
  additionalProperties: [
    'object',
    (value: Schema, others: unknown, schema: Schema) =>
      Object.entries(value).every(
        ([name, member]) => schemasNaming(name, schema).length > 0 || fitsSchema(member, others),
      ),
  ],
};

/** Whether a value is certain to meet a JSON Schema. A keyword that is unknown here makes the answer false. */
export function fitsSchema(value: unknown, schema: unknown): boolean {
  if (typeof schema === 'boolean') return schema;
  const kind = kindOf(value);
  for (const keyword in schema as Schema) {
    const rule = rules[keyword];
    if (!rule) return false;
    if ((rule[0] ?? kind) === kind && !rule[1](value as never, (schema as Schema)[keyword] as never, schema as Schema))
      return false;
  }
  return true;
}

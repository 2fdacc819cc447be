// Converts the short forms that a manifest allows into the model's one form. If a required field is missing, the schema
// has already reported it. It gets an empty value here, so that the other checks can go on.
import { mapValues } from './fields.js';
import type {
  CommandEntry,
  Defaults,
  DirectoryEntry,
  Encryption,
  KeyEntry,
  KeyMaterial,
  KeySource,
  PatternStep,
  Security,
  StoreSettings,
} from './model.js';
import { valueFields } from './set-value.js';
import type {
  WrittenCommand,
  WrittenDefaults,
  WrittenDirectory,
  WrittenEncryption,
  WrittenKey,
  WrittenSource,
  WrittenStore,
} from './written.generated.js';

const secondsPer: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600 };

/** Turns a single item into a list. */
export const listOf = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

function withKeyMaterial<T extends WrittenEncryption>({
  keyMaterial,
  ...rest
}: T): Omit<T, 'keyMaterial'> & Encryption {
  const material = (keyMaterial === 'keychain' ? { keychain: {} } : keyMaterial) as KeyMaterial | undefined;
  return { ...rest, ...(material && { keyMaterial: material }) };
}

function securityField(written: WrittenSource['security']): { security?: Security } {
  if (written === undefined) return {};
  return { security: typeof written === 'string' ? { type: written } : withKeyMaterial(written) };
}

/** The fields that all entries have. Texts are trimmed, because a YAML block scalar ends in a line break. */
function common(id: string, { needs, when, description }: WrittenDirectory | WrittenKey | WrittenCommand) {
  return {
    id,
    needs: listOf(needs),
    ...(when !== undefined && { when: when.trim() }),
    ...(description !== undefined && { description: description.trim() }),
  };
}

/** The `defaults` block in the model's form. */
export function normaliseDefaults({ encryption, security, ...rest }: WrittenDefaults): Defaults {
  return { ...rest, ...securityField(security), ...(encryption && { encryption: withKeyMaterial(encryption) }) };
}

/** A store in the model's form. */
export function normaliseStore({ security, ...store }: WrittenStore): StoreSettings {
  return { ...withKeyMaterial(store), ...securityField(security), type: store.type ?? '' };
}

/** A directory in the model's form. */
export function normaliseDirectory(id: string, written: WrittenDirectory): DirectoryEntry {
  const { allowLoss, state = 'linked', name, match, exclude, ...rest } = written;
  return {
    ...rest,
    ...common(id, written),
    kind: 'directory',
    state,
    // Nobody who writes ".npm" means "~/..npm".
    ...(name !== undefined && { name: written.type === 'dotFolder' ? name.replace(/^\.(?=[^./])/, '') : name }),
    ...(match !== undefined && { match: listOf(match) }),
    ...(exclude !== undefined && { exclude: listOf(exclude) }),
    ...(allowLoss && { allowLoss: [...new Set(listOf(allowLoss))].sort() }),
  };
}

/** A step as people see it, and as the plan compares places. */
const stepText = (step: string | PatternStep): string =>
  typeof step === 'string' ? step : `${step.prefix ?? ''}<${step.each ?? 'computed'}>${step.suffix ?? ''}`;

function location(id: string, { store = '', key = id.replaceAll('${', () => '$${'), ...written }: WrittenSource) {
  const { security, within, serializer = within === undefined ? undefined : 'json', ...rest } = written;
  const steps = {
    key: listOf<string | PatternStep>(key),
    ...(within !== undefined && { within: listOf<string | PatternStep>(within) }),
  };
  const isPattern = [...steps.key, ...(steps.within ?? [])].some((step) => typeof step !== 'string');
  const builtIn = ['json', 'plist', 'data', 'text'].find((name) => name === serializer?.toLowerCase());
  return {
    ...rest,
    store,
    key: steps.key.map(stepText),
    ...(steps.within && { within: steps.within.map(stepText) }),
    ...(isPattern && { pattern: steps }),
    ...(serializer !== undefined && { serializer: builtIn ?? serializer }),
    ...securityField(security),
  } satisfies KeySource;
}

/** A key in the model's form. */
export function normaliseKey(id: string, written: WrittenKey, catalog: string | undefined): KeyEntry {
  const { from, combine, transform, value, where, availability, ...rest } = written;
  const source = (each: WrittenSource): KeySource => location(id, each);
  return {
    ...location(id, rest),
    ...common(id, written),
    kind: 'key',
    ...(from && { from: listOf(from).map(source) }),
    ...(combine && { combine: mapValues(combine, source) }),
    ...(transform !== undefined && { transform: transform.trim() }),
    ...(typeof value === 'string' && valueFields(value)),
    ...(where !== undefined && { where: where.trim() }),
    ...(availability && { availability: Array.isArray(availability) ? availability.toSorted() : availability }),
    ...(catalog !== undefined && { catalog }),
  };
}

/** A command in the model's form. */
export function normaliseCommand(id: string, written: WrittenCommand): CommandEntry {
  const { before, timeout, retryDelay, run = [], ...rest } = written;
  const seconds = (time: string | number) =>
    typeof time === 'string' ? parseFloat(time) * (secondsPer[time.slice(-1)] ?? 1) : time;
  return {
    ...rest,
    ...common(id, written),
    kind: 'command',
    run,
    ...(written.cwd === undefined && { base: '.' }),
    triggers: [...new Set([...listOf(written.needs), ...listOf(before)])].sort(),
    ...(listOf(before).length > 0 && { before: listOf(before) }),
    ...(timeout !== undefined && { timeout: seconds(timeout) }),
    ...(retryDelay !== undefined && { retryDelay: seconds(retryDelay) }),
  };
}

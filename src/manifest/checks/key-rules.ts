import { quoted } from '../../errors/suggest.js';
import { isSound, type Assembly } from '../assemble.js';
import { actionOf, eachNamesOf, isPattern, storedIn } from '../key-rules.js';
import type { Defaults, KeyEntry, KeyLocation, PatternStep, StoreSettings } from '../model.js';
import { sourcesOf } from '../places.js';
import { within, type ManifestSpot, type ProblemList } from '../report.js';
import { securityTypeOf } from '../security.js';

const eachExample = 'Write a step such as { each: name } or { each: name, prefix: old. }.';
const exprExample = `Write a step such as { expr: 'name.lowerAscii()' } in the key's own path.`;
const takenNames = /^(value|parent|vars|true|false|null|in)$/;

/** Checks `value`, `state`, `where`, `within`, patterns and `stored()`. */
export function checkKeyRules({ entries, stores, defaults }: Assembly, report: ProblemList): void {
  for (const { item: entry, site } of entries.values()) {
    for (const id of storedIn(entry.when)) checkStored(id, within(site, 'when'), entries, report);
    if (entry.kind !== 'key' || !isSound(site)) continue;
    checkAction(entry, site, report);
    for (const { source, field } of [{ source: entry, field: [] }, ...sourcesOf(entry)]) {
      checkWithin(source, stores.get(source.store)?.item, defaults, within(site, ...field), report);
      checkSteps(source, source === entry && actionOf(entry) === 'move', within(site, ...field), report);
    }
    if (isPattern(entry)) checkPattern(entry, site, report);
  }
}

function checkStored(id: string, site: ManifestSpot, entries: Assembly['entries'], report: ProblemList): void {
  const named = entries.get(id)?.item;
  if (named?.kind === 'key' && !named.pattern) return;
  const example = 'Declare the key that holds the value, such as "version: { store: settings }", and name its id.';
  const fault = named?.kind === 'key' ? 'is a pattern, and has no single value' : 'is not the id of a key';
  const hint = named ? example : `${report.suggest(id, entries, '')} ${example}`.trim();
  report.add(site, 'INVALID_EXPRESSION', `${quoted(id)} in stored() ${fault}`, hint);
}

function checkAction(entry: KeyEntry, site: ManifestSpot, report: ProblemList): void {
  const action = actionOf(entry);
  const given = { ...entry, value: entry.valueJson ?? entry.value };
  function forbid(fields: readonly (keyof KeyEntry)[], beside: string, hint: string): void {
    const field = fields.find((name) => given[name] !== undefined);
    if (!field) return;
    report.add(within(site, field), 'CONFLICTING_FIELDS', `"${field}" cannot be used with ${beside}`, hint, 'name');
  }
  if (action === 'remove') {
    const hint = 'A key that is removed gets no value. Keep one of the two.';
    forbid(['value', 'from', 'combine', 'transform', 'keepSource', 'onConflict'], '"state: absent"', hint);
  } else if (action === 'set') {
    const hint = '"value" is the whole new value. To compute one, use "transform" without "value".';
    forbid(['from', 'combine', 'transform', 'keepSource'], '"value"', hint);
  } else if (action === 'change') {
    const hint = 'Remove it. To choose the values that change, use "where", as in "where: type(value) == string".';
    forbid(['keepSource', 'onConflict'], 'a change in place', hint);
  } else if (action === 'declare' && (entry.where !== undefined || entry.pattern)) {
    const [field, what] = entry.pattern ? ['key', 'pattern'] : ['where', '"where"'];
    const hint = 'Add "from", "transform", "value" or "state: absent".';
    report.add(within(site, field), 'MISSING_FIELD', `the key does nothing with what its ${what} matches`, hint);
  }
}

function checkWithin(
  place: KeyLocation,
  store: StoreSettings | undefined,
  defaults: Defaults,
  site: ManifestSpot,
  report: ProblemList,
) {
  if (!place.within) return;
  if (place.serializer !== 'json' && place.serializer !== 'plist') {
    const message = `"within" cannot edit what the serializer ${quoted(place.serializer ?? '')} writes`;
    report.add(within(site, 'serializer'), 'CONFLICTING_FIELDS', message, 'Use "serializer: json" or "plist".');
  } else if (store && securityTypeOf(place, store, defaults) === 'encrypted') {
    const hint = 'Name the whole value, and take its part with a "transform", such as "value.token".';
    report.add(within(site, 'within'), 'CONFLICTING_FIELDS', '"within" cannot reach into an encrypted value', hint);
  }
}

function checkSteps({ pattern }: KeyLocation, mayCompute: boolean, site: ManifestSpot, report: ProblemList): void {
  const names = new Set<string>();
  for (const field of ['key', 'within'] as const) {
    for (const [index, step] of (pattern?.[field] ?? []).entries()) {
      if (typeof step === 'string') continue;
      const fault = faultOf(step, mayCompute, names);
      if (fault) report.add(within(site, field, index), 'INVALID_PATTERN', ...fault);
      if (step.each !== undefined) names.add(step.each);
    }
  }
}

function faultOf(step: PatternStep, mayCompute: boolean, names: ReadonlySet<string>): [string, string] | undefined {
  const { each, expr } = step;
  if (each === undefined && expr === undefined) return ['the step has neither "each" nor "expr"', eachExample];
  if (each === undefined) {
    if (step.prefix !== undefined || step.suffix !== undefined) {
      return ['"prefix" and "suffix" belong to "each"', `Put the text into the expression: { expr: '"new." + name' }.`];
    }
    return mayCompute ? undefined : ['"expr" can name only the destination of a value from a source', exprExample];
  }
  if (expr !== undefined) return ['the step has both "each" and "expr"', `${eachExample} ${exprExample}`];
  if (!/^[A-Za-z_]\w*$/.test(each)) {
    return [`${quoted(each)} is not a name for the part that matches`, `Use letters, digits and "_". ${eachExample}`];
  }
  if (takenNames.test(each)) return [`expressions use the name ${quoted(each)} for something else`, eachExample];
  if (!names.has(each)) return undefined;
  return [`the path has two steps named ${quoted(each)}`, 'Give each its own name: [{ each: host }, { each: user }].'];
}

function checkPattern(entry: KeyEntry, site: ManifestSpot, report: ProblemList): void {
  const sources = sourcesOf(entry).filter(({ source }) => source.pattern);
  const namesOf = (location: KeyLocation) => eachNamesOf(location).toSorted().join(', ');
  const first = sources[0]?.source;
  const other = first && sources.find(({ source }) => namesOf(source) !== namesOf(first));
  const matched = first ? eachNamesOf(first) : [];
  const unknown = eachNamesOf(entry).find((name) => !matched.includes(name));
  const unused = matched.find((name) => !eachNamesOf(entry).includes(name));
  const clash = [...matched, ...eachNamesOf(entry)].find((name) => Object.hasOwn(entry.combine ?? {}, name));
  const add = (at: ManifestSpot, message: string, hint: string) => report.add(at, 'INVALID_PATTERN', message, hint);
  if (other) {
    const hint = 'Use the same names in every source, such as [old, { each: name }] and [older, { each: name }].';
    add(
      within(site, ...other.field, 'key'),
      `the sources match different names; the first has ${namesOf(first)}`,
      hint,
    );
  } else if (unknown !== undefined && unused !== undefined) {
    add(within(site, 'key'), `no source matches the name ${quoted(unknown)}`, `Write { each: ${unused} } here too.`);
  } else if (clash !== undefined) {
    add(within(site, 'combine', clash), `${quoted(clash)} names both a source and an "each"`, 'Rename one of them.');
  }
  if (entry.pattern && (entry.syncPolicy ?? 'never') !== 'never') {
    add(within(site, 'syncPolicy'), 'a pattern has no single value to sync', 'Declare each key that syncs on its own.');
  }
}

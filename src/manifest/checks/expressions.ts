import { loadExpressions, type Expressions } from '../../expressions/index.js';
import { isSound, type Assembly } from '../assemble.js';
import { eachNamesOf } from '../key-rules.js';
import type { KeyEntry } from '../model.js';
import { sourcesOf } from '../places.js';
import type { FieldPath } from '../reading/nodes.js';
import { within, type ProblemList } from '../report.js';
import { loadSchemaCheck, type SchemaCheck } from '../schema-check.js';

/** Checks every expression and `schema`. Each engine is loaded only if the manifest has work for it. */
export async function checkExpressions({ entries, vars }: Assembly, report: ProblemList): Promise<void> {
  let expressions: Expressions | undefined;
  let schemas: SchemaCheck | undefined;
  for (const { item: entry, site } of entries.values()) {
    if (entry.when !== undefined) {
      const fault = (expressions ??= await loadExpressions()).checkCondition(entry.when, vars);
      if (fault) report.add(within(site, 'when'), 'INVALID_EXPRESSION', fault.message, fault.hint);
    }
    if (entry.kind !== 'key') continue;
    const places = [entry, ...sourcesOf(entry).map(({ source }) => source)];
    const values = entry.combine ? Object.keys(entry.combine) : ['value'];
    for (const [field, path, source] of entry.from || entry.combine || isSound(site) ? expressionsOf(entry) : []) {
      const names = [...new Set([...values, 'parent', 'vars', ...places.flatMap(eachNamesOf)])];
      const options = { field, vars: values.includes('vars') ? undefined : vars };
      const fault = (expressions ??= await loadExpressions()).checkTransform(source, names, options);
      if (fault) report.add(within(site, ...path), 'INVALID_EXPRESSION', fault.message, fault.hint);
    }
    for (const { source, field } of [{ source: entry, field: [] }, ...sourcesOf(entry)]) {
      const fault = source.schema && (schemas ??= await loadSchemaCheck()).faultIn(source.schema);
      if (fault) report.add(within(site, ...field, 'schema'), 'INVALID_SCHEMA', fault, 'Write JSON Schema 2020-12.');
    }
  }
}

/** A key's expressions on its values, each with its kind and its field. */
function* expressionsOf(entry: KeyEntry): Generator<['transform' | 'where' | 'expr', FieldPath, string]> {
  if (entry.transform !== undefined) yield ['transform', ['transform'], entry.transform];
  if (entry.where !== undefined) yield ['where', ['where'], entry.where];
  for (const field of ['key', 'within'] as const) {
    for (const [index, step] of (entry.pattern?.[field] ?? []).entries()) {
      if (typeof step !== 'string' && step.expr !== undefined) yield ['expr', [field, index, 'expr'], step.expr];
    }
  }
}

import { loadExpressions, type Expressions } from '../../expressions/index.js';
import { isSound, type Assembly } from '../assemble.js';
import { sourcesOf } from '../places.js';
import { within, type ProblemList } from '../report.js';
import { loadSchemaCheck, type SchemaCheck } from '../schema-check.js';

/** Checks every `when`, `transform` and `schema`. Each engine is loaded only if the manifest has work for it. */
export async function checkExpressions({ entries, vars }: Assembly, report: ProblemList): Promise<void> {
  let expressions: Expressions | undefined;
  let schemas: SchemaCheck | undefined;
  for (const { item: entry, site } of entries.values()) {
    if (entry.when !== undefined) {
      const fault = (expressions ??= await loadExpressions()).checkCondition(entry.when, vars);
      if (fault) report.add(within(site, 'when'), 'INVALID_EXPRESSION', fault.message, fault.hint);
    }
    if (entry.kind !== 'key') continue;
    if (entry.transform !== undefined && (entry.from || entry.combine || isSound(site))) {
      const names = entry.combine ? Object.keys(entry.combine) : ['value'];
      const fault = (expressions ??= await loadExpressions()).checkTransform(entry.transform, names);
      if (fault) report.add(within(site, 'transform'), 'INVALID_EXPRESSION', fault.message, fault.hint);
    }
    for (const { source, field } of [{ source: entry, field: [] }, ...sourcesOf(entry)]) {
      const fault = source.schema && (schemas ??= await loadSchemaCheck()).faultIn(source.schema);
      if (fault) report.add(within(site, ...field, 'schema'), 'INVALID_SCHEMA', fault, 'Write JSON Schema 2020-12.');
    }
  }
}

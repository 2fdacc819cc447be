import type { Instant, Value } from '../values/value.js';

/** What `when` sees. Only the facts that an expression names are read, so each may be a getter. */
export interface ConditionFacts {
  readonly platform: string;
  readonly arch: string;
  readonly hostname: string;
  readonly systemVersion: string;
  readonly appVersion?: string | undefined;
  /** Bytes. */
  readonly freeDisk: number;
  /** Bytes. */
  readonly memory: number;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly vars: Readonly<Record<string, string>>;
  /** For each entry id, when a run that is still in force last changed it. */
  readonly history: ReadonlyMap<string, Date | Instant>;
}

/** What the functions `stored` and `pathExists` of a condition answer. */
export interface ConditionLookups {
  /** The values of the keys that the condition names, by id. Null stands for a key that is absent. */
  readonly stored: ReadonlyMap<string, Value>;
  /** Takes an absolute path, or one that begins with `~`. */
  pathExists(path: string): boolean;
}

/** What is wrong with the text of an expression. */
export interface ExpressionFault {
  readonly message: string;
  readonly hint: string;
}

/** Evaluates CEL, for at most one second a call. Failures are refusals: `TRANSFORMATION` or `CONDITION`. */
export interface Expressions {
  /** `bindings` holds `value`, or the names in `combine`. With `sensitive`, no error quotes any of them. */
  transform(
    source: string,
    bindings: ReadonlyMap<string, Value>,
    options: { readonly sensitive: boolean; readonly field?: string },
  ): Value;
  condition(source: string, facts: ConditionFacts, lookups?: ConditionLookups): boolean;
  /** Parses and type-checks a key's expression that sees these names. Each `vars.NAME` in it has to be one of `vars`. */
  checkTransform(
    source: string,
    names: readonly string[],
    options?: { readonly field?: 'transform' | 'where' | 'expr'; readonly vars?: ReadonlyMap<string, unknown> },
  ): ExpressionFault | undefined;
  /** Parses and type-checks a `when`, and that each `vars.NAME` in it is one of `vars`. */
  checkCondition(source: string, vars?: ReadonlyMap<string, unknown>): ExpressionFault | undefined;
}

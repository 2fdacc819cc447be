import { createContext, Script } from 'node:vm';
import { EvaluationError, ParseError, TypeError as CheckError, type Environment } from '@marcbachmann/cel-js';
import { errnoOf, refused } from '../errors/error.js';
import { closest, quoted, suggest } from '../errors/suggest.js';
import { Instant, type Value } from '../values/value.js';
import type { ConditionFacts, ExpressionFault, Expressions } from './contract.js';
import { correct, nodesOf, prepare } from './corrections.js';
import { Fault } from './fault.js';
import { addStringsNamespace, createEnvironment } from './functions.js';
import { addLookups, faultInLookups, withLookups } from './lookups.js';
import { timestampOf } from './time.js';
import { fromCel, toCel } from './values.js';

interface Program {
  readonly run: (context: Map<string, unknown>) => unknown;
  readonly type: string;
  readonly names: ReadonlySet<string>;
  /** The NAME of each `vars.NAME`. */
  readonly variables: readonly string[];
  /** Whether its time is not bounded by its length: it loops, backtracks or reuses a result. */
  readonly mayRunLong: boolean;
}

/** The variables that an expression sees, with their CEL types. */
type Scope = Readonly<Record<string, string>>;

const factTypes = {
  platform: 'string',
  arch: 'string',
  hostname: 'string',
  systemVersion: 'string',
  appVersion: 'string',
  freeDisk: 'int',
  memory: 'int',
  env: 'map<string, string>',
  vars: 'map<string, string>',
  history: 'map<string, google.protobuf.Timestamp>',
} satisfies Record<keyof ConditionFacts, string>;

const unbounded = new Set([
  'all',
  'exists',
  'exists_one',
  'map',
  'filter',
  'bind',
  'matches',
  'replace',
  'format',
  'duration',
]);
const shortExpression = 32;
const shortValue = 65_536;

const standard = createEnvironment();
const environments = new Map<string, { environment: Environment; programs: Map<string, Program> }>();

function environmentFor(scope: Scope): Environment {
  const environment = standard.clone();
  if (!Object.hasOwn(scope, 'strings')) addStringsNamespace(environment);
  if (scope === factTypes) addLookups(environment);
  for (const [name, type] of Object.entries(scope)) {
    const reserved = (): Fault =>
      new Fault(`CEL keeps the name ${quoted(name)} for itself`, 'Give it another name in "combine" or "each".');
    // cel-js would take these names, and then never look them up.
    if (['null', 'true', 'false', 'in'].includes(name)) throw reserved();
    try {
      environment.registerVariable(name, type);
    } catch {
      throw reserved();
    }
  }
  return environment;
}

function compile(source: string, scope: Scope): Program {
  const signature = JSON.stringify(scope);
  const known = environments.get(signature) ?? { environment: environmentFor(scope), programs: new Map() };
  environments.set(signature, known);
  let program: Program | undefined = known.programs.get(source);
  if (program) return program;

  const run = known.environment.parse(source);
  prepare(run.ast, source, (literal) => standard.evaluate(literal));
  const { error, type = 'dyn' } = run.check();
  if (error) throw error;
  const nodes = nodesOf(run.ast);
  const fault = faultInLookups(nodes, source);
  if (fault) throw fault;
  nodes.forEach(correct);
  const calls = nodes.flatMap((node) => (node.op === 'call' || node.op === 'rcall' ? [node.args[0]] : []));
  const names = new Set(nodes.flatMap((node) => (node.op === 'id' ? [node.args] : [])));
  const variables = nodes.flatMap((node) => (node.op === '.' && node.args[0].args === 'vars' ? [node.args[1]] : []));
  const mayRunLong = nodes.length > shortExpression || calls.some((name) => unbounded.has(name));
  program = { run, type, names, variables, mayRunLong };
  known.programs.set(source, program);
  return program;
}

let watched: { context: { work?: () => unknown }; script: Script } | undefined;

/** Whether a value has few parts, none of them a long text. */
function isShort(value: unknown, budget = { parts: 64 }): boolean {
  if (budget.parts-- <= 0) return false;
  if (typeof value === 'string') return value.length < shortValue;
  if (!(value instanceof Map || Array.isArray(value))) return typeof value !== 'object' || value === null;
  for (const part of value) if (!isShort(part, budget)) return false;
  return true;
}

/** The watchdog costs a thread per call, which a short, loop-free expression over short values can do without. */
function withinASecond<T>(program: Program, context: Map<string, unknown>, finish: (result: unknown) => T): T {
  const work = (): T => finish(program.run(context));
  if (!program.mayRunLong && [...context.values()].every((value) => isShort(value))) return work();
  watched ??= { context: createContext({}), script: new Script('work()') };
  watched.context.work = work;
  try {
    return watched.script.runInContext(watched.context, { timeout: 1000 }) as T;
  } finally {
    delete watched.context.work;
  }
}

const isCelError = (error: unknown): error is ParseError | CheckError | EvaluationError =>
  error instanceof ParseError || error instanceof CheckError || error instanceof EvaluationError;

/** The errors of cel-js whose messages hold only types and names. Any other may quote a value. */
const discreetCodes = new Set(['no_such_overload', 'no_matching_overload', 'unknown_variable', 'unsupported_type']);

function explainFailure(error: unknown, source: string, sensitive: boolean): ExpressionFault {
  const hint = 'Correct the stored value, or change the expression to handle it.';
  if (error instanceof Fault) return error;
  if (errnoOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
    return { message: 'it took longer than the limit of one second', hint: 'Simplify its loops and patterns.' };
  }
  if (!isCelError(error)) return { message: 'a value is too large or too deeply nested for it', hint };
  const cause = sensitive && !discreetCodes.has(error.code) ? error.code.replaceAll('_', ' ') : error.summary;
  const range = error.node && 'start' in error.node ? source.slice(error.node.start, error.node.end) : source;
  const isAbsent = error.code === 'no_such_overload' && error.summary.includes('null') && range.includes('stored(');
  const absent = 'stored() gives null for a key without a value. Test for that first, as in stored("a") == null || ...';
  return {
    message: range === source ? cause : `${cause}, in ${quoted(range)}`,
    hint: error.code === 'no_such_key' ? 'Test for it first, with has(a.b) or "b" in a.' : isAbsent ? absent : hint,
  };
}

function explainSource(error: unknown, source: string, scope: Scope): ExpressionFault {
  if (error instanceof Fault) return error;
  if (!isCelError(error)) return { message: 'the expression is too deeply nested', hint: 'Simplify it.' };
  const message = `${error.summary}, at character ${(error.range?.start ?? 0) + 1} of the expression`;
  if (source.includes('${')) return { message, hint: 'In a condition write vars.NAME or env.NAME, not ${NAME}.' };
  const variable = /^Unknown variable: (.*)/.exec(error.summary)?.[1];
  if (variable) return { message, hint: `${suggest(variable, Object.keys(scope))} Text goes in quotes.` };
  const called = /overload for '(?:[^(]*\.)?(\w+)\(/.exec(error.summary)?.[1];
  const functions = called ? standard.getDefinitions().functions : [];
  const signatures = functions.filter(({ name }) => name === called).map(({ signature }) => signature);
  if (signatures.length > 0) return { message, hint: `There is: ${signatures.join('; ')}.` };
  const names = functions.map(({ name }) => name);
  const likely = called && closest(called, names);
  return { message, hint: likely ? `Did you mean ${quoted(likely)}?` : 'See docs/reference/expressions.md.' };
}

const truth = { types: ['bool', 'dyn'], rule: 'a condition is true or false', hint: 'Compare it with something.' };

/** What each field has to give. */
const results = {
  transform: undefined,
  when: truth,
  where: { ...truth, hint: 'Compare it with something, as in "type(value) == string".' },
  expr: { types: ['string', 'int', 'dyn'], rule: 'a name is text', hint: 'Give text, as in "name.lowerAscii()".' },
};

/** All matches of a pattern may share one large parent, which is converted only once. */
const converted = new WeakMap<object, unknown>();

function bindingOf(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!converted.has(value)) converted.set(value, toCel(value));
  return converted.get(value);
}

function check(
  source: string,
  scope: Scope,
  field: keyof typeof results,
  vars?: ReadonlyMap<string, unknown>,
): ExpressionFault | undefined {
  try {
    const { type, variables } = compile(source, scope);
    const result = results[field];
    if (result && !result.types.includes(type))
      return { message: `${result.rule}, but this one gives ${type}`, hint: result.hint };
    const name = vars && variables.find((each) => !vars.has(each));
    if (!vars || name === undefined) return undefined;
    return {
      message: `no variable is named ${quoted(name)}`,
      hint: suggest(name, [...vars.keys()], 'Declare it under "vars".'),
    };
  } catch (error) {
    const { message, hint } = explainSource(error, source, scope);
    return { message, hint };
  }
}

function factFor(name: keyof ConditionFacts, facts: ConditionFacts): unknown {
  if (name === 'freeDisk' || name === 'memory') return BigInt(Math.floor(facts[name]));
  if (name === 'env' || name === 'vars') {
    return new Map(Object.entries(facts[name]).filter(([, text]) => text !== undefined));
  }
  if (name !== 'history') return facts[name];
  const nanoseconds = (date: Date | Instant): bigint =>
    date instanceof Instant ? date.epochNanoseconds : BigInt(date.getTime()) * 1_000_000n;
  return new Map([...facts.history].map(([id, date]) => [id, timestampOf(nanoseconds(date))]));
}

const untyped = (names: Iterable<string>): Scope => Object.fromEntries([...names].map((name) => [name, 'dyn']));

/** The engine behind `loadExpressions`. */
export const expressions: Expressions = {
  checkTransform: (source, names, { field = 'transform', vars } = {}) => check(source, untyped(names), field, vars),
  checkCondition: (source, vars) => check(source, factTypes, 'when', vars),

  transform(source, bindings, { sensitive, field = 'transform' }) {
    try {
      const program = compile(source, untyped(bindings.keys()));
      const used = [...bindings].filter(([name]) => program.names.has(name));
      return withinASecond(program, new Map(used.map(([name, value]) => [name, bindingOf(value)])), fromCel);
    } catch (error) {
      // The original error may quote the value, so it is not passed on as the cause.
      const { message, hint } = explainFailure(error, source, sensitive);
      throw refused(
        'TRANSFORMATION',
        `the ${field === 'transform' ? field : `\`${field}\``} ${quoted(source)} failed: ${message}`,
        hint,
      );
    }
  },

  condition(source, facts, lookups) {
    const failure = ({ message, hint }: ExpressionFault): Error =>
      refused('CONDITION', `the condition ${quoted(source)} failed: ${message}`, hint);
    const fault = expressions.checkCondition(source);
    if (fault) throw failure(fault);
    const program = compile(source, factTypes);
    const named = (Object.keys(factTypes) as (keyof ConditionFacts)[]).filter((name) => program.names.has(name));
    const context = new Map(named.map((name) => [name, factFor(name, facts)]));
    try {
      return withLookups(lookups, () =>
        withinASecond(program, context, (result) => {
          if (typeof result === 'boolean') return result;
          throw new Fault('it gives neither true nor false', 'Compare it with something.');
        }),
      );
    } catch (error) {
      if (isCelError(error) && error.code === 'unknown_variable' && context.get('appVersion') === undefined) {
        const hint = 'Pass --app-version, or the appVersion option of the library.';
        throw failure({ message: "the application's version is not known", hint });
      }
      throw failure(explainFailure(error, source, true));
    }
  },
};

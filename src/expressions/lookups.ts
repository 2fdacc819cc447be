// The functions by which a condition looks at the data: `stored("id")` and `pathExists("~/x")`.
import type { ASTNode, Environment } from '@marcbachmann/cel-js';
import type { ConditionLookups } from './contract.js';
import { Fault } from './fault.js';
import { toCel } from './values.js';

/** An environment's functions are fixed, so the answers for the evaluation under way are kept here. */
let current: ConditionLookups | undefined;

const relativePath = (): Fault =>
  new Fault('pathExists() was given a relative path', 'Begin it with "/" or "~/", as in pathExists("~/.npmrc").');
const isRooted = (path: string): boolean => /^(\/|~\/|~$)/.test(path);

/** Adds the two functions to the environment of conditions. */
export function addLookups(environment: Environment): void {
  function stored(id: string): unknown {
    const value = current?.stored.get(id);
    if (value === undefined) throw new Fault('stored() cannot read this key here', 'Write it as stored("version").');
    return toCel(value);
  }
  function pathExists(path: string): boolean {
    if (!isRooted(path)) throw relativePath();
    if (!current) throw new Fault('pathExists() cannot be used here');
    return current.pathExists(path);
  }
  environment.registerFunction('stored(string): dyn', stored, { async: false });
  environment.registerFunction('pathExists(string): bool', pathExists, { async: false });
}

/** Evaluates with these answers. */
export function withLookups<T>(lookups: ConditionLookups | undefined, evaluate: () => T): T {
  current = lookups;
  try {
    return evaluate();
  } finally {
    current = undefined;
  }
}

/** What is wrong with the arguments of the two functions. The keys that `stored` reads must be known beforehand. */
export function faultInLookups(nodes: readonly ASTNode[], source: string): Fault | undefined {
  for (const node of nodes) {
    if (node.op !== 'call') continue;
    const [name, [argument]] = node.args;
    if (name === 'stored' && !/^("[^"\\]*"|'[^'\\]*')$/.test(source.slice(argument?.start, argument?.end))) {
      return new Fault("stored() takes a key's id in plain quotes", 'Write it as stored("version").');
    }
    if (name === 'pathExists' && argument?.op === 'value' && !isRooted(String(argument.args))) return relativePath();
  }
  return undefined;
}

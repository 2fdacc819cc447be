import type { Expressions } from './contract.js';

export type * from './contract.js';

/** Loads the CEL engine, which a manifest without expressions never needs. */
export async function loadExpressions(): Promise<Expressions> {
  return (await import('./engine.js')).expressions;
}

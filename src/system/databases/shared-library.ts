import { createRequire } from 'node:module';
import type Koffi from 'koffi';
import { refused } from '../../errors/error.js';

/** An address in a library's memory. */
export type Pointer = bigint;

/** A function of a library, by its C prototype. */
export type Declare = <Result = number>(prototype: string) => (...args: unknown[]) => Result;

/** Prepares to call a system library. The library is loaded at the first call of one of its functions. */
export function sharedLibrary(name: string, hint: string): Declare {
  let library: ReturnType<typeof Koffi.load> | undefined;
  const lookUp = (prototype: string) => {
    try {
      library ??= (createRequire(import.meta.url)('koffi') as typeof Koffi).load(name);
      return library.func(prototype);
    } catch (cause) {
      throw refused('STORE_UNAVAILABLE', `the system library ${name} is missing or too old`, hint, { cause });
    }
  };
  return <Result>(prototype: string) => {
    let call: ((...args: unknown[]) => unknown) | undefined;
    return (...args: unknown[]) => (call ??= lookUp(prototype))(...args) as Result;
  };
}

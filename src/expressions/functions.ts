import { Environment } from '@marcbachmann/cel-js';
import type { UnsignedInt } from '@marcbachmann/cel-js/evaluator';
import { Foreign } from '../values/value.js';
import { decodeBase64, decodeHex, toInteger } from './conversions.js';
import { Fault } from './fault.js';
import { formatJson, parseJsonText } from './json.js';
import { charAt, format, matches, quote, replace } from './strings.js';
import { formatTimestamp, secondsOf } from './time.js';
import { fromCel } from './values.js';
import { compareVersions } from './versions.js';

const timestamp = 'google.protobuf.Timestamp';

const versionTests: Readonly<Record<string, (order: number) => boolean>> = {
  versionLess: (order) => order < 0,
  versionAtMost: (order) => order <= 0,
  versionEqual: (order) => order === 0,
  versionAtLeast: (order) => order >= 0,
  versionGreater: (order) => order > 0,
};

/** What `strings` stands for in `strings.quote(text)`. */
class Strings {
  readonly name = 'strings';
}

/** Adds the functions that are called on the name `strings`. A source of a `combine` may have that name instead. */
export function addStringsNamespace(environment: Environment): void {
  environment.registerConstant('strings', 'Strings', new Strings());
}

/** CEL's standard functions and ours, without variables. */
export function createEnvironment(): Environment {
  const environment = new Environment({ homogeneousAggregateLiterals: false, enableOptionalTypes: true });
  environment.registerType('Foreign', Foreign);
  environment.registerType('Strings', Strings);
  const add = (signature: string, handler: (...values: never[]) => unknown): void =>
    void environment.registerFunction(signature, handler as (...values: unknown[]) => unknown, { async: false });

  for (const [name, test] of Object.entries(versionTests)) {
    add(`${name}(string, string): bool`, (a: string, b: string) => test(compareVersions(a, b)));
  }
  add(`string(${timestamp}): string`, formatTimestamp);
  add(`int(${timestamp}): int`, secondsOf);
  add(`timestamp(${timestamp}): ${timestamp}`, (date: Date) => date);
  add('string(Foreign): string', (value: Foreign) => value.text);
  add('int(uint): int', (value: UnsignedInt) => toInteger(String(value), 0n, 2n ** 63n - 1n));
  add('int(bool): int', (value: boolean) => BigInt(value));
  add('bool(int): bool', (value: bigint) => {
    if (value !== 0n && value !== 1n) throw new Fault('the integer is neither 0 nor 1', 'Compare it: value != 0.');
    return value === 1n;
  });
  add('base64(bytes): string', (bytes: Uint8Array) => Buffer.from(bytes).toString('base64'));
  add('fromBase64(string): bytes', decodeBase64);
  add('hex(bytes): string', (bytes: Uint8Array) => Buffer.from(bytes).toString('hex'));
  add('fromHex(string): bytes', decodeHex);
  add('toJson(dyn): string', (value: unknown) => formatJson(fromCel(value)));
  add('fromJson(string): dyn', parseJsonText);
  add('string.replace(string, string): string', replace);
  add('string.replace(string, string, int): string', replace);
  add('string.charAt(int): string', charAt);
  add('string.reverse(): string', (text: string) => [...text].reverse().join(''));
  add('string.format(list): string', format);
  add('Strings.quote(string): string', (_strings: Strings, text: string) => quote(text));
  add('matches(string, string): bool', matches);
  return environment;
}

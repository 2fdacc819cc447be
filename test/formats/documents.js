import { expect } from 'vitest';
import { loadFormat } from '../../src/formats/index.js';
import { DecampError } from '../../src/errors/error.js';

const names = ['raw', 'plist', 'json', 'yaml', 'toml', 'ini', 'dotenv', 'conf', 'properties'];
const formats = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await loadFormat(name)])));

/** Parses text or bytes as a file named "store". */
export function open({ format, dialect }, content) {
  return formats[format].parse(typeof content === 'string' ? Buffer.from(content) : content, {
    name: 'store',
    dialect,
  });
}

/** An object value. */
export const object = (members) => new Map(Object.entries(members));

/** Edits, with a key as a list or as names joined by slashes. */
export const set = (key, value) => ({ key: typeof key === 'string' ? key.split('/') : key, value });
export const remove = (key) => set(key, undefined);

/** The text after some edits. */
export const edited = (kind, content, ...edits) => Buffer.from(open(kind, content).edit(edits)).toString();

/** The error of an action that must be refused. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof DecampError)) throw error;
    expect(error.exitCode).toBe(4);
    expect(error.cause).toBeUndefined();
    expect(error.message + error.hint).not.toContain('hunter2');
    return error;
  }
  return expect.unreachable('it was not refused');
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isObject, sameValue } from '../../src/values/value.js';
import { strings, values } from './arbitraries.js';
import { open } from './documents.js';
import { kinds } from './samples.js';

const settings = { seed: Number(process.env.DECAMP_SEED ?? 5), numRuns: Number(process.env.DECAMP_RUNS ?? 150) };
const expectedRefusals = ['INCOMPATIBLE_TYPES', 'INCOMPATIBLE_KEY', 'NOT_AN_OBJECT'];
const notes = (bytes) =>
  Buffer.from(bytes)
    .toString()
    .match(/note (at the top|above|beside)/g);

/** The model: an edit of plain maps. */
function withEdit(table, [name, ...rest], value) {
  const result = new Map(table);
  if (rest.length > 0) {
    if (value !== undefined || table?.has(name)) result.set(name, withEdit(table?.get(name), rest, value));
  } else if (value === undefined) result.delete(name);
  else result.set(name, value);
  return result;
}

function pathsIn(value, prefix = []) {
  return isObject(value)
    ? [...value].flatMap(([name, item]) => [[...prefix, name], ...pathsIn(item, [...prefix, name])])
    : [];
}

function withoutEmpty(value) {
  if (!isObject(value)) return value;
  const members = [...value].map(([name, member]) => [name, withoutEmpty(member)]);
  return new Map(members.filter(([, member]) => member.size !== 0));
}

function isAllowed(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (expectedRefusals.includes(error.code)) return false;
    throw error;
  }
}

describe.each(kinds)('$id', (kind) => {
  // The shell sample has values that cannot be read, and an emptied AWS group goes with its last setting.
  const start = {
    shell: '# note above\nname=a # note beside\nexport B="c"\n',
    AWS: '[main]\n; note above\nname = a\n',
  }[kind.id];
  const bytes = start ? Buffer.from(start) : kind.bytes;
  const known = pathsIn(open(kind, bytes).get([]));
  const names = fc.oneof({ weight: 3, arbitrary: fc.constantFrom('a', 'b', 'c') }, strings);
  const keys = fc
    .tuple(fc.constantFrom([], ...known), fc.array(names, { maxLength: 2 }))
    .map(([parent, rest]) => [...parent, ...rest])
    .filter((key) => key.length > 0 && (kind.id !== 'AWS' || key.length < 3));
  const contents = kind.typed ? values : fc.oneof({ weight: 4, arbitrary: strings }, values);
  const batches = fc.array(fc.record({ key: keys, value: fc.option(contents, { nil: undefined, freq: 3 }) }), {
    maxLength: 8,
  });

  test('rounds of edits do what they do to plain maps', () => {
    let made = 0;
    const property = fc.property(fc.array(batches, { minLength: 1, maxLength: 3 }), (rounds) => {
      let document = open(kind, bytes);
      let model = document.get([]);
      for (const round of rounds) {
        const edits = [];
        for (const edit of round) {
          if (!isAllowed(() => document.edit([...edits, edit]))) continue;
          const key = document.canonical(edit.key);
          const isUnderScalar = key
            .slice(0, -1)
            .reduce((part, name) => (isObject(part) ? part.get(name) : part), model);
          if (isUnderScalar !== undefined && !isObject(isUnderScalar)) continue;
          edits.push(edit);
          model = withEdit(model, key, edit.value === undefined ? undefined : document.fit(edit.key, edit.value));
        }
        made += edits.length;
        document = open(kind, document.edit(edits));
        // A KDE group without a header of its own goes with the last group inside it.
        const [found, wanted] = [document.get([]), model].map(kind.id === 'kde' ? withoutEmpty : (value) => value);
        if (!sameValue(found, wanted)) expect(found).toStrictEqual(wanted);
      }
    });
    fc.assert(property, settings);
    expect(made).toBeGreaterThan(settings.numRuns / 2);
  });

  test('a value that fits can be added, changed and removed, which gives the original bytes', () => {
    const key = kind.key('added');
    const property = fc.property(contents, contents, (first, second) => {
      let result = bytes;
      for (const value of [first, second]) {
        const document = open(kind, result);
        if (!isAllowed(() => document.fit(key, value))) continue;
        result = document.edit([{ key, value }]);
        expect(sameValue(open(kind, result).get(key), document.fit(key, value))).toBe(true);
        expect(notes(result)).toEqual(notes(bytes));
      }
      const restored = open(kind, result).edit([{ key, value: undefined }]);
      expect(Buffer.from(restored).toString('latin1')).toBe(bytes.toString('latin1'));
    });
    fc.assert(property, settings);
  });
});

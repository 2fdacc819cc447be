import { describe, expect, test } from 'vitest';
import { createPlan } from '../../src/planner/plan.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { load, problemsOf, sample } from '../manifest/support.js';

const at = (place) => ({ store: place.split('.')[0], key: place.split('.').slice(1) });
const move = (from, to, fields) => ({ ...at(to), from: [from].flat().map(at), ...fields });
const run = (fields) => ({ run: ['x'], readOnly: true, ...fields });
const inside = { s: { type: 'json', path: '~/.config/app/s.json' }, t: { type: 'json', path: '~/other/t.json' } };
const app = (fields) => ({ path: '~/.config/app', volume: 'drive', ...fields });

async function graph(content) {
  const { operations } = createPlan(await sample(content));
  return operations.map(({ id, needs }) => (needs.length > 0 ? `${id} < ${needs.join(' ')}` : id));
}

describe('edges', () => {
  test.each([
    [
      'a -> b -> c is a pipeline',
      { keys: { k1: move('b.x', 'c.x'), k2: move('a.x', 'b.x') } },
      ['k1 < k2', 'k2', 'remove:a/x < k2', 'remove:b/x < k1'],
    ],
    [
      'also through another id of one store, and through a part of a value',
      { stores: { s: { type: 'json', path: '~/b.json' } }, keys: { k1: move('s.x.y', 'c.x'), k2: move('a.x', 'b.x') } },
      ['k1 < k2', 'k2', 'remove:a/x < k2', 'remove:s/x/y < k1'],
    ],
    [
      'a -> b, a -> c removes a last',
      { keys: { k1: move('a.x', 'b.x'), k2: move(['a.x', 'a.y/z'], 'c.x') } },
      ['k1', 'k2', 'remove:a/x < k1 k2', 'remove:a/y%2Fz < k2'],
    ],
    [
      'a source that one key keeps is not removed',
      { keys: { k1: move('a.x', 'b.x'), k2: move('a.x', 'c.x', { keepSource: true }) } },
      ['k1', 'k2'],
    ],
    ['a rotation removes nothing', { keys: { k: move('a.x', 'a.x', { security: 'encrypted' }) } }, ['k']],
    [
      'a store in a moved directory follows the move',
      { stores: inside, directories: { d: app() }, keys: { from: move('s.x', 'a.x'), to: at('s.y'), no: at('t.x') } },
      ['d', 'from < d', 'no', 'to < d', 'remove:s/x < from'],
    ],
    [
      'also by type and name, and on the volume',
      {
        stores: { ...inside, v: { type: 'fileSystem', directory: '/mnt/drive/d' } },
        directories: { d: app({ path: null, type: 'preferences', name: 'app' }) },
        keys: { k: at('s.x'), l: at('v.x') },
      },
      ['d', 'k < d', 'l < d'],
    ],
    [
      'unless the move waits for the key, however indirectly',
      {
        stores: inside,
        directories: { d: app({ needs: 'c' }), e: { path: '~/other', volume: 'drive', needs: 'l' } },
        keys: { k: at('t.x'), l: at('s.x') },
        commands: { c: run({ needs: 'k' }) },
      },
      ['d < c', 'e < l', 'k', 'l < d', 'c < k'],
    ],
    [
      'stop -> move -> start',
      { directories: { d: app() }, commands: { stop: run({ before: 'd' }), start: run({ needs: 'd' }) } },
      ['d < stop', 'start < d', 'stop'],
    ],
    [
      'a command that names nothing follows everything',
      { keys: { k: move('a.x', 'b.x') }, commands: { c: run(), d: run(), e: run({ needs: 'c' }) } },
      ['k', 'remove:a/x < k', 'c < k remove:a/x', 'd < k remove:a/x', 'e < c'],
    ],
    [
      'except what waits for it',
      { directories: { d: app({ needs: 'first' }) }, commands: { first: run(), last: run() } },
      ['d < first', 'first', 'last < d first'],
    ],
  ])('%s', async (_, content, expected) => {
    expect(await graph(content)).toEqual(expected);
  });

  test('a cycle of inferred and written edges is shown at its first entry', async () => {
    const manifest = await load(`version: 1
stores: { s: { type: json, path: s } }
keys:
  a: { store: s, from: { store: s, key: b } }
  b: { store: s }
commands:
  c: { run: [x], readOnly: true, needs: a, before: b }`);
    const [problem] = await problemsOf(() => createPlan(manifest));
    expect(problem).toMatchObject({ code: 'CYCLE', line: 4, column: 3, field: 'keys.a' });
    expect(problem.message).toMatch(/a -> b -> c -> a$/);
  });
});

test('every operation has its inverse', async () => {
  const state = (name) => [name, { path: `~/${name}`, volume: 'drive', state: name }];
  const manifest = await sample({
    directories: Object.fromEntries(['linked', 'local', 'moved'].map(state)),
    keys: { k: move('a.x', 'b.x'), l: at('c.x') },
    commands: { c: { run: ['do'], undo: ['undo'] }, d: run() },
  });
  expect(createPlan(manifest).operations.map(({ op, undo }) => [op, ...Object.values(undo)].join(' '))).toEqual([
    'linkDirectory restoreDirectory',
    'restoreDirectory linkDirectory',
    'moveDirectory restoreDirectory',
    'writeKey revertKey',
    'declareKey none',
    'removeSource restoreSource',
    'runCommand runCommand undo',
    'runCommand none',
  ]);
});

test('the order in which anything is written does not reach the plan', async () => {
  const reversed = (data, name) => {
    if (Array.isArray(data)) return ['needs', 'before', 'allowLoss'].includes(name) ? data.toReversed() : data;
    if (typeof data !== 'object') return data;
    return Object.fromEntries(
      Object.entries(data)
        .map(([field, item]) => [field, reversed(item, field)])
        .reverse(),
    );
  };
  const content = {
    vars: { b: '1', a: '2', Z: '3' },
    directories: { ä: app({ allowLoss: ['modes', 'acls'] }), z: app({ path: '~/z' }), 10: app({ path: '~/y' }) },
    keys: { k: { store: 'a', combine: { x: at('b.x'), y: at('b.y') }, transform: 'x + y', needs: ['z', 'ä'] } },
    commands: { c: run({ env: { A: '1', B: '2' }, before: ['z', '10'] }) },
  };
  const plan = createPlan(await sample(content));
  expect(serializePlan(createPlan(await sample(reversed(content))))).toBe(serializePlan(plan));
  expect(plan.operations.slice(0, 3).map(({ id }) => id)).toEqual(['10', 'z', 'ä']);
});

test('a new edge changes its own line and the digest', async () => {
  const lines = async (needs) =>
    serializePlan(createPlan(await sample({ keys: { a: { ...at('a.x'), needs }, z: at('b.x') } }))).split('\n');
  const [before, after] = [await lines([]), await lines(['z'])];
  expect(after.filter((line, index) => line !== before[index])).toEqual([
    '      "needs": ["z"],',
    expect.stringContaining('"digest"'),
  ]);
});

test('characters that would mislead a reviewer are escaped', async () => {
  const plan = createPlan(await sample({ name: 'a\u202eb\u009b\u001b' }));
  expect(serializePlan(plan)).toContain('"a\\u202eb\\u009b\\u001b"');
  expect(JSON.parse(serializePlan(plan))).toEqual(plan);
});

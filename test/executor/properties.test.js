import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diff } from '../../src/index.js';
import { exitOf } from '../support/faults.js';
import { snapshot, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const name = fc.constantFrom('a', 'b c', 'é', '-x', '.hidden', 'line\nbreak');
const { tree } = fc.letrec((tie) => ({
  tree: fc.dictionary(
    name,
    fc.oneof({ maxDepth: 2 }, fc.string(), fc.constantFrom(['a'], ['../up'], ['.']), tie('tree')),
    { maxKeys: 3 },
  ),
}));
const flatten = (node, path) => {
  if (typeof node === 'string' || Array.isArray(node)) return [[path, Array.isArray(node) ? { link: node[0] } : node]];
  return [
    [`${path}/`, ''],
    ...Object.entries(node).flatMap(([child, content]) => flatten(content, `${path}/${child}`)),
  ];
};

const settings = fc.record({
  state: fc.constantFrom('linked', 'linked', 'moved', 'local'),
  volume: fc.constantFrom('drive', 'near'),
  nested: fc.boolean(),
});
const directory = fc.record({ tree: fc.option(tree), earlier: fc.option(settings, { freq: 2 }), wanted: settings });
const value = fc.oneof(fc.string(), fc.integer(), fc.boolean());
const key = fc.record({
  from: fc.nat(2),
  to: fc.nat(2),
  value: fc.option(value),
  keepSource: fc.boolean(),
  late: fc.boolean(),
});
const scene = fc.record({
  directories: fc.array(directory, { maxLength: 3 }),
  keys: fc.array(key, { maxLength: 4 }),
  fails: fc.boolean(),
});

const entriesOf = (directories, which) =>
  Object.fromEntries(
    directories.flatMap(({ [which]: chosen }, index) => {
      if (!chosen) return [];
      const { nested, ...fields } = chosen;
      return [[`d${index}`, { path: `~/d${index}`, as: `${nested ? 'deep/' : ''}d${index}`, ...fields }]];
    }),
  );

const storePath = (number) => `stores/${number}.json`;

function manifestOf({ directories, keys }, command) {
  const keyEntry = ({ from, to, keepSource, late }, index) => [
    `k${index}`,
    {
      store: `s${to}`,
      from: { store: `s${from}`, key: `old${index}` },
      keepSource,
      ...(late && directories.length > 0 && { needs: ['d0'] }),
    },
  ];
  return {
    directories: entriesOf(directories, 'wanted'),
    stores: Object.fromEntries(
      [0, 1, 2].map((number) => [`s${number}`, { type: 'json', path: `~/${storePath(number)}` }]),
    ),
    keys: Object.fromEntries(keys.map(keyEntry)),
    commands: { last: { run: [command, 'x'], undo: ['stop', 'x'] } },
  };
}

test('for random manifests and trees, diff is what apply does, and a rollback or a failure undoes it all', async () => {
  const machine = await simulatedMachine({ home: { 'near/': '' } });
  const read = (number) =>
    fs.existsSync(join(machine.home, storePath(number)))
      ? JSON.parse(fs.readFileSync(join(machine.home, storePath(number))))
      : {};
  let changing = 0;

  async function property({ fails, ...drawn }) {
    await machine.reset();
    for (const [index, { tree }] of drawn.directories.entries())
      if (tree) writeTree(machine.home, Object.fromEntries(flatten(tree, `d${index}`)));
    for (const [index, { from, value }] of drawn.keys.entries()) {
      if (value !== null)
        writeTree(machine.home, {
          [storePath(from)]: JSON.stringify({ ...read(from), [`old${index}`]: value }, null, from),
        });
    }
    const sizes = (root) =>
      Object.entries(snapshot(root)).filter(
        ([path, facts]) => !path.startsWith('.appports') && !facts.startsWith('link'),
      );
    const contents = drawn.directories.map(({ tree }, index) => tree && sizes(join(machine.home, `d${index}`)));
    machine.plan = await machine.planFor({ directories: entriesOf(drawn.directories, 'earlier') });
    await machine.apply();
    const before = machine.state();

    machine.plan = await machine.planFor(manifestOf(drawn, fails ? 'fail' : 'start'));
    const { changes, refusals } = await diff(machine.plan, machine.options());
    expect([refusals, machine.state()]).toEqual([[], before]);
    if (changes.length > 0) changing++;
    if (fails || changes.length === 0) expect(await exitOf(machine.apply())).toBe(changes.length > 0 ? 1 : 0);
    else {
      expect((await machine.apply()).results).toEqual(changes);
      for (const { id, to } of changes.filter(({ kind }) => kind === 'directory'))
        expect(sizes(to)).toEqual(contents[id[1]]);
      for (const [index, { from, to, value, keepSource }] of drawn.keys.entries()) {
        const shown = changes.some(({ id }) => id === `k${index}`);
        const expected = value === null ? [false, undefined, undefined] : [true, value, keepSource ? value : undefined];
        expect([shown, read(to)[`k${index}`], read(from)[`old${index}`]]).toEqual(expected);
      }
      expect((await diff(machine.plan, machine.options())).changes).toEqual([]);
      await machine.rollback();
    }
    expect(machine.state()).toEqual(before);
  }

  await fc.assert(fc.asyncProperty(scene, property), { seed: 20_261_220, numRuns: 120 });
  expect(changing).toBeGreaterThan(60);
});

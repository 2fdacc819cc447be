import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { createPlan } from '../../src/planner/plan.ts';
import { resolvePlan } from '../../src/planner/resolve.ts';
import { problemsOf, sample } from '../manifest/support.js';

const job = async (content, bindings) =>
  resolvePlan(createPlan(await sample(content)), { home: '/home/a/', env: {}, ...bindings });
const vars = { root: '~/r', nested: '${root}/n', near: 'n', far: '/far', none: '' };

test.each([
  ['~', {}, '/home/a'],
  ['~/../b//c/', {}, '/home/b/c'],
  ['{x}/a/b}/../c', {}, '/project/{x}/a/c'],
  ['/', {}, '/'],
  ['./~', {}, '/project/~'],
  ['x/~/$${root}', {}, '/project/x/~/${root}'],
  ['${nested}/..', {}, '/home/a/r'],
  ['${nested}', { vars: { root: '/o' } }, '/o/n'],
  ['${far}', { vars: { far: '~/${root}/$&' } }, '/home/a/${root}/$&'],
  ['${near}/x', {}, '/project/n/x'],
  ['${near}/x', { vars: { near: '/o' } }, '/o/x'],
  ['${far}/x', { vars: { far: 'typed' } }, resolve('typed/x')],
  ['${env.A}/x', { env: { A: '/${far}' } }, '/${far}/x'],
  ['${env.A:-~/.config}/x', { env: { A: '' } }, '/home/a/.config/x'],
  ['${env.A:-~/.config}/x', { env: { A: '/c' } }, '/c/x'],
])('the path %s with %j is %s', async (path, bindings, expected) => {
  const { volumes } = await job({ vars, volumes: { v: { path } } }, bindings);
  expect(volumes.get('v')).toEqual({ path: expected });
});

test.each([
  ['UNKNOWN_VARIABLE', {}, { vars: { rot: 'x' } }, /Did you mean "root"/],
  ['ENV_NOT_SET', { path: '${env.toString}' }, {}, /toString is not set/],
  ['EMPTY_VARIABLE', { path: '${none}/data' }, {}, /--var none=/],
  ['EMPTY_VARIABLE', { path: '~/.cache/${env.APP}' }, { env: { APP: '' } }, /"APP" is empty/],
  ['PATH_ESCAPES', { as: 'a/${near}' }, { vars: { near: '../..' } }, /leads out/],
  ['PATH_ESCAPES', { as: '${far}' }, {}, /not a relative path/],
  ['PATH_ESCAPES', { path: null, type: 'caches', name: '${near}' }, { vars: { near: '.' } }, /no folder of its own/],
  ['EMPTY_VARIABLE', { as: 'apps/${none}' }, {}, /--var none=/],
])('%s (%#)', async (code, fields, bindings, words) => {
  const directories = { d: { path: '~/d', volume: 'drive', ...fields } };
  const problems = await problemsOf(job({ vars, directories }, bindings));
  expect(problems).toMatchObject([{ code }]);
  expect(`${problems[0].message} ${problems[0].hint}`).toMatch(words);
});

test('an overridden variable does not need what its declared value needs', async () => {
  const content = { vars: { a: '${env.NO}', b: '${a}!' } };
  expect(await problemsOf(job(content))).toMatchObject([{ code: 'ENV_NOT_SET', field: 'vars.a' }]);
  expect((await job(content, { vars: { a: 'x' } })).vars).toEqual({ a: 'x', b: 'x!' });
});

test('variables that double each other stop at the limit', async () => {
  const doubling = Array.from({ length: 60 }, (_, n) => [`v${n + 1}`, `\${v${n}}\${v${n}}`]);
  const content = { vars: { v0: 'x', ...Object.fromEntries(doubling) } };
  expect(await problemsOf(job(content))).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
});

test('a command is filled in, and kept as written for showing', async () => {
  const command = { run: ['~/bin/x', '${env.T}', 'a~/b', '${root}'], undo: ['y', '${near}'], env: { T: '${env.T}' } };
  const { entries, writtenCommands } = await job({ vars, commands: { c: command } }, { env: { T: '~/secret' } });
  expect(entries).toMatchObject([
    {
      run: ['/home/a/bin/x', '~/secret', 'a~/b', '/home/a/r'],
      undo: ['y', 'n'],
      env: { T: '~/secret' },
      cwd: '/project',
    },
  ]);
  expect(writtenCommands.get('c')).toMatchObject(command);
  expect(writtenCommands.get('c').cwd).toBeUndefined();
});

test('named folders stay symbolic, and keys take variables', async () => {
  const { stores, entries } = await job(
    {
      stores: {
        named: { type: 'fileSystem', directory: 'caches/' },
        group: { type: 'appGroupFileSystem', group: 'g', directory: './Library/x/' },
      },
      keys: { k: { store: 'a', key: ['~', '${env.USER}'] }, '${k}': { store: 'a' } },
    },
    { env: { USER: 'u' } },
  );
  expect([stores.get('named').directory, stores.get('group').directory]).toEqual(['caches', 'Library/x']);
  expect(entries.map(({ key }) => key)).toEqual([['${k}'], ['~', 'u']]);
});

test('directories come before keys where the edges allow, and removals are no entries', async () => {
  const { entries } = await job({
    directories: { z: { path: '~/z', volume: 'drive' } },
    keys: { k: { store: 'a', from: { store: 'b' } } },
    commands: { stop: { run: ['x'], readOnly: true, before: 'z' }, last: { run: ['x'], readOnly: true } },
  });
  expect(entries.map(({ id, needs }) => `${id}<${needs}`)).toEqual(['stop<', 'z<stop', 'k<', 'last<k,stop,z']);
});

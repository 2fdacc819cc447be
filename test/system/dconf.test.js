// What decamp does to dconf, as the dconf and gsettings programs see it.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dconfTools, startDconf } from '../support/dconf-session.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchFolder, scratchMachine } from '../support/scratch.js';

requires(...dconfTools);

const schemas = `<schema id="org.new" path="/org/new/">
  <key name="size" type="u"><range min="1" max="99"/><default>10</default></key>
  <key name="window" type="(ii)"><default>(1, 1)</default></key>
  <key name="tags" type="as"><default>['none']</default></key>
</schema>`;
const at = (key, more) => ({ store: 'apps', key, ...more });

async function dconfMachine(content, withSchemas) {
  const machine = scratchMachine();
  const session = await startDconf(machine.home, withSchemas);
  if (content) session.dconf(['load', '/org/old/'], content);
  const stores = {
    apps: { type: 'dconf', path: '/org/' },
    inner: { type: 'dconf', path: '/org/old/' },
    json: { type: 'json', path: '~/a.json' },
  };
  const run = (args, env) => machine.decamp([...args, '--json'], { env: { ...session.env, ...env } });
  return {
    ...machine,
    ...session,
    run,
    use: (keys) => machine.manifest({ stores, keys }),
    dump: (folder = '/') => session.dconf(['dump', folder]),
    async succeeds(...args) {
      const { code, stdout, stderr, json } = await run([...args, '--yes']);
      expect([code, stderr], stdout).toEqual([0, '']);
      return json;
    },
    async refuses(expected, args = [], env = {}) {
      const { code, stdout } = await run(['apply', '--yes', ...args], env);
      expect([code, stdout]).toEqual([4, expect.stringContaining(expected)]);
    },
  };
}

test('a folder moves with every GVariant type, and a rollback keeps later changes', async () => {
  const values = [
    'byte 0xff',
    'int16 -3',
    'uint16 3',
    'uint32 12',
    'int64 -9223372036854775808',
    'uint64 18446744073709551615',
    'handle 1',
    '1.0',
    '-0.0',
    '1e300',
    'inf',
    'true',
    "'it\\'s \\\\ é\\n😀'",
    "objectpath '/a'",
    "signature 'as'",
    '@as []',
    "b'bytes'",
    '()',
    '(1,)',
    "[('xkb', 'us')]",
    "{'a': <uint32 1>, 'b': <[<@ms nothing>]>}",
    '{1: 2.5}',
    '@a{sv} {}',
    '@mmi just nothing',
    '<int64 1>',
  ];
  const lines = values.map((value, index) => `k${index}=${value}`).join('\n');
  const machine = await dconfMachine(`[/]\n${lines}\ntwin=1\n[twin]\na=uint32 2\n[profiles/:one]\nname='Main'\n`);
  const old = machine.dump('/org/old/');
  machine.use({ all: at('new', { from: at('old') }) });
  await machine.succeeds('apply');
  expect([machine.dump('/org/old/'), machine.dump('/org/new/')]).toEqual(['', old]);
  machine.dconf(['write', '/org/other/later', '1']);
  await machine.succeeds('rollback');
  expect([machine.dump('/org/old/'), machine.dump('/org/new/'), machine.dump('/org/other/')]).toEqual([
    old,
    '',
    '[/]\nlater=1\n',
  ]);
});

test('a single key keeps its type through a transform, and is a plain value elsewhere', async () => {
  const machine = await dconfMachine('[/]\nsize=uint32 12\nwindow=(800, 600)\nkept=1\n');
  machine.use({
    size: at('other/size', { from: at(['old', 'size']), transform: 'value + 1' }),
    window: { store: 'json', from: { store: 'inner', key: 'window' } },
  });
  await machine.succeeds('apply');
  expect(machine.dump('/org/')).toBe('[old]\nkept=1\n\n[other]\nsize=uint32 13\n');
  expect(JSON.parse(fs.readFileSync(join(machine.home, 'a.json'), 'utf8'))).toEqual({ window: [800, 600] });
});

test('values get the types of their schema, and others are never stored', async () => {
  const machine = await dconfMachine('', schemas);
  const give = (settings) => fs.writeFileSync(join(machine.home, 'a.json'), JSON.stringify({ settings }));
  machine.use({ all: at('new', { from: { store: 'json', key: 'settings' } }) });
  for (const size of ['12', 100]) {
    give({ size });
    await machine.refuses('VALUE_UNFIT');
  }
  expect(machine.dump()).toBe('');
  give({ size: 12, window: [800, 600], tags: [] });
  await machine.succeeds('apply');
  expect(['size', 'window', 'tags'].map((key) => machine.gsettings('get', 'org.new', key))).toEqual([
    'uint32 12',
    '(800, 600)',
    '@as []',
  ]);
});

test('the router’s commands read and write', async () => {
  const machine = await dconfMachine('[/]\nsize=7\n', schemas);
  machine.use({ size: at('new/size', { from: at('old/size') }) });
  expect((await machine.run(['get', 'size'])).json).toMatchObject({ value: 7 });
  expect((await machine.decamp(['set', 'size'], { env: machine.env, input: '8' })).code).toBe(0);
  expect([machine.gsettings('get', 'org.new', 'size'), machine.dump('/org/old/')]).toEqual(['uint32 8', '']);
});

test('dconf is unavailable without a bus, for another home, and when its file is damaged', async () => {
  const machine = await dconfMachine('[/]\nsize=7\n');
  const before = machine.dump();
  machine.use({ all: at('new', { from: at('old') }) });
  await machine.refuses('cannot be reached on the session bus', [], {
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${machine.folder}/none`,
  });
  await machine.refuses('without --home', ['--home', scratchFolder()]);
  await machine.refuses('dconf service writes under', [], { HOME: scratchFolder() });
  expect(machine.dump()).toBe(before);
  const file = join(machine.home, '.config/dconf/user');
  const whole = fs.readFileSync(file);
  for (const length of [0, whole.length - 4]) {
    fs.writeFileSync(file, whole.subarray(0, length));
    await machine.refuses('is damaged');
  }
});

test('a key that an administrator has locked is refused, and their defaults stay where they are', async () => {
  const machine = await dconfMachine('[/]\nsize=7\n');
  const at = (name) => join(machine.folder, name);
  fs.mkdirSync(at('site.d/locks'), { recursive: true });
  fs.writeFileSync(at('site.d/defaults'), '[org/old]\ntheirs=1\n');
  fs.writeFileSync(at('site.d/locks/all'), '/org/locked/size\n');
  machine.dconf(['compile', at('site'), at('site.d')]);
  fs.writeFileSync(at('profile'), `user-db:user\nfile-db:${at('site')}\n`);
  const env = { DCONF_PROFILE: at('profile') };
  const moveTo = (key) => machine.use({ all: { store: 'apps', key, from: { store: 'apps', key: 'old' } } });
  moveTo('locked');
  await machine.refuses('has locked /org/locked/size', [], env);
  moveTo('new');
  expect((await machine.run(['apply', '--yes'], env)).code).toBe(0);
  expect(machine.dump()).toBe('[org/new]\nsize=7\n');
});

test('the example renames an application', async () => {
  const machine = await dconfMachine();
  machine.dconf(['load', '/org/gnome/jotter/'], '[/]\nfont-size=uint32 14\n[window]\nsize=(800, 600)\n');
  const old = machine.dump('/org/gnome/jotter/');
  const plan = (name) => join(projectRoot, 'plans', name);
  expect(await machine.succeeds('apply', plan('gnome-rename.plan.json'))).toMatchObject({ changed: true });
  expect(await machine.succeeds('apply', plan('gnome-rename.yaml'))).toMatchObject({ changed: false });
  expect([machine.dump('/org/gnome/'), machine.dump('/com/example/Notes/')]).toEqual(['', old]);
});

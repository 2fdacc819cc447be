import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { looksSecret } from '../../src/keys/index.js';
import { keyMachine, old, plist, unseal } from './key-machine.js';

const secret = 'hunter2-hunter2';
const material = 'the key material of the vault';
const home = { 'old.json': { a: secret } };
const into = (store, more) => ({ a: { store, from: old('a'), ...more } });
const withEnv = (machine, env) => ({ system: { ...machine.system, machine: { ...machine.system.machine, env } } });

describe('the keychain', () => {
  test.each([
    ['100 KB', 'x'.repeat(100_000)],
    ['no bytes', ''],
    ['NUL bytes', 'a\0b\0'],
  ])('takes a secret of %s whole', async (_, value) => {
    const machine = await keyMachine({ home: { 'old.json': { a: value } }, keys: into('login') });
    await machine.roundTrip(() => expect(String(machine.keychain.items.get('notes/a'))).toBe(value));
  });

  test('that cuts a secret short fails the run, and the source stays', async () => {
    const machine = await keyMachine({ home, keys: into('login') });
    const { keychain } = machine;
    const write = (item, bytes) => keychain.write(item, item.service === 'notes' ? bytes.subarray(0, 4) : bytes);
    const before = machine.state();
    const applying = machine.apply({ system: { ...machine.system, keychain: { ...keychain, write } } });
    await expect(applying).rejects.toMatchObject({ code: 'READ_BACK_DIFFERS', exitCode: 1 });
    expect(machine.state()).toEqual(before);
  });

  test('that is locked is unavailable, which refuses only what has to read or write it', async () => {
    const machine = await keyMachine({ home, keys: into('login') });
    machine.keychain.locked = true;
    await machine.refuses('KEYCHAIN_UNAVAILABLE');
    machine.write('old.json', {});
    expect((await machine.apply()).diff.unchanged).toMatchObject([{ status: 'unavailable', pending: false }]);
    await machine.use({ b: { store: 'new', from: [{ store: 'login', key: 'a' }, old('a')] } });
    await machine.refuses('KEYCHAIN_UNAVAILABLE');
  });

  test('guards the undo data of a secret that leaves it', async () => {
    const keys = { a: { store: 'new', from: { store: 'login', key: 'a' } } };
    const machine = await keyMachine({ keychain: { 'notes/a': secret }, keys });
    await machine.roundTrip(() => {
      expect([...machine.keychain.items.keys()]).toEqual([expect.stringMatching(/^decamp\//)]);
      expect(fs.statSync(machine.at('new.json')).mode & 0o777).toBe(0o600);
    });
  });
});

describe('encryption', () => {
  test('seals under the key material, in a private file and folder', async () => {
    const machine = await keyMachine({ home, keys: into('vault') });
    await machine.roundTrip(() => {
      expect(unseal(machine.read('vault/a', null), material)).toBe(secret);
      expect(['vault', 'vault/a'].map((name) => fs.statSync(machine.at(name)).mode & 0o777)).toEqual([0o700, 0o600]);
    });
  });

  test('wrong key material overwrites nothing', async () => {
    const machine = await keyMachine({ home, keys: into('vault', { onConflict: 'overwrite' }) });
    await machine.apply();
    machine.write('old.json', { a: 'other' });
    await machine.refuses('DECRYPTION_FAILED', () => machine.apply(withEnv(machine, { VAULT_KEY: 'wrong' })));
  });

  test('a master key is made for the first value, goes with a failed run and outlives a rollback', async () => {
    const stores = { vault: { type: 'encryptedFileSystem', directory: '~/vault' } };
    const commands = { check: { run: ['fail'], readOnly: true } };
    const machine = await keyMachine({ home, stores, keys: into('vault'), commands });
    await expect(machine.apply()).rejects.toMatchObject({ exitCode: 1 });
    expect(machine.keychain.items.size).toBe(0);

    await machine.use(into('vault'), { commands: {} });
    await machine.apply();
    const master = machine.keychain.items.get('decamp.master/master-key');
    expect(unseal(machine.read('vault/a', null), master)).toBe(secret);
    await machine.rollback();
    expect([...machine.keychain.items]).toEqual([['decamp.master/master-key', master]]);
  });

  test('a lost master key is not replaced while a value depends on it', async () => {
    const stores = { vault: { type: 'encryptedFileSystem', directory: '~/vault' } };
    const machine = await keyMachine({ home: { 'old.json': { a: secret, b: secret } }, stores, keys: into('vault') });
    await machine.apply();
    machine.keychain.items.delete('decamp.master/master-key');
    await machine.use({ b: { store: 'vault', from: old('b') } });
    await machine.refuses('MASTER_KEY_MISSING');
  });
});

describe('key rotation', () => {
  const sealed = (env, more) => ({ type: 'encrypted', keyMaterial: { env }, ...more });
  const rotate = (from, to) => ({ a: { store: 'old', security: to, from: old('a', { security: from }) } });
  const env = { ONE: 'first material', TWO: 'second material' };
  const opened = (machine, ...how) => unseal(Buffer.from(machine.json('old.json').a, 'base64'), ...how);

  test('goes from plain to sealed, to another key and cipher, and back to plain, each once', async () => {
    const aes = sealed('TWO', { cipher: 'aes-256-gcm' });
    const machine = await keyMachine({ home, env, keys: {} });
    for (const [keys, value] of [
      [rotate('none', sealed('ONE')), () => opened(machine, env.ONE)],
      [rotate(sealed('ONE'), aes), () => opened(machine, env.TWO, 'aes-256-gcm')],
      [rotate(aes, 'none'), () => machine.json('old.json').a],
    ]) {
      await machine.use(keys);
      await machine.roundTrip(({ results }) => expect([results[0].action, value()]).toEqual(['rotate', secret]));
      await machine.apply();
    }
  });

  test('needs the old key material no more once it is done', async () => {
    const machine = await keyMachine({ home, env, keys: rotate('none', sealed('ONE')) });
    await machine.apply();
    await machine.use(rotate(sealed('ONE'), sealed('TWO')));
    await machine.apply();
    expect((await machine.apply(withEnv(machine, { TWO: env.TWO }))).outcome).toBe('unchanged');
  });

  test.each([
    ['this state folder', () => ({})],
    ['another state folder', (machine) => ({ stateDir: join(machine.root, 'other') })],
  ])('with the wrong key material a sealed value is not taken for a plain one, in %s', async (_, options) => {
    const machine = await keyMachine({ home, env, keys: rotate('none', sealed('ONE')) });
    await machine.apply();
    const wrongly = () => machine.apply({ ...withEnv(machine, { ONE: 'wrong' }), ...options(machine) });
    await machine.refuses('DECRYPTION_FAILED', wrongly);
    await machine.use(rotate(sealed('ONE'), 'none'));
    await machine.refuses('DECRYPTION_FAILED', wrongly);
  });
});

describe('no sensitive value is shown', () => {
  const json = (members) => ({ 'old.json': members });
  const store = (type, text, more) => ({ home: { old: text }, stores: { old: { type, path: '~/old', ...more } } });
  const size = { size: { store: 'new', from: old('size') } };

  test.each([
    ['when it is marked', { home, keys: into('new', { sensitive: true }) }],
    ['when it is bound for the keychain', { home, keys: into('login') }],
    [
      'when its source is named like a secret',
      { home: json({ apiKey: secret }), keys: { a: { store: 'new', from: old('apiKey') } } },
    ],
    [
      'at an earlier stage',
      { home, keys: { ...into('mid'), b: { store: 'login', from: { store: 'mid', key: 'a' } } } },
    ],
    [
      'in a key derived from it',
      { home, keys: { ...into('login'), b: { store: 'new', from: old('a'), transform: 'value + "!"' } } },
    ],
    [
      'in an object around it',
      {
        home: json({ o: { a: secret } }),
        keys: { a: { store: 'login', from: old(['o', 'a']) }, o: { store: 'new', from: old('o') } },
      },
    ],
    ['as a member of a value', { home: json({ size: { w: 1, list: [{ password: secret }] } }), keys: size }],
    ['in a URL', { home: json({ size: `postgres://ada:${secret}@db/notes` }), keys: size }],
    ['beside a key on its line', { ...store('json', `{"size":1,"password":"${secret}"}`), keys: size }],
    [
      'beside a key, though only catalogued',
      { ...store('json', `{"size":1,"x":"${secret}"}`), keys: { ...size, x: { store: 'old', sensitive: true } } },
    ],
    [
      'when it is repeated on that line',
      { ...store('json', `{"size":1,"password":"${secret}","password":"${secret}"}`), keys: size },
    ],
    ['on the line that gains a comma', { home: { ...json({ size: 1 }), 'new.json': { secret } }, keys: size }],
    [
      'on a line of its own',
      { ...store('plist', plist(`<key>a</key>\n<string>${secret}</string>`)), keys: into('login') },
    ],
    ['folded over lines', { ...store('yaml', `a: |\n  ${secret}\n  ${secret}\nb: 1\n`), keys: into('login') }],
    ['in a comment', { ...store('dotenv', `size=1 # password: ${secret}\n`), keys: size }],
    ['in a failing transform', { home, keys: into('login', { transform: 'int(value)' }) }],
    [
      'in a failing schema',
      { home: json({ a: { [secret]: 1 } }), keys: into('login', { schema: { additionalProperties: false } }) },
    ],
    ['in a parser error', { ...store('json', `{"a": ${secret}}`), keys: into('login') }],
  ])('%s', async (_, job) => {
    const machine = await keyMachine(job);
    const preview = await machine.diff();
    expect(preview.changes.length + preview.refusals.length).toBeGreaterThan(0);
    const outputs = [preview];
    if (preview.refusals.length === 0) outputs.push(await machine.apply(), await machine.rollback());
    expect(JSON.stringify(outputs)).not.toContain('hunter2');
    const journals = fs.existsSync(machine.stateDir) ? fs.readdirSync(machine.stateDir, { recursive: true }) : [];
    for (const path of journals.map((name) => join(machine.stateDir, name))) {
      if (fs.statSync(path).isFile()) expect(fs.readFileSync(path, 'latin1')).not.toContain('hunter2');
    }
  });

  test('but its line and its harmless neighbours are', async () => {
    const machine = await keyMachine({ home: json({ size: 1, a: secret, z: 1 }), keys: { ...size, ...into('login') } });
    const { lines } = (await machine.diff()).stores.find(({ path }) => path.endsWith('old.json'));
    expect(lines.map(({ text }) => text)).toEqual(['  "size": 1,', '  "a": (sensitive)']);
  });

  test('and a file that others can read gets a warning', async () => {
    const machine = await keyMachine({ home: { ...home, 'new.json': {} }, keys: into('new', { sensitive: true }) });
    fs.chmodSync(machine.at('new.json'), 0o644);
    expect((await machine.diff()).changes[0].warnings).toEqual([expect.stringContaining('read by other users')]);
    fs.chmodSync(machine.at('new.json'), 0o600);
    expect((await machine.diff()).changes[0].warnings).toEqual([]);
  });
});

test('names that look like a secret, and names that do not', () => {
  const secrets = [
    'token',
    'auth_token',
    '_authToken',
    'APIKey',
    'AWS_SECRET_ACCESS_KEY',
    'db.pass',
    'userPIN',
    '_auth',
  ];
  const others = ['author', 'theme', 'hotKey', 'compass', 'pinned', 'keyboard', 'key'];
  expect([...secrets, ...others].filter(looksSecret)).toEqual(secrets);
});

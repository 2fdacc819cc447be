import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tailWithoutSecrets } from '../../src/executor/secrets/search.js';
import { keyMachine, old } from './key-machine.js';
import { readableUndoData } from './readable-undo-data.js';

const secret = 'hunter2-hunter2';
const material = 'the key material of the vault';
const base64 = (text) => Buffer.from(text).toString('base64');

describe('a secret is hidden', () => {
  const awkward = `p<ä"s'&\\w/`;
  const long = 'Zq8vN2kLx0PwT7rYb4Hs'.repeat(3);
  test.each([
    ['in JSON', awkward, String.raw`p<\u00e4\"s'&\\w\/`],
    ['in JSON within JSON', awkward, JSON.stringify(JSON.stringify(awkward).slice(1, -1)).slice(1, -1)],
    ['in double-quoted YAML', awkward, String.raw`p<\xE4\"s'&\\w/`],
    ['in single-quoted YAML', awkward, `p<ä"s''&\\w/`],
    ['in XML', awkward, 'p&lt;&#228;&quot;s&apos;&amp;\\w&#x2F;'],
    ['in a URL', awkward, encodeURIComponent(awkward)],
    ['outside the BMP', 'a😀b😀', String.raw`a\ud83d\ude00b\U0001F600`],
    ['in base64', awkward, base64(awkward)],
    ['in wrapped base64', long, base64(long).replace(/.{37}/g, '$&\n\t')],
    ['as bytes in hex', Buffer.of(255, 0, 254, 1, 2), 'ff00fe0102'],
    ['folded and indented', 'correct horse battery staple', 'correct horse\n    battery staple'],
    ['when one of its lines stands alone', 'first\n#4$%\nthird', '#4$%'],
    ['when the program shortens it', long, long.slice(3, 14)],
  ])('%s', (_, value, spelling) => {
    expect(tailWithoutSecrets(`bad: ${spelling} (line 3)`, { whole: [], values: [value] })).toBe(
      'bad: (sensitive) (line 3)',
    );
  });

  test.each(['a:', 'ab:', 'abc:'])('in base64 after %s', (prefix) => {
    const shown = tailWithoutSecrets(base64(`${prefix}${long}!`), { whole: [], values: [long] });
    expect(shown).toMatch(/^.{3,6}\(sensitive\).{0,5}$/);
  });

  test('when the tail begins inside it', () => {
    const rest = '.'.repeat(1997);
    expect(tailWithoutSecrets(`${secret}${rest}`, { whole: [], values: [secret] })).toBe(`(sensitive)${rest}`);
  });

  test('but the parts of a path from the environment are not', () => {
    expect(tailWithoutSecrets('/mnt/external/b', { whole: ['/mnt/external/a'], values: [] })).toBe('/mnt/external/b');
  });
});

describe("a command's output", () => {
  /** A machine on which `[fail]` prints `machine.output`. */
  const printing = (job) =>
    keyMachine({
      commands: { check: { run: ['fail'], readOnly: true } },
      system: (base, machine) => ({
        ...base,
        processes: {
          ...base.processes,
          run: async (call) => ({ ...(await base.processes.run(call)), stderr: Buffer.from(`bad: ${machine.output}`) }),
        },
      }),
      ...job,
    });

  async function expectHidden(call) {
    const events = [];
    const error = await call({ onEvent: (event) => events.push(event) }).catch((thrown) => thrown);
    expect(error.message).toContain('bad: (sensitive)');
    expect(JSON.stringify([error, error.message, error.cause?.message, events])).not.toMatch(/hunter2|material of/);
  }

  const size = { size: { store: 'new', from: old('size') } };
  const token = { token: { store: 'new', from: old('token') } };
  const json = (members) => ({ 'old.json': members });

  test.each([
    ['a migrated value', { home: json({ token: secret }), keys: token }],
    ['a nested part', { home: json({ token: { list: [{ a: secret }] } }), keys: token }],
    ['a part of JSON in a text', { home: json({ token: JSON.stringify({ a: secret }) }), keys: token }],
    [
      'the input of a transform',
      { home: json({ token: secret }), keys: { token: { ...token.token, transform: '1' } } },
    ],
    [
      'an overwritten value',
      {
        home: { ...json({ token: 'other' }), 'new.json': { token: secret } },
        keys: { token: { ...token.token, onConflict: 'overwrite' } },
      },
    ],
    ['a member named like a secret', { home: json({ size: { password: secret } }), keys: size }],
    ['a neighbour named like a secret', { home: json({ size: 1, password: secret }), keys: size }],
    ['the password of a URL', { home: json({ size: `postgres://ada:${secret}@db` }), keys: size }],
    [
      'a key that does not change',
      { home: json({ size: 1, x: secret }), keys: { ...size, x: { store: 'old', sensitive: true } } },
    ],
    [
      'a keychain item that does not change',
      { home: json({ size: 1 }), keychain: { 'notes/x': secret }, keys: { ...size, x: { store: 'login' } } },
    ],
    ['key material', { home: json({ a: 1 }), keys: { a: { store: 'vault', from: old('a') } }, output: material }],
  ])('does not show %s', async (_, { output = secret, ...job }) => {
    const machine = Object.assign(await printing(job), { output });
    await expectHidden(machine.apply);
  });

  test('shows neither a sealed value nor its key material, and the undo data holds no copy of them', async () => {
    const stores = { vault: { type: 'encryptedFileSystem', directory: '~/vault', keyMaterial: { file: '~/k' } } };
    const sealed = { a: { store: 'vault', from: old('a') } };
    const home = { ...json({ a: secret }), k: material };
    const machine = await printing({ home, stores, keys: sealed, commands: {} });
    await machine.apply();
    machine.write('old.json', { size: 1 });
    await machine.use({ ...sealed, ...size }, { commands: { service: { run: ['start', 'x'], undo: ['fail'] } } });
    await machine.apply();
    expect(readableUndoData(machine)).toContain('size');
    for (const text of [secret, material]) {
      for (const spelling of [text, base64(text)]) expect(readableUndoData(machine)).not.toContain(spelling);
    }
    machine.output = `${secret} ${material}`;
    await expectHidden(machine.rollback);
  });

  test('is searched when a failed run goes back, and in a recovery', async () => {
    const commands = { check: { run: ['fail'], undo: ['fail'] } };
    const machine = Object.assign(await printing({ home: json({ token: secret }), keys: token, commands }), {
      output: secret,
    });
    await expectHidden(machine.apply);
    fs.rmSync(machine.at('new.json'));
    await expectHidden(machine.recover);
  });

  test('is searched in a rollback for a value that was set since the run', async () => {
    const commands = { service: { run: ['start', 'x'], undo: ['fail'] } };
    const keys = { ...size, x: { store: 'login' } };
    const machine = Object.assign(await printing({ home: json({ size: 1 }), keys, commands }), { output: secret });
    await machine.apply();
    machine.keychain.items.set('notes/x', Buffer.from(secret));
    await expectHidden(machine.rollback);
  });

  test('has no part in the fingerprint', async () => {
    const machine = await printing({ home: json({ token: secret }), keys: token });
    const { fingerprint } = await machine.diff();
    machine.write('old.json', { token: 'another secret' });
    expect((await machine.diff()).fingerprint).toBe(fingerprint);
  });
});

import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Instant, sameValue } from '../../src/values/value.js';
import { deriveKey, unseal } from '../../src/stores/encryption/cipher.js';
import { createCodecs, strongest } from '../../src/stores/index.js';
import { projectRoot } from '../support/scratch.js';
import { keyIn, storeContext } from './store-context.js';

const hex = (text) => Buffer.from(text, 'hex');
const files = (context, rest) => ({ type: 'fileSystem', directory: join(context.home, 'files'), ...rest });
const vault = (context, rest) => files(context, { type: 'encryptedFileSystem', ...rest });

describe('published test vectors', () => {
  test('ChaCha20-Poly1305, RFC 8439 section 2.8.2', () => {
    const key = Buffer.from(Array.from({ length: 32 }, (_, index) => 0x80 + index));
    const sealed = hex(
      '070000004041424344454647' +
        'd31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d63dbea45e8ca9671282fafb69da92728b1a71de0a9e060b29' +
        '05d6a5b67ecd3b3692ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc3ff4def08e4b7a9de576d26586cec64b6116' +
        '1ae10b594f09e26a7e902ecbd0600691',
    );
    const plain = unseal('chacha20-poly1305', key, sealed, hex('50515253c0c1c2c3c4c5c6c7'));
    expect(String(plain)).toMatch(/^Ladies and Gentlemen of the class of '99.*sunscreen would be it\.$/);
  });

  test('AES-256-GCM, test case 14 of the GCM specification', () => {
    const sealed = hex(`${'00'.repeat(12)}cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919`);
    expect(unseal('aes-256-gcm', Buffer.alloc(32), sealed)).toEqual(Buffer.alloc(16));
  });

  test('HKDF-SHA256, RFC 5869 test case 3', async () => {
    expect(await deriveKey(Buffer.alloc(22, 0x0b), { derivation: 'hkdf-sha256', salt: '', info: '' })).toEqual(
      hex('8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d'),
    );
  });

  test('PBKDF2-HMAC-SHA256, RFC 7914 section 11', async () => {
    const how = { derivation: 'pbkdf2-sha256', salt: 'NaCl', iterations: 80000 };
    expect(await deriveKey(Buffer.from('Password'), how)).toEqual(
      hex('4ddcd8f60b98be21830cee5ef22701f9641a4418d04c0414aeff08876b34ab56'),
    );
  });
});

describe('serializers', () => {
  test.each([
    [{}, 'é', 'é'],
    [{}, '42', '42'],
    [{}, '{ "spaced": 1 }', '{ "spaced": 1 }'],
    [{}, new Map([['__proto__', [1, 9007199254740993n]]]), '{"__proto__":[1.0,9007199254740993]}'],
    [{ type: 'string' }, '[1]', '[1]'],
    [{ type: 'integer' }, 42n, '42'],
    [{ schema: { type: 'boolean' } }, true, 'true'],
    [{ type: 'date' }, new Instant(1000n), '"1970-01-01T00:00:00.000001Z"'],
    [{ serializer: 'json' }, 'text', '"text"'],
    [{ serializer: 'plist' }, [new Instant(0n), Uint8Array.of(1)], /^bplist00/],
  ])('%j, case %#', async (location, value, written) => {
    const context = storeContext();
    const key = keyIn(context, files(context), { key: ['k'], ...location });
    await key.set(value);
    expect(fs.readFileSync(key.container.path, 'utf8')).toEqual(
      written instanceof RegExp ? expect.stringMatching(written) : written,
    );
    expect(sameValue(await key.get(), value)).toBe(true);
  });

  test.each([
    [{ serializer: 'json' }, new Instant(0n), /type: date/],
    [{ serializer: 'json' }, Buffer.from('text'), /type: data/],
    [{}, NaN, /transform/],
    [{ type: 'array' }, [new Instant(0n)], /plist/],
    [{ type: 'number' }, NaN, /transform/],
    [{ type: 'string' }, '\ud800', /transform/],
    [{ serializer: 'text' }, 1n, /transform/],
  ])('what would not come back is refused: %j, case %#', async (location, value, hint) => {
    const context = storeContext();
    await expect(keyIn(context, files(context), { key: ['k'], ...location }).set(value)).rejects.toMatchObject({
      code: 'VALUE_UNFIT',
      hint: expect.stringMatching(hint),
    });
  });

  test('JSON inside a preference is read from data and from a string', async () => {
    const context = storeContext();
    const { codec } = keyIn(context, { type: 'plist', path: '/p' }, { key: ['k'], serializer: 'json' });
    expect([await codec.decode(Buffer.from('[1]')), await codec.decode('[1]')]).toEqual([[1n], [1n]]);
  });

  test('an unreadable value is not quoted', async () => {
    const context = storeContext();
    const { codec } = keyIn(context, files(context), { key: ['k'], type: 'object' });
    const error = await codec.decode(Buffer.from('{"a": hunter2')).catch((thrown) => thrown);
    expect([error.code, error.cause, error.message.includes('hunter2')]).toEqual([
      'VALUE_UNREADABLE',
      undefined,
      false,
    ]);
  });
});

describe('encryption', () => {
  const frozen = JSON.parse(fs.readFileSync(join(projectRoot, 'test/fixtures/sealed/v1/values.json'), 'utf8'));

  test.each(frozen)('a frozen value opens under $security', async ({ security, sealed }) => {
    const context = storeContext({ env: { KEY: 'correct horse' } });
    const location = { key: ['k'], security: { type: 'encrypted', keyMaterial: { env: 'KEY' }, ...security } };
    expect(await keyIn(context, { type: 'json', path: '/p' }, location).codec.decode(sealed)).toBe('battery staple');
  });

  test('every source gives the same key, whatever line end an editor adds', async () => {
    const extensions = { keyMaterial: { own: async () => Buffer.from('phrase') } };
    const context = storeContext({ env: { KEY: 'phrase' }, extensions });
    const file = join(context.home, 'key');
    fs.writeFileSync(file, '\ufeffphrase\r\n');
    context.system.keychain.items.set('app/master', Buffer.from('phrase'));
    const key = (keyMaterial) => keyIn(context, vault(context, { keyMaterial }), { key: ['k'] });
    await key({ env: 'KEY' }).set('value');
    const keychain = { service: 'app', account: 'master' };
    for (const source of [{ file }, { command: ['echo', 'phrase'] }, { provider: 'own' }, { keychain }]) {
      expect(await key(source).get()).toBe('value');
    }
  });

  test.each([
    [{ env: 'UNSET' }, 'KEY_MATERIAL_UNAVAILABLE'],
    [{ env: 'EMPTY' }, 'KEY_MATERIAL_UNAVAILABLE'],
    [{ file: '/no/such/key' }, 'KEY_MATERIAL_UNAVAILABLE'],
    [{ command: ['false'] }, 'KEY_MATERIAL_UNAVAILABLE'],
    [{ command: ['/no/such/program'] }, 'KEY_MATERIAL_UNAVAILABLE'],
    [{ provider: 'toString' }, 'EXTENSION_MISSING'],
    [{ env: 'WRONG' }, 'DECRYPTION_FAILED'],
    [{ keychain: {} }, 'MASTER_KEY_MISSING'],
  ])('%j is %s', async (keyMaterial, code) => {
    const context = storeContext({ env: { KEY: 'right', WRONG: 'wrong', EMPTY: '' } });
    await keyIn(context, vault(context, { keyMaterial: { env: 'KEY' } }), { key: ['k'] }).set('value');
    await expect(keyIn(context, vault(context, { keyMaterial }), { key: ['k'] }).get()).rejects.toMatchObject({ code });
  });

  test('damage to any byte, and any cut, is noticed', async () => {
    const context = storeContext();
    const { codec } = keyIn(context, vault(context), { key: ['k'] });
    const sealed = await codec.encode('value');
    expect(sealed.length).toBe(12 + 5 + 16);
    for (let index = 0; index < sealed.length; index++) {
      for (const damaged of [sealed.subarray(0, index), sealed.map((byte, at) => (at === index ? byte ^ 1 : byte))]) {
        await expect(codec.decode(damaged)).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
      }
    }
  });

  test('policies are equal exactly when the security is', () => {
    const context = storeContext();
    const policy = (security) => keyIn(context, vault(context), { key: ['k'], security }).codec.policy;
    expect(policy({ type: 'encrypted', cipher: 'chacha20-poly1305', keyMaterial: { keychain: {} } })).toBe(policy());
    const changes = [
      {},
      { type: 'none' },
      { cipher: 'aes-256-gcm' },
      { salt: 's' },
      { info: 's' },
      { keyMaterial: { env: 'K' } },
    ];
    expect(new Set(changes.map((change) => policy({ type: 'encrypted', ...change }))).size).toBe(changes.length);
    expect(() => policy({ type: 'keychain' })).toThrow(/cannot give `security: keychain`/);
  });

  test('a keychain beats key material, which beats a file', () => {
    const material = { kind: 'keyMaterial', source: { env: 'K' } };
    expect(strongest([])).toEqual({ kind: 'file' });
    expect(strongest([{ kind: 'file' }, material])).toBe(material);
    expect(strongest([material, { kind: 'keychain' }, { kind: 'file' }])).toEqual({ kind: 'keychain' });
  });
});

describe('a missing master key', () => {
  test('is made in memory only, and once', async () => {
    const context = storeContext();
    const codecs = createCodecs(context, {});
    const encode = (name) => keyIn(context, vault(context), { key: [name] }, { codecs }).codec.encode('value');
    await Promise.all([encode('a'), encode('b')]);
    expect(await codecs.pendingMasterKeys()).toMatchObject([{ container: { account: 'master-key' } }]);
    expect(context.system.keychain.items.size).toBe(0);
  });

  test('is not replaced while a file of the store depends on the old one', async () => {
    const context = storeContext();
    await keyIn(context, vault(context), { key: ['old'] }).set('value');
    context.system.keychain.items.clear();
    await expect(keyIn(context, vault(context), { key: ['new'] }).set('value')).rejects.toThrow(/files\/old depends/);
  });

  test('is not replaced while a key in a document depends on the old one', async () => {
    const context = storeContext();
    const document = { type: 'json', path: join(context.home, 'settings.json') };
    const old = { key: ['old'], security: { type: 'encrypted' } };
    await keyIn(context, document, old).set('value');
    context.system.keychain.items.clear();
    const codecs = createCodecs(context, {});
    keyIn(context, document, old, { codecs });
    await expect(keyIn(context, vault(context), { key: ['new'] }, { codecs }).set('value')).rejects.toMatchObject({
      code: 'MASTER_KEY_MISSING',
    });
  });

  test('is made in a rotation from other key material', async () => {
    const context = storeContext({ env: { OLD: 'old' } });
    const old = { key: ['k'], security: { type: 'encrypted', keyMaterial: { env: 'OLD' } } };
    await keyIn(context, vault(context), old).set('value');
    const codecs = createCodecs(context, {});
    await keyIn(context, vault(context), { key: ['k'] }, { codecs }).set(
      await keyIn(context, vault(context), old, { codecs }).get(),
    );
    expect(await keyIn(context, vault(context), { key: ['k'] }).get()).toBe('value');
  });
});

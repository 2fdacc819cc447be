import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withFault } from '../support/effects.js';
import { projectRoot, scratchFolder } from '../support/scratch.js';
import { old, routerMachine } from './router-machine.js';

const keys = {
  theme: { store: 'settings', syncPolicy: 'automaticSmall', from: old('Theme') },
  layout: { store: 'preferences', syncPolicy: 'manual', availability: 'phoneWithWatchSync' },
  token: { store: 'login', syncPolicy: 'manual' },
  local: { store: 'settings' },
  phone: { store: 'settings', availability: 'phoneOnly' },
};

function memoryTransport() {
  const records = [];
  return { records, send: async (sent) => void records.push(...sent), receive: async () => ({ records }) };
}

async function device(sync, { legacy, skew = 0, passphrase = 'correct horse', ...settings } = {}) {
  const machine = routerMachine(legacy, keys, { env: { KEY: passphrase }, ...settings });
  const warnings = [];
  let ticks = 0;
  machine.system.clock = { ...machine.system.clock, now: () => Date.now() + skew + ticks++ / 1000 };
  const router = await machine.open({
    sync,
    onEvent: ({ type, message }) => type === 'warning' && warnings.push(message),
  });
  return { ...machine, router, warnings };
}

async function pair(first, second) {
  const transport = memoryTransport();
  return { transport, a: await device(transport, first), b: await device(transport, second) };
}

test('set sends small automatic keys, and a push the rest of those that sync', async () => {
  const { a, b, transport } = await pair({ manifest: { defaults: { syncSize: 10 } } });
  for (const id of Object.keys(keys)) await a.router.set(id, 'ten bytes.');
  expect((await b.router.receiveSync()).keys).toEqual(['theme']);
  await a.router.set('theme', 'eleven bytes');
  expect([transport.records.length, a.warnings.length]).toEqual([1, 1]);
  expect((await a.router.syncRegisteredKeys()).keys).toEqual(['layout', 'theme', 'token']);
  expect((await a.router.syncRegisteredKeys()).keys).toEqual([]);
  await b.router.receiveSync();
  expect([await b.router.get('token'), b.json('settings.json'), await b.history()]).toEqual([
    'ten bytes.',
    { theme: 'eleven bytes' },
    [],
  ]);
  expect(JSON.parse(fs.readFileSync(join(b.stateDir, 'router.json'), 'utf8')).sync.app.token).not.toHaveProperty(
    'digest',
  );
});

test('a removal travels, and no replayed record brings a value back', async () => {
  const { a, b, transport } = await pair({}, { legacy: { Theme: 'legacy' } });
  await a.router.set('theme', 'first');
  await a.router.remove('theme');
  for (const record of transport.records.toReversed()) await b.router.receiveSync([record]);
  expect(await b.router.get('theme')).toBeUndefined();
});

test('a write wins over what its device had received, though its clock is behind', async () => {
  const { a, b } = await pair({}, { skew: -86_400_000 });
  await a.router.set('theme', 'first');
  await b.router.receiveSync();
  await b.router.set('theme', 'second');
  await b.router.receiveSync();
  await a.router.receiveSync();
  expect([await a.router.get('theme'), await b.router.get('theme')]).toEqual(['second', 'second']);
});

test("a later write that was never sent, or another program's later edit, is not overwritten", async () => {
  const { a, b } = await pair({ skew: -60_000 });
  await a.router.set('theme', 'first');
  await b.router.receiveSync();
  await a.router.set('theme', 'older');
  await a.router.set('layout', 'older');
  await a.router.syncRegisteredKeys();
  fs.writeFileSync(b.at('settings.json'), '{"theme": "by hand"}');
  await (await b.open()).set('layout', 'offline');
  expect((await b.router.receiveSync()).keys).toEqual([]);
  await b.router.syncRegisteredKeys();
  await a.router.receiveSync();
  expect([await a.router.get('theme'), await a.router.get('layout')]).toEqual(['by hand', 'offline']);
});

test('a value from before sync fills an empty transport, but loses to a record, reversibly', async () => {
  const { a, b } = await pair({ legacy: { Theme: 'first' } }, { legacy: { Theme: 'second' } });
  expect([(await a.router.syncRegisteredKeys()).keys, (await b.router.syncRegisteredKeys()).keys]).toEqual([
    ['theme'],
    [],
  ]);
  await b.router.receiveSync();
  expect(await b.router.get('theme')).toBe('first');
  await b.rollback();
  expect(await b.router.get('theme')).toBe('second');
});

test('a legacy value that a first pull replaces can be had back', async () => {
  const { a, b } = await pair({}, { legacy: { Theme: 'legacy' } });
  await a.router.set('theme', 'dark');
  await b.router.receiveSync();
  await b.rollback();
  expect(await b.router.get('theme')).toBe('legacy');
});

test('a deleted store is filled again, and empties no other device', async () => {
  const { a } = await pair();
  await a.router.set('theme', 'dark');
  fs.rmSync(a.at('settings.json'));
  expect((await a.router.syncRegisteredKeys()).keys).toEqual([]);
  await a.router.receiveSync();
  expect(await a.router.get('theme')).toBe('dark');
});

test('a snapshot needs no transport, and one key that fails holds back no other', async () => {
  const [a, b] = [await device(), await device()];
  await a.router.set('theme', 'dark');
  await a.router.set('token', 'secret');
  b.system.keychain.locked = true;
  const foreign = { ...(await a.router.syncSnapshot())[0], id: 'local' };
  const result = await b.router.receiveSync([foreign, ...(await a.router.syncSnapshot())]);
  expect(result).toMatchObject({ keys: ['theme'], errors: [{ code: 'STORAGE', id: 'token' }] });
});

test('a value and its version commit together, wherever the process dies', async () => {
  const a = await device();
  await a.router.set('theme', 'value 0');
  for (let at = 0, done = false; !done; at++) {
    const [before] = await a.router.syncSnapshot();
    const fault = withFault(a.system, 'crash', at);
    await (await a.open({ system: fault.system })).set('theme', `value ${at + 1}`).catch(() => {});
    done = !fault.reached;
    await a.recover();
    const stored = JSON.parse(fs.readFileSync(join(a.stateDir, 'router.json'), 'utf8')).sync.app.theme;
    expect(stored.time > before.time, `crash at ${at}`).toBe(a.json('settings.json').theme === `value ${at + 1}`);
  }
});

describe('a shared folder', () => {
  const shared = (folder) => ({ folder, keyMaterial: { env: 'KEY' } });
  const fixture = join(projectRoot, 'test/fixtures/sync/v1');
  const layout = { big: 2n ** 60n, real: 0.5, date: new Date(1000), data: Uint8Array.of(0, 255), list: ['é', true] };

  test('holds one unreadable payload for each key, and outlasts being away', async () => {
    const folder = join(scratchFolder(), 'drive');
    const [a, b] = [await device(shared(folder)), await device(shared(folder))];
    await a.router.set('theme', 'first');
    expect([await a.router.get('theme'), a.warnings, fs.existsSync(folder)]).toEqual([
      'first',
      [expect.stringMatching(/not there/)],
      false,
    ]);
    await expect(a.router.syncRegisteredKeys()).rejects.toMatchObject({ reason: 'SYNC_UNREACHABLE' });
    fs.mkdirSync(folder);
    await a.router.syncRegisteredKeys();
    await a.router.set('theme', 'second');
    const [name, ...others] = fs.readdirSync(folder);
    expect([others, /theme|second/.test(name + fs.readFileSync(join(folder, name), 'latin1'))]).toEqual([[], false]);
    await b.router.receiveSync();
    expect(await b.router.get('theme')).toBe('second');
  });

  test('the frozen format opens', async () => {
    const { router } = await device(shared(fixture));
    expect(await router.receiveSync()).toEqual({ keys: ['layout'], errors: [] });
    expect(await router.get('layout')).toEqual(layout);
  });

  test.each([
    ['another passphrase', 'SYNC_PAYLOAD_UNREADABLE', { passphrase: 'wrong' }],
    ['a cut file', 'SYNC_PAYLOAD_UNREADABLE', { edit: (bytes) => bytes.subarray(0, -1) }],
    ['a changed time', 'SYNC_PAYLOAD_UNREADABLE', { rename: (name) => name.replace('.sync', '0.sync') }],
    ['a later format', 'SYNC_FORMAT_NEWER', { edit: (bytes) => bytes.fill('2', 12, 13) }],
  ])('%s is %s', async (_, reason, { passphrase, edit = (bytes) => bytes, rename = (name) => name }) => {
    const folder = scratchFolder();
    const [name] = fs.readdirSync(fixture);
    fs.writeFileSync(join(folder, rename(name)), edit(fs.readFileSync(join(fixture, name))));
    const { router } = await device(shared(folder), { passphrase });
    await router.set('token', 'secret');
    for (const result of [await router.receiveSync(), await router.syncRegisteredKeys()]) {
      expect(result).toMatchObject({ keys: [], errors: [{ reason }] });
    }
  });
});

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply, init, loadPlan, manifestText, scan } from '../../../src/index.ts';
import { resolvePlan } from '../../../src/planner/resolve.ts';
import { realSystem } from '../../../src/system/real.ts';
import { expectOutput } from '../../support/output-schema.js';
import { scratchFolder, scratchMachine, snapshot, writeTree } from '../../support/scratch.js';

function developersHome() {
  const machine = scratchMachine();
  writeTree(machine.home, {
    '.npm/_cacache/content-v2/sha512/ab/cd': randomBytes(400_000),
    '.cargo/registry/cache/serde.crate': randomBytes(300_000),
    '.cargo/bin/cargo': { link: 'rustup' },
    '.ollama/models/blobs/sha256-1': randomBytes(2_000_000),
    '.ollama/id_ed25519': 'key',
    '.cache/pip/http/0': randomBytes(100_000),
    'go/pkg/mod/example.com/lib@v1.0.0/lib.go': 'package lib',
    '.local/share/pnpm/store/v3/files/00': 'shared',
    '.config/app/settings.json': '{}',
    '.ssh/id_ed25519': 'key',
    'Documents/thesis.txt': 'text',
  });
  fs.chmodSync(join(machine.home, 'go/pkg/mod/example.com/lib@v1.0.0'), 0o555);
  const options = { ...machine.options, platform: 'linux', file: machine.file, volume: machine.volume };
  const idsOf = async (more) => (await init({ ...options, dryRun: true, ...more })).directories.map(({ id }) => id);
  return { ...machine, options, idsOf };
}

const bytesIn = (folder) =>
  fs.readdirSync(folder).reduce((sum, name) => {
    const stat = fs.lstatSync(join(folder, name));
    return sum + (stat.isDirectory() ? bytesIn(join(folder, name)) : stat.size);
  }, 0);

test('init, then apply, frees the space, and rollback brings it back', async () => {
  const { home, volume, file, decamp } = developersHome();
  const run = (...args) => decamp([...args, '--platform', 'linux', '--json']);
  const before = snapshot(home);

  const { text, warnings } = expectOutput('init', (await run('init', '--volume', volume)).json);
  expect([fs.readFileSync(file, 'utf8'), snapshot(home)]).toEqual([text, before]);
  expect(text).toContain('OLLAMA_MODELS');
  expect(text).not.toContain(home);
  expect(warnings[0]).toContain('pnpm/store is left out');

  expect((await run('apply', '--yes')).json).toMatchObject({ changed: true });
  expect(bytesIn(home)).toBeLessThan(1000);
  expect(fs.readFileSync(join(home, '.ollama/models/blobs/sha256-1'))).toHaveLength(2_000_000);
  const linked = (await run('scan')).json.directories.filter(({ status }) => status === 'linked');
  expect(linked.map(({ id }) => id).sort()).toEqual(['cargo', 'go-modules', 'npm', 'ollama', 'pip']);

  expect((await run('rollback', '--yes')).code).toBe(0);
  expect(snapshot(home)).toEqual(before);
});

test('selects by size, by exclusion, by id or path, all, or by asking', async () => {
  const { idsOf } = developersHome();
  expect(await idsOf({ minBytes: 250_000, exclude: ['~/.npm', 'pip'] })).toEqual(['ollama', 'cargo']);
  expect((await idsOf({ select: ['pnpm', '~/Documents/', 'pnpm'] })).sort()).toEqual(['documents', 'pnpm']);
  expect((await idsOf({ all: true })).sort()).toEqual(['app-config', 'cargo', 'go-modules', 'npm', 'ollama', 'pip']);
  expect(await idsOf({ choose: async (movable) => movable.filter(({ reason }) => reason) })).toEqual(['pnpm']);
});

test.each([
  [{ select: ['~/.ssh'] }, 'NOT_MOVABLE'],
  [{ select: ['~/.config'] }, 'NOT_MOVABLE'],
  [{ select: ['~'] }, 'NOT_MOVABLE'],
  [{ select: ['~/.ollama', 'ollama'] }, 'OVERLAP'],
  [{ select: ['npm'], volume: '~/.npm/_cacache' }, 'OVERLAP'],
  [{ select: ['nmp'] }, 'UNKNOWN_DIRECTORY'],
  [{ exclude: ['nmp'] }, 'UNKNOWN_DIRECTORY'],
  [{ select: ['~/Documents/thesis.txt'] }, 'NOT_A_DIRECTORY'],
  [{ minBytes: 1e12 }, 'NOTHING_SELECTED'],
  [{ volume: '/no/such/drive' }, 'VOLUME_OFFLINE'],
  [{ file: '/no/such/folder/decamp.yaml' }, 'OUTPUT_UNUSABLE'],
])('%j is refused with %s', async (more, code) => {
  const { options, file } = developersHome();
  await expect(init({ ...options, ...more })).rejects.toMatchObject({ code });
  expect(fs.existsSync(file)).toBe(false);
});

test('takes neither the state folder nor the folder that holds the volume', async () => {
  const { home, idsOf } = developersHome();
  const ids = await idsOf({ stateDir: join(home, '.cargo/state'), volume: join(home, '.npm/_cacache') });
  expect(ids.sort()).toEqual(['go-modules', 'ollama', 'pip']);
});

test('a volume inside the home is warned of, and its links still show as linked', async () => {
  const { options } = developersHome();
  const { warnings, file } = await init({ ...options, volume: '~/Documents', select: ['npm'] });
  expect(warnings).toEqual([expect.stringContaining('frees no space')]);
  await apply(await loadPlan(file), options);
  expect((await scan(options)).directories).toContainEqual(expect.objectContaining({ id: 'npm', status: 'linked' }));
});

test('never replaces a file, not even one that appears while the user chooses', async () => {
  const { options, file } = developersHome();
  const choose = async (movable) => (fs.writeFileSync(file, 'mine'), movable);
  await expect(init({ ...options, choose })).rejects.toMatchObject({ code: 'MANIFEST_EXISTS', exitCode: 4 });
  await expect(init(options)).rejects.toMatchObject({ code: 'MANIFEST_EXISTS' });
  expect(fs.readFileSync(file, 'utf8')).toBe('mine');
});

test('leaves no half manifest on a full disk', async () => {
  const { options, file } = developersHome();
  const write = () => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  };
  const system = { ...realSystem, files: { ...realSystem.files, write } };
  await expect(init({ ...options, system })).rejects.toMatchObject({ code: 'OUTPUT_UNUSABLE', exitCode: 4 });
  expect(fs.existsSync(file)).toBe(false);
});

test('awkward names, and a place that is taken on the volume, still apply', async () => {
  const { home, volume, decamp } = scratchMachine();
  const names = [
    '.cache/a "b": #c',
    '.cache/${drive}',
    '.cache/line\nbreak',
    '.cache/~',
    '.cache/ end\n',
    '.A b',
    '.a-b',
    '.null',
    '.007',
  ];
  writeTree(home, Object.fromEntries(names.map((name) => [`${name}/file`, name])));
  writeTree(volume, { 'null/theirs': 'x' });
  expect((await decamp(['init', '--all', '--volume', volume])).code).toBe(0);
  expect((await decamp(['apply', '--yes'])).code).toBe(0);
  for (const name of names) {
    expect(fs.realpathSync(join(home, name))).toContain(volume);
    expect(fs.readFileSync(join(home, name, 'file'), 'utf8')).toBe(name);
  }
  expect(fs.readdirSync(join(volume, 'null'))).toEqual(['theirs']);
});

test('any name comes back from the manifest as it went in', async () => {
  const file = join(scratchFolder(), 'decamp.yaml');
  const unit = fc.oneof(
    fc.constantFrom(...'${}"\'\\#:~ -\n\r\t\x7f\x85\u2028\ufeff', '${', '$$'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const name = fc.string({ unit, minLength: 1 }).filter((text) => /^(?!\.\.?$)[^/\0]+$/.test(text));
  const roundTrip = fc.asyncProperty(name, name, async (first, second) => {
    const directories = [
      { id: 'no', path: `/home/${first}`, type: 'custom', bytes: 1, reason: second },
      { id: '1e3', path: '', type: 'caches', name: `x${second}`, bytes: 1 },
    ];
    fs.writeFileSync(file, manifestText({ home: '/home', volume: `/mnt/${second}`, mounted: true, directories }));
    const { entries, volumes } = resolvePlan(await loadPlan(file), { home: '/elsewhere', vars: {}, env: {} });
    expect(entries.find(({ id }) => id === 'no').path).toBe(`/elsewhere/${first}`);
    expect(entries.find(({ id }) => id === '1e3').name).toBe(`x${second}`);
    expect(volumes.get('external').path).toBe(`/mnt/${second}`);
  });
  await fc.assert(roundTrip, { seed: 4, numRuns: 300 });
});

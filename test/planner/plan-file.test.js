import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadManifest } from '../../src/manifest/load.ts';
import { digestOf } from '../../src/planner/canonical.ts';
import { isPlanFileCurrent, loadPlan, writePlanFile } from '../../src/planner/plan-file.ts';
import { createPlan } from '../../src/planner/plan.ts';
import { resolvePlan } from '../../src/planner/resolve.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { manifestFile, problemsOf } from '../manifest/support.js';
import { projectRoot, scratchFolder } from '../support/scratch.js';

const text = `version: 1
vars: { near: disk, far: /mnt }
volumes:
  near: { path: "\${near}/x" }
  far: { path: "\${far}/x" }
directories:
  d: { path: ../data, volume: near }
stores:
  s: { type: encryptedFileSystem, directory: ./documents, keyMaterial: { command: [bin/key, a/b] } }
commands:
  c: { run: [./check], readOnly: true }
`;

async function stored(name = 'decamp.plan.json') {
  const manifest = manifestFile(text);
  const file = join(dirname(manifest), name);
  const plan = createPlan(await loadManifest(manifest), { file });
  await writePlanFile(plan, file);
  return { manifest, file, plan };
}

test('a plan in another folder of another checkout means the same files, without its manifest', async () => {
  const { manifest, file } = await stored('out/deep/plan.json');
  expect(fs.readFileSync(file, 'utf8')).toBe(fs.readFileSync((await stored('out/deep/plan.json')).file, 'utf8'));
  const parent = scratchFolder();
  const checkout = join(parent, 'checkout');
  fs.cpSync(join(dirname(manifest), 'out'), join(checkout, 'out'), { recursive: true });

  const job = resolvePlan(await loadPlan(join(checkout, 'out/deep/plan.json')), { home: '/h', env: {} });
  expect(Object.fromEntries(job.volumes)).toEqual({ near: { path: `${checkout}/disk/x` }, far: { path: '/mnt/x' } });
  expect(job.entries).toMatchObject([{ path: `${parent}/data` }, { run: ['./check'], cwd: checkout }]);
  expect(job.stores.get('s')).toMatchObject({
    directory: `${checkout}/documents`,
    keyMaterial: { command: [`${checkout}/bin/key`, 'a/b'] },
  });
});

test.each([
  ['CRLF and a BOM', (plan) => `\ufeff${plan.replaceAll('\n', '\r\n')}`],
  ['UTF-16, as PowerShell redirects', (plan) => Buffer.from(`\ufeff${plan}`, 'utf16le')],
  ['a formatter', (plan) => JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(plan)).sort()))],
])('a plan survives %s', async (_, change) => {
  const { file, plan } = await stored();
  fs.writeFileSync(file, change(serializePlan(plan)));
  expect(await loadPlan(file)).toEqual(plan);
  expect(await isPlanFileCurrent(plan, file)).toBe(true);
  expect(await writePlanFile(plan, file)).toBe(false);
});

describe('a changed plan is invalid, and is written anew', () => {
  const resealed = (from, to) => (plan) => {
    const data = JSON.parse(plan.replace(from, to));
    return JSON.stringify({ ...data, digest: digestOf(data) });
  };
  test.each([
    ['PLAN_DIGEST_MISMATCH', (plan) => plan.replace('../data', '../other')],
    ['PLAN_DIGEST_MISMATCH', (plan) => plan.replace(/,\n {2}"digest.*/, '')],
    ['UNSUPPORTED_VERSION', (plan) => plan.replace('"version": 1', '"version": 3')],
    ['INVALID_PLAN', (plan) => plan.slice(0, 200)],
    ['INVALID_PLAN', (plan) => plan.replace('  "digest', '<<<<<<< HEAD\n  "digest')],
    ['INVALID_PLAN', resealed('"linkDirectory"', '"erase"')],
    ['INVALID_PLAN', resealed('"volume": "near"', '"volume": "toString"')],
    ['CYCLE', resealed('"needs": []', '"needs": ["c"]')],
  ])('%s (%#)', async (code, change) => {
    const { file, plan } = await stored();
    fs.writeFileSync(file, change(serializePlan(plan)));
    expect(await problemsOf(loadPlan(file))).toMatchObject([{ code, file }]);
    expect(await isPlanFileCurrent(plan, file)).toBe(false);
    expect(await writePlanFile(plan, file)).toBe(true);
    expect(await loadPlan(file)).toEqual(plan);
  });
});

test('only a plan is overwritten, and behind its link', async () => {
  const { manifest, file, plan } = await stored();
  expect(await problemsOf(writePlanFile(plan, manifest))).toMatchObject([{ code: 'NOT_A_PLAN' }]);
  expect(fs.readFileSync(manifest, 'utf8')).toBe(text);
  expect(await problemsOf(loadManifest(file))).toMatchObject([{ code: 'NOT_A_MANIFEST' }]);

  const link = join(dirname(file), 'link.json');
  fs.symlinkSync(file, link);
  fs.writeFileSync(file, '');
  await writePlanFile(plan, link);
  expect(fs.readFileSync(file, 'utf8')).toBe(serializePlan(plan));
  expect(fs.readdirSync(dirname(file)).sort()).toEqual(['decamp.plan.json', 'decamp.yaml', 'link.json']);
});

test('a plan of format version 1 still opens', async () => {
  const folder = join(projectRoot, 'test/fixtures/plan/v1');
  const job = resolvePlan(await loadPlan(join(folder, 'frozen.plan.json')), { home: '/h', env: {} });
  expect(job.volumes.get('drive')).toEqual({ path: `${folder}/disk/data`, mounted: true });
  expect(job.entries).toMatchObject([
    { id: 'stop', run: ['service', 'stop'], undo: ['service', 'start'], triggers: ['app'], timeout: 60 },
    { id: 'app', path: '/h/.app', state: 'linked', needs: ['stop'] },
    { id: 'size', key: ['ui', 'size'], from: [{ store: 'old', key: ['Size'] }], needs: ['app'] },
  ]);
});

test.each(fs.readdirSync(join(projectRoot, 'test/fixtures/plan/v2')))(
  '%s, of format version 2, still opens',
  async (name) => {
    const file = join(projectRoot, 'test/fixtures/plan/v2', name);
    const { operations } = JSON.parse(fs.readFileSync(file, 'utf8'));
    const { entries } = resolvePlan(await loadPlan(file), { home: '/h', env: {} });
    const ids = operations.filter(({ op }) => op !== 'removeSource').map(({ id }) => id);
    expect(entries.map(({ id }) => id).sort()).toEqual(ids.sort());
  },
);

test.each([
  [1, 'keys: { a: { store: s, from: { store: s, key: value } } }'],
  [1, 'keys: { a: { store: s, combine: { within: { store: s, key: b } }, transform: within } }'],
  [2, 'keys: { a: { store: s, value: 1 } }'],
  [2, 'keys: { a: { store: s, from: { store: s, key: b, serializer: json, within: [c] } } }'],
  [2, `keys: { a: { store: s, from: { store: s, key: b }, when: 'pathExists("~/x")' } }`],
  [2, 'files: { a: { path: ~/a, to: ~/b } }'],
  [2, 'commands: { a: { run: [a], readOnly: true, retries: 1 } }'],
])('a plan has version %i with %s', async (version, entries) => {
  const file = join(scratchFolder(), 'decamp.yaml');
  fs.writeFileSync(file, `version: 1\nstores: { s: { type: json, path: s.json } }\n${entries}\n`);
  expect((await loadPlan(file)).version).toBe(version);
});

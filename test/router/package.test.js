// The built library, as applications get it.
import fs from 'node:fs';
import { join } from 'node:path';
import Conf from 'conf';
import { build, transform } from 'esbuild';
import { execa } from 'execa';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { generateTypes, loadPlan } from '../../src/index.js';
import { projectRoot, scratchFolder, writeTree } from '../support/scratch.js';

const native = ['koffi', '@napi-rs', '@node-rs'];
const read = (path) => fs.readFileSync(join(projectRoot, path), 'utf8');

function project(files) {
  const folder = scratchFolder();
  const links = native.map((name) => [`node_modules/${name}`, { link: join(projectRoot, 'node_modules', name) }]);
  writeTree(folder, {
    'home/': '',
    'node_modules/decamp': { link: projectRoot },
    ...Object.fromEntries(links),
    ...files,
  });
  const env = { HOME: join(folder, 'home'), DECAMP_STATE_DIR: join(folder, 'state'), PATH: process.env.PATH };
  const run = async (...args) => (await execa(process.execPath, args, { cwd: folder, env, extendEnv: false })).stdout;
  return { folder, run };
}

const application = `(async () => {
  const stores = { old: { type: 'json', path: '~/old.json' }, s: { type: 'yaml', path: '~/s.yaml' }, login: { type: 'keychain', service: 'a' } };
  const router = await StorageRouter.open({ stores });
  await router.set(defineKey('old', { store: 'old' }), 20);
  const security = { type: 'encrypted', keyMaterial: { command: ['echo', 'key'] } };
  const key = defineKey('k', { store: 's', schema: { type: 'integer' }, security, from: { store: 'old', key: 'old' }, transform: 'value + 1' });
  const refused = await router.get(defineKey('bad', { store: 's', typo: 1 })).catch((error) => error.code);
  const keychain = process.platform === 'linux' ? await router.get(defineKey('t', { store: 'login' })).catch((error) => error.reason) : 'KEYCHAIN_UNAVAILABLE';
  console.log(await router.get(key), refused, keychain, (await openTestRouter()) instanceof StorageRouter);
})();`;
const printed = '21 VALIDATION KEYCHAIN_UNAVAILABLE true';
const imports = "import { StorageRouter, defineKey } from 'decamp'; import { openTestRouter } from 'decamp/testing';";

test.each([
  ['esm', 'out.mjs'],
  ['cjs', 'out.cjs'],
])('an application runs as one %s bundle', async (format, name) => {
  const { folder, run } = project({ 'app.mjs': imports + application });
  const { warnings, metafile } = await build({
    entryPoints: [join(folder, 'app.mjs')],
    outfile: join(folder, name),
    ...{ bundle: true, platform: 'node', format, metafile: true, logLevel: 'silent' },
    external: native.map((each) => (each.startsWith('@') ? `${each}/*` : each)),
  });
  expect(warnings).toEqual([]);
  expect(Object.keys(metafile.inputs).filter((path) => /dist\/cli\/|oclif|inquirer/.test(path))).toEqual([]);
  fs.rmSync(join(folder, 'node_modules/decamp'));
  expect(await run(name)).toBe(printed);
});

test('an application requires it on a Node that cannot require ES modules', async () => {
  const requires =
    "const { StorageRouter, defineKey } = require('decamp'), { openTestRouter } = require('decamp/testing');";
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  expect(await project({ 'app.cjs': requires + application }).run(...flags, 'app.cjs')).toBe(printed);
});

test('a CommonJS project has types, and the example of version 0.1.0 still compiles', async () => {
  const released = 'test/fixtures/example/v1';
  const { folder } = project({
    'old/package.json': '{"type": "module"}',
    'old/main.ts': read(`${released}/main.ts`),
    'old/keys.ts': generateTypes(await loadPlan(join(projectRoot, released, 'decamp.yaml'))),
    'app.cts': `${imports}
      export async function sizes(router: StorageRouter): Promise<number[]> {
        await openTestRouter();
        // @ts-expect-error: without a default, the value may be undefined
        const absent: number = await router.get(defineKey<number>('a', { store: 's' }));
        return [absent, await router.get(defineKey('b', { store: 's', default: 12 }))];
      }`,
  });
  const { ModuleKind, ScriptTarget } = typescript;
  const program = typescript.createProgram([join(folder, 'old/main.ts'), join(folder, 'app.cts')], {
    ...{ strict: true, skipLibCheck: true, target: ScriptTarget.ES2022, module: ModuleKind.Node16 },
    ...{ lib: ['lib.es2022.d.ts'], types: ['node'], typeRoots: [join(projectRoot, 'node_modules/@types')] },
  });
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => folder, getNewLine: () => '\n' };
  expect(typescript.formatDiagnostics(typescript.getPreEmitDiagnostics(program), host)).toBe('');
});

test('the guide for users of conf upgrades a file that conf wrote, once', async () => {
  const [, sample] = /^```ts\n([^]*?)^```/m.exec(read('docs/guides/conf.md'));
  const { folder, run } = project({ 'app.mjs': (await transform(sample, { loader: 'ts' })).code });
  const cwd = join(folder, 'home/.config/notes-nodejs');
  const conf = new Conf({ cwd, projectVersion: '1.0.0', migrations: { '1.0.0': () => {} } });
  conf.set({ darkMode: true, timeoutSeconds: 30, 'window.width': 900, other: [1] });
  for (let start = 0; start < 2; start++) expect(await run('app.mjs')).toBe('dark 900 30000');
  expect({ ...conf.store }).toMatchObject({ theme: 'dark', timeout: 30_000, other: [1] });
  expect([conf.has('darkMode'), conf.get('__internal__.migrations.version')]).toEqual([false, '2.0.0']);
});

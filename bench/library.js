import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Conf from 'conf';
import { defineKey, StorageRouter } from '../dist/index.js';
import { inTurn, projectRoot, ratio } from './measure.js';

const settings = Object.fromEntries([...Array(20).keys()].map((number) => [`name${number}`, `value${number}`]));
const writeSettings = (path) => fs.writeFileSync(path, JSON.stringify(settings, undefined, '\t'));
const besideConf = (title, times) => ({
  title,
  times,
  ratios: [ratio('conf', times.decamp.median / times.conf.median)],
});

async function set({ home }, rounds) {
  const [own, peer] = ['own.json', 'config.json'].map((name) => join(home, name));
  [own, peer].forEach(writeSettings);
  const router = await StorageRouter.open({
    home,
    stateDir: join(home, 'state'),
    stores: { s: { type: 'json', path: own } },
  });
  const [key, conf] = [defineKey('name7', { store: 's' }), new Conf({ cwd: home })];
  const calls = 500;
  const setting = (path, write) => async () => {
    const started = process.hrtime.bigint();
    for (let call = 1; call <= calls; call++) await write(call);
    const seconds = Number(process.hrtime.bigint() - started) / 1e9 / calls;
    assert.deepEqual(JSON.parse(fs.readFileSync(path, 'utf8')), { ...settings, name7: calls });
    return { seconds };
  };
  const contenders = {
    decamp: setting(own, (value) => router.set(key, value)),
    conf: setting(peer, (value) => conf.set('name7', value)),
  };
  return [besideConf('router.set, in a file of 20 keys', await inTurn(contenders, rounds))];
}

async function open({ home, scratch }, rounds) {
  writeSettings(join(home, 'config.json'));
  const starting = (name, library, code) => {
    const file = join(scratch, `${name}.mjs`);
    const lines = [
      'const started = process.cpuUsage();',
      `const library = await import(${JSON.stringify(library)});`,
      'const loaded = process.cpuUsage();',
      `const value = ${code};`,
      'console.log(JSON.stringify({ value, whole: process.cpuUsage(started), loaded: process.cpuUsage(loaded) }));',
    ];
    fs.writeFileSync(file, lines.join('\n'));
    return (part) => () => {
      const env = { HOME: home, DECAMP_STATE_DIR: join(home, 'state') };
      const result = JSON.parse(execFileSync(process.execPath, [file], { env }));
      assert.equal(result.value, 'value7');
      return { seconds: (result[part].user + result[part].system) / 1e6 };
    };
  };
  const decamp = starting(
    'decamp',
    pathToFileURL(join(projectRoot, 'dist/index.js')),
    `await (await library.StorageRouter.open({ stores: { s: { type: 'json', path: '~/config.json' } } }))
      .get(library.defineKey('name7', { store: 's' }))`,
  );
  const conf = starting(
    'conf',
    import.meta.resolve('conf'),
    "new library.default({ cwd: process.env.HOME }).get('name7')",
  );
  const measure = (part) => inTurn({ decamp: decamp(part), conf: conf(part) }, rounds * 3);
  return [
    besideConf('Import, open and first get (processor time)', await measure('whole')),
    besideConf('The same without the import', await measure('loaded')),
  ];
}

/** The bytes of a package's own files. */
function bytesIn(path) {
  const stat = fs.lstatSync(path);
  if (!stat.isDirectory()) return stat.size;
  const names = fs.readdirSync(path).filter((name) => name !== 'node_modules');
  return names.reduce((sum, name) => sum + bytesIn(join(path, name)), 0);
}

/** The folders of all packages that one needs at run time, as they are installed in this project. */
function dependenciesOf(folder, found = new Set()) {
  const { dependencies, optionalDependencies } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const steps = folder.split('/');
    const candidates = steps.map((_, index) =>
      join(steps.slice(0, steps.length - index).join('/'), 'node_modules', name),
    );
    const installed = candidates.find((candidate) => fs.existsSync(candidate));
    if (installed && !found.has(installed)) dependenciesOf(installed, found.add(installed));
  }
  return found;
}

function size() {
  const installed = (name, folder, parts) => ({
    name,
    bytes: [...parts.map((part) => join(folder, part)), ...dependenciesOf(folder)].reduce(
      (sum, path) => sum + bytesIn(path),
      0,
    ),
  });
  const { files } = JSON.parse(fs.readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  const decamp = installed('decamp', projectRoot, files);
  const conf = installed('conf', join(projectRoot, 'node_modules/conf'), ['.']);
  return [
    {
      title: 'Installed size, with dependencies',
      times: { decamp, conf },
      ratios: [ratio('conf', decamp.bytes / conf.bytes)],
    },
  ];
}

export const libraryWorks = { set, open, size };

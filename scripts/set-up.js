// Installs and builds, each only when needed. It runs on a fresh clone, so it imports nothing but Node.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modifiedAt = (path) => fs.statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function readJson(path) {
  return fs.existsSync(join(root, path)) ? JSON.parse(fs.readFileSync(join(root, path), 'utf8')) : undefined;
}

function run(program, ...args) {
  // npm is a batch file on Windows, which only a shell can start.
  const shell = program === 'npm' && process.platform === 'win32';
  // Nothing goes to stdout, where `npm pack` prints the tarball's name.
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** By versions, not times: a checkout or a rebase touches the lock file without changing it. */
function isInstalled() {
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

function isBuilt() {
  const inputs = ['src', 'schemas', 'scripts'].flatMap((folder) => [
    folder,
    ...fs.readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  ]);
  // The declarations are written last, so they stand for a build that finished.
  const builtAt = modifiedAt('dist/types/index.d.ts');
  return [...inputs, 'package.json', 'package-lock.json', 'tsconfig.json'].every((path) => modifiedAt(path) <= builtAt);
}

if (!isInstalled()) {
  if (fs.lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error('node_modules is out of date, but it is a link, and "npm ci" would empty what it points to.');
    process.exit(1);
  }
  console.error('Installing dependencies...');
  // This is also the `prepare` script, which must not start itself, nor inherit --global from an install of a git URL.
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false', '--no-audit', '--no-fund');
}
if (!isBuilt()) {
  console.error('Building...');
  run(process.execPath, 'scripts/build.js');
}

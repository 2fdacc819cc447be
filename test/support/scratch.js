import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { decampInProcess } from './in-process.js';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const binary = join(projectRoot, 'bin/run.js');

/** Removes a tree, read-only directories too. */
export function removeAll(path) {
  const unlock = (folder) => {
    fs.chmodSync(folder, 0o700);
    for (const name of fs.readdirSync(folder, 'buffer')) {
      const child = Buffer.concat([folder, Buffer.from('/'), name]);
      if (fs.lstatSync(child).isDirectory()) unlock(child);
    }
  };
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) unlock(Buffer.from(path));
  fs.rmSync(path, { recursive: true, force: true });
}

/** A new folder that goes when the test ends. */
export function scratchFolder(parent = tmpdir()) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(parent, 'decamp-test-')));
  onTestFinished(() => removeAll(folder));
  return folder;
}

/** A folder on another filesystem than `scratchFolder()`'s, where an ordinary user has one. */
export const otherFilesystem = ['/dev/shm', '/var/tmp'].find(
  (folder) => fs.existsSync(folder) && fs.statSync(folder).dev !== fs.statSync(tmpdir()).dev,
);

/** Writes `{ 'a/b.txt': 'text', 'link': { link: 'a' }, 'empty/': '' }` under a folder. */
export function writeTree(root, tree) {
  for (const [name, content] of Object.entries(tree)) {
    const path = join(root, name);
    fs.mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
    if (typeof content === 'object' && 'link' in content) fs.symlinkSync(content.link, path);
    else if (!name.endsWith('/')) fs.writeFileSync(path, content);
  }
}

/** A file's bytes. The ids in a marker are random, so they are blanked. */
function contentOf(path) {
  const bytes = fs.readFileSync(path);
  if (!String(path).endsWith('.appports-link-metadata.plist')) return bytes;
  return Buffer.from(bytes.toString('latin1').replace(/[0-9a-f]{8}(-[0-9a-f]{4}){4}[0-9a-f]{8}/g, 'id'), 'latin1');
}

/** Every name under a folder with its kind, mode and content, to compare states with `toEqual`. */
export function snapshot(root, { times = false } = {}) {
  const found = {};
  const visit = (path, name) => {
    const stat = fs.lstatSync(path, { bigint: true });
    const facts = `${(stat.mode & 0o7777n).toString(8)}${times ? ` ${stat.mtimeNs}` : ''}`;
    if (stat.isSymbolicLink()) found[name] = `link ${fs.readlinkSync(path, 'latin1')}`;
    else if (stat.isFile()) found[name] = `file ${facts} ${createHash('sha1').update(contentOf(path)).digest('hex')}`;
    else found[name] = `${stat.isDirectory() ? 'directory' : 'special'} ${facts}`;
    if (!stat.isDirectory()) return;
    for (const child of fs.readdirSync(path, 'buffer')) {
      visit(Buffer.concat([path, Buffer.from('/'), child]), join(name, child.toString('latin1')));
    }
  };
  visit(Buffer.from(root), '.');
  return found;
}

/** A scratch home, state folder and volume, with the built CLI pointed at them. */
export function scratchMachine({ volumeUnder = otherFilesystem } = {}) {
  const root = scratchFolder();
  const [home, stateDir] = [join(root, 'home'), join(root, 'state')];
  const volume = scratchFolder(volumeUnder ?? root);
  const file = join(root, 'decamp.yaml');
  fs.mkdirSync(home);
  // No other variable gets through, and the bus address leads nowhere, so the user's keychain is out of reach.
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    DECAMP_STATE_DIR: stateDir,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${root}/no-bus`,
  };

  /** Starts the CLI; `result` resolves to `{ code, signal, stdout, stderr, json }`. `via` is a wrapper's argv. */
  function start(args, { via = [], input = '', ...options } = {}) {
    const [program, ...rest] = [...via, process.execPath, binary, ...args];
    const child = spawn(program, rest, { cwd: root, ...options, env: { ...env, ...options.env } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    child.stdin.on('error', () => {}).end(input);
    const result = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (code, signal) => {
        const json = args.includes('--json') && output.stdout ? JSON.parse(output.stdout) : undefined;
        resolve({ code, signal, ...output, json });
      });
    });
    return { child, output, result };
  }

  return {
    root,
    home,
    stateDir,
    volume,
    file,
    env,
    start,
    /** For library calls. */
    options: { home, stateDir },
    /** Writes the manifest from YAML text, or from an object to which `version` and the volume `drive` are added. */
    manifest(content) {
      const document = { version: 1, volumes: { drive: { path: volume } }, ...content };
      fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(document, null, 1));
      return file;
    },
    decamp: (args, options) => start(args, options).result,
    /** Like `decamp`, but quicker. See `decampInProcess` for what it cannot show. */
    decampInProcess: (args, options = {}) =>
      decampInProcess(args, { cwd: root, ...options, env: { ...env, ...options.env } }),
    snapshot: (options) => ({ home: snapshot(home, options), volume: snapshot(volume, options) }),
  };
}

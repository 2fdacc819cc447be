// The real CLI at work in a scratch home, which is removed afterwards. Each claim is checked, and a false one fails.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fs from 'fs-extra';
import colours from 'picocolors';

const project = fileURLToPath(new URL('..', import.meta.url));
const scratch = (parent) => fs.realpathSync(fs.mkdtempSync(join(parent, 'decamp-')));
const root = scratch(tmpdir());
const home = join(root, 'home');
const drive = scratch(otherFilesystem() ?? root);
const plugins = join(home, '.notes/plugins');

/** Between two filesystems the demo shows a verified copy; within one, a rename. */
function otherFilesystem() {
  return ['/dev/shm', '/var/tmp'].find((folder) => {
    if (!fs.existsSync(folder) || fs.statSync(folder).dev === fs.statSync(root).dev) return false;
    const { bavail, bsize } = fs.statfsSync(folder);
    return bavail * bsize > 50e6;
  });
}

const say = (text) => console.log(`\n${colours.bold(colours.cyan(`# ${text}`))}`);

function show(path) {
  console.log(colours.bold(`$ cat ${path}`));
  process.stdout.write(fs.readFileSync(path.replace('~', home).replace(/^(?!\/)/, `${root}/`)));
}

function decamp(line, expectedExit = 0) {
  console.log(colours.bold(`$ decamp ${line}`));
  const env = { ...process.env, HOME: home, DECAMP_STATE_DIR: join(root, 'state') };
  const args = [join(project, 'bin/run.js'), ...line.split(' ')];
  const { status } = spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' });
  assert.equal(status, expectedExit, `decamp ${line} exited ${status}`);
  if (status !== 0) console.log(colours.dim(`(exit ${status})`));
}

/** One hash of every name, mode and byte in the home. */
function hashOfHome() {
  const hash = createHash('sha256');
  for (const name of fs.readdirSync(home, { recursive: true }).sort()) {
    const stat = fs.lstatSync(join(home, name));
    hash.update(`${name} ${stat.mode}\n`).update(stat.isFile() ? fs.readFileSync(join(home, name)) : '');
  }
  return hash.digest('hex');
}

function confirmUnchanged(before, claim) {
  assert.equal(hashOfHome(), before, 'The home is not as it was.');
  assert.deepEqual(fs.readdirSync(drive), [], 'Something is left on the drive.');
  console.log(colours.green(`Checked: ${claim}`));
}

function setUp() {
  for (const name of ['eslint', 'ajv', 'yaml']) fs.copySync(join(project, 'node_modules', name), join(plugins, name));
  fs.copySync(join(project, 'scripts/demo/old.plist'), join(home, '.notes/old.plist'));
  fs.copySync(join(project, 'scripts/demo/settings.json'), join(home, '.notes/settings.json'));
  const manifest = fs.readFileSync(join(project, 'scripts/demo/decamp.yaml'), 'utf8');
  fs.writeFileSync(join(root, 'decamp.yaml'), manifest.replace('/Volumes/External', drive));
  fs.copySync(join(project, 'scripts/demo/failing.yaml'), join(root, 'failing.yaml'));
}

try {
  setUp();
  const before = hashOfHome();

  say('A manifest says where data belongs: here one directory, and two keys of an old plist.');
  show('decamp.yaml');
  say('Its plan is a graph of operations, the same on every machine.');
  decamp('plan');
  decamp('plan --out decamp.plan.json');
  say('The diff holds the plan against this machine, and writes nothing.');
  decamp('diff decamp.plan.json --exit-code', 2);
  confirmUnchanged(before, 'the diff changed nothing.');

  say('The same with a last step that fails: all that came before it is undone.');
  decamp('apply failing.yaml --yes', 1);
  confirmUnchanged(before, 'the home is as it was, byte for byte.');

  say('Now for real.');
  decamp('apply decamp.plan.json --yes');
  console.log(`${colours.bold('$ readlink ~/.notes/plugins')}\n${fs.readlinkSync(plugins)}`);
  show('~/.notes/settings.json');
  say('A second apply has nothing to do.');
  decamp('apply --yes');
  decamp('status');

  say('A rollback brings the current data back, with a file added through the link since.');
  fs.writeFileSync(join(plugins, 'added.txt'), 'new');
  decamp('rollback --yes');
  assert.equal(fs.readFileSync(join(plugins, 'added.txt'), 'utf8'), 'new');
  fs.removeSync(join(plugins, 'added.txt'));
  confirmUnchanged(before, 'the added file came back too, and all else is as it was, byte for byte.');
  decamp('history');
} finally {
  fs.removeSync(drive);
  fs.removeSync(root);
}

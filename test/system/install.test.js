import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { machineWithJob, smallJob } from '../cli/job.js';
import { npm, once, packed } from '../support/packed.js';
import { followReadme } from '../support/readme.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchFolder, writeTree } from '../support/scratch.js';

requires('git', 'npm');

const oldestNode = 20;
const currentLts = 26;

/** The folder of a Node of this major version: the running one, or that of the npm package `node`. */
async function nodeFolder(major) {
  if (process.versions.node.startsWith(`${major}.`)) return dirname(process.execPath);
  return once(`node-${major}`, async (folder) => {
    writeTree(folder, { 'package.json': '{}' });
    await npm(['install', `node@${major}`], folder);
    return join(folder, 'node_modules/.bin');
  });
}

/** The working tree, committed to a new repository and installed globally from its URL. */
function installedFromGit() {
  return once('git', async (folder) => {
    const repository = join(folder, 'repository');
    const listed = await execa('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: projectRoot,
    });
    for (const name of listed.stdout.split('\0').filter((name) => name && fs.existsSync(join(projectRoot, name)))) {
      fs.cpSync(join(projectRoot, name), join(repository, name));
    }
    const git = execa({ cwd: repository });
    await git`git init --quiet`;
    await git`git add --all`;
    await git`git -c user.name=test -c user.email=test@example.com commit --quiet --no-gpg-sign --message test`;
    await npm(['install', '--global', '--install-links', '--prefix', folder, `git+file://${repository}`], folder);
    fs.rmSync(repository, { recursive: true });
    return { binary: join(folder, 'bin/decamp') };
  });
}

const installs = { 'a tarball': packed, 'a git URL': installedFromGit };
const cases = Object.keys(installs).flatMap((source) => [oldestNode, currentLts].map((major) => [source, major]));

test.each(cases)('installed from %s, it does the main job on Node %i', async (source, major) => {
  const [{ binary }, node] = await Promise.all([installs[source](), nodeFolder(major)]);
  // A transform and a command load the packages that the bundle leaves out.
  const machine = machineWithJob({
    keys: { theme: { ...smallJob.keys.theme, transform: 'value + "er"' } },
    commands: { check: { run: ['true'], readOnly: true } },
  });
  const env = { ...machine.env, PATH: `${node}:/usr/bin:/bin` };
  const decamp = (...args) => execa(binary, args, { cwd: machine.root, env, extendEnv: false });
  const before = machine.snapshot();

  expect((await decamp('--version')).stdout).toContain(`node-v${major}.`);
  await decamp('plan', '--out', 'plan.json');
  await expect(decamp('diff', '--exit-code')).rejects.toMatchObject({ exitCode: 2 });
  expect((await decamp('apply', 'plan.json', '--yes')).stderr).toBe('');
  expect(fs.readlinkSync(join(machine.home, '.tool'))).toBe(join(machine.volume, 'cache'));
  expect(fs.readFileSync(join(machine.home, 'settings.json'), 'utf8')).toContain('"darker"');
  await decamp('diff', '--exit-code');
  await decamp('rollback', '--yes');
  expect(machine.snapshot()).toEqual(before);
});

test("the README's commands work with the decamp of a tarball", async () => {
  await followReadme((await packed()).binFolder);
});

test('the tarball holds the library with its types, the schemas and the licences, and no sources', async () => {
  const { files, root } = await packed();
  expect(files).toEqual(
    expect.arrayContaining([
      'LICENSE',
      'dist/THIRD-PARTY-LICENSES.txt',
      'dist/types/index.d.ts',
      'schemas/plan.schema.json',
    ]),
  );
  expect(files.filter((name) => /^(src|test|scripts)\//.test(name))).toEqual([]);

  const machine = machineWithJob();
  const application = scratchFolder();
  writeTree(application, {
    'node_modules/decamp': { link: root },
    'main.mjs': `import { apply, loadPlan } from 'decamp';
      console.log((await apply(await loadPlan(process.argv[2]))).outcome);`,
  });
  const options = { cwd: application, env: machine.env, extendEnv: false };
  expect((await execa(process.execPath, ['main.mjs', machine.file], options)).stdout).toBe('applied');
});

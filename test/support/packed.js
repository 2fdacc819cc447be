import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { inject } from 'vitest';
import { projectRoot } from './scratch.js';

/** Runs `make` in a new folder once for all test files, whichever asks first, and gives each its result. */
export async function once(name, make) {
  const folder = join(inject('sharedFolder'), name);
  const outcome = `${folder}.json`;
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) {
    const result = await make(folder).then(
      (value) => ({ value }),
      (error) => ({ error: error.message }),
    );
    fs.writeFileSync(`${outcome}.new`, JSON.stringify(result));
    fs.renameSync(`${outcome}.new`, outcome);
  }
  while (!fs.existsSync(outcome)) await sleep(100);
  const { value, error } = JSON.parse(fs.readFileSync(outcome, 'utf8'));
  if (error) throw new Error(error);
  return value;
}

/** A `PATH` with this Node, npm, git and a shell, but no compiler, make or Python. */
export function pathWithoutCompiler() {
  return once('path', async (folder) => {
    fs.symlinkSync(process.execPath, join(folder, 'node'));
    for (const name of ['npm', 'git', 'sh', 'basename', 'sed', 'uname']) {
      const found = process.env.PATH.split(delimiter).find((entry) => fs.existsSync(join(entry, name)));
      if (found) fs.symlinkSync(join(found, name), join(folder, name));
    }
    return folder;
  });
}

/** Runs npm as a user would, not as the child of an npm script, and with no compiler in reach. */
export async function npm(args, cwd) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|command|config_(local_|global_)?prefix)|^NODE_ENV$/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: await pathWithoutCompiler() };
  return execa('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd, env, extendEnv: false });
}

/** The built checkout, packed and installed globally under a scratch prefix: `{ tarball, files, binary, binFolder, root }`. */
export function packed() {
  return once('packed', async (folder) => {
    // Other tests are running from dist, so it must not be built again now.
    const { stdout } = await npm(['pack', '--json', '--ignore-scripts', '--pack-destination', folder], projectRoot);
    const [{ filename, files }] = JSON.parse(stdout);
    const tarball = join(folder, filename);
    await npm(['install', '--global', '--prefix', folder, tarball], folder);
    const binary = join(folder, 'bin/decamp');
    const root = join(folder, 'lib/node_modules/decamp');
    return { tarball, files: files.map(({ path }) => path), binary, binFolder: dirname(binary), root };
  });
}

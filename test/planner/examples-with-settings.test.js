import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPlan } from '../../src/planner/plan-file.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { projectRoot, scratchMachine, writeTree } from '../support/scratch.js';

const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const example = (name) => join(projectRoot, 'plans', `${name}.plan.json`);

const released = join(projectRoot, 'test/fixtures/plan/v1/examples');
test.each(fs.readdirSync(released).filter((name) => name.endsWith('.yaml')))(
  'the plan that 0.1.0 wrote for %s is still current',
  async (name) => {
    expect(serializePlan(await loadPlan(join(released, name)))).toBe(read(released, name.replace('yaml', 'plan.json')));
  },
);

/** A machine with stand-ins for Docker's programs. `docker info` succeeds if daemon.json names a folder with the data. */
function dockerHost(infoAlsoNeeds = 'true') {
  const machine = scratchMachine();
  const { root, home, volume } = machine;
  const dataRoot = `"${process.execPath}" -p 'require(process.env.HOME + "/daemon.json")["data-root"]'`;
  writeTree(root, {
    'bin/systemctl': '#!/bin/sh\necho "$1" >> "$HOME/../calls"\n',
    'bin/docker': `#!/bin/sh\ntest -f "$(${dataRoot})/image/id" && ${infoAlsoNeeds}\n`,
  });
  for (const program of ['systemctl', 'docker']) fs.chmodSync(join(root, 'bin', program), 0o755);
  writeTree(home, { 'docker/image/id': 'abc', 'daemon.json': '{\n  "debug": true\n}\n' });
  const vars = ['data=~/docker', 'config=~/daemon.json', `disk=${volume}`].flatMap((text) => ['--var', text]);
  const env = { PATH: join(root, 'bin') + delimiter + process.env.PATH };
  const apply = () => machine.decamp(['apply', example('docker-data-root'), '--yes', '--json', ...vars], { env });
  return { machine, apply, calls: () => read(root, 'calls').trim().split('\n') };
}

test('docker-data-root moves the data and repoints the daemon, once', async () => {
  const { machine, apply, calls } = dockerHost();
  expect([(await apply()).json.changed, (await apply()).json.changed]).toEqual([true, false]);
  expect(JSON.parse(read(machine.home, 'daemon.json'))).toEqual({
    debug: true,
    'data-root': join(machine.volume, 'docker'),
  });
  expect([fs.readdirSync(machine.home), calls()]).toEqual([['daemon.json'], ['stop', 'start']]);
});

test('docker-data-root undoes both when the check fails', async () => {
  const { machine, apply, calls } = dockerHost('false');
  const before = machine.snapshot();
  expect((await apply()).code).toBe(1);
  expect([machine.snapshot(), calls()]).toEqual([before, ['stop', 'start', 'stop', 'start']]);
});

test('xdg-variables leaves a shell that finds every file', async () => {
  const machine = scratchMachine();
  const { home } = machine;
  const files = { '.gradle/g': 'g', '.docker/d': 'd', '.npmrc': 'n', '.lesshst': 'l', '.gitconfig': 'c' };
  writeTree(home, { ...files, '.profile': '# Mine.\n' });
  const before = machine.snapshot();
  const apply = () => machine.decamp(['apply', example('xdg-variables'), '--yes', '--json']);
  expect([(await apply()).json.changed, (await apply()).json.changed]).toEqual([true, false]);

  expect(fs.readdirSync(home).sort()).toEqual(['.config', '.local', '.profile']);
  // The inner shell sees only what is exported.
  const cat =
    'cat "$GRADLE_USER_HOME/g" "$DOCKER_CONFIG/d" "$NPM_CONFIG_USERCONFIG" "$LESSHISTFILE" .config/git/config';
  const options = { cwd: home, env: { HOME: home, PATH: process.env.PATH }, encoding: 'utf8' };
  expect(execFileSync('sh', ['-c', `. ./.profile && sh -c '${cat}'`], options)).toBe('gdnlc');
  await machine.decamp(['rollback', '--yes']);
  expect(machine.snapshot()).toEqual(before);
});

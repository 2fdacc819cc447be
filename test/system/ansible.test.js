import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requires } from '../support/requires.js';
import { binary, projectRoot, scratchFolder, scratchMachine, snapshot, writeTree } from '../support/scratch.js';

requires('ansible-playbook', '/usr/bin/python3');

const integration = join(projectRoot, 'integrations/ansible');
const secret = 'correct-horse-battery';

const manifest = `
version: 1
include: [../shared/keys.yaml]
description: "{{ not a template }}"
vars: { drive: /unset, status: "0", unused: "" }
volumes:
  drive: { path: "\${drive}" }
directories:
  npm: { path: ~/.npm, volume: drive }
commands:
  service:
    run: [sh, -c, 'touch "$HOME/started"; test "$TOKEN" && exit \${status}']
    undo: [sh, -c, 'rm -f "$HOME/started"']
`;
const keys = `
version: 1
stores:
  old: { type: json, path: ~/old.json }
  new: { type: json, path: ~/new.json }
keys:
  token: { store: new, from: { store: old, key: token } }
`;

/** A controller and hosts on local connections, each with a home, a state folder and a drive of its own. */
function fleet(...names) {
  const controller = scratchFolder();
  const temporary = join(controller, 'tmp');
  writeTree(controller, { 'site/decamp.yaml': manifest, 'shared/keys.yaml': keys, 'tmp/': '' });
  writeTree(controller, { 'role.yml': '[{ hosts: all, gather_facts: false, roles: [decamp] }]' });
  const hosts = Object.fromEntries(names.map((name) => [name, scratchMachine()]));
  for (const { home } of Object.values(hosts)) {
    writeTree(home, { '.npm/file': 'cached', 'old.json': `{ "token": "${secret}" } // kept\n` });
  }

  /** Runs a playbook; `recap` has each host's counts. `each` gives single hosts more `decamp_vars`. */
  function play(playbook, { flags = [], each = {}, ...vars } = {}) {
    const inventory = Object.entries(hosts).map(([name, { env, volume }]) => [
      name,
      {
        ansible_connection: 'local',
        ansible_python_interpreter: '/usr/bin/python3',
        decamp_command: [process.execPath, binary],
        decamp_file: join(controller, 'site/decamp.yaml'),
        decamp_env: { ...env, TOKEN: secret },
        decamp_vars: { drive: volume, status: 0, unused: secret, ...each[name] },
        ...vars,
      },
    ]);
    writeTree(controller, { 'inventory.json': JSON.stringify({ all: { hosts: Object.fromEntries(inventory) } }) });
    const { status, stdout, stderr } = spawnSync('ansible-playbook', ['-i', 'inventory.json', playbook, ...flags], {
      cwd: controller,
      encoding: 'utf8',
      env: {
        PATH: process.env.PATH,
        HOME: controller,
        TMPDIR: temporary,
        LANG: 'C.UTF-8',
        PYTHONDONTWRITEBYTECODE: '1',
        ANSIBLE_ROLES_PATH: join(integration, 'roles'),
        ANSIBLE_REMOTE_TEMP: temporary,
        ANSIBLE_PIPELINING: 'true',
        ANSIBLE_NO_TARGET_SYSLOG: 'true',
      },
    });
    const log = stdout + stderr;
    expect(log).not.toContain(secret);
    expect(fs.readdirSync(temporary)).toEqual([]);
    const lines = log.matchAll(/^(\w+) +: ok=\d+ +changed=(\d+) +unreachable=\d+ +failed=(\d+)/gm);
    const recap = [...lines].map(([, name, changed, failed]) => [name, { changed: +changed, failed: +failed }]);
    return { status, log, recap: Object.fromEntries(recap) };
  }

  // A volume keeps its id file once it has been used.
  const state = ({ home, volume }) => [
    snapshot(home),
    fs.readdirSync(volume).filter((name) => name !== '.decamp-volume'),
  ];
  return { controller, hosts, play, states: () => Object.values(hosts).map(state) };
}

const fleetPlaybook = join(integration, 'fleet.yml');
const isLinked = ({ home }) => fs.lstatSync(join(home, '.npm')).isSymbolicLink();

test('the role previews without a trace, applies once, and says so truthfully', () => {
  const { hosts, play, states } = fleet('one');
  const before = states();
  const check = play('role.yml', { flags: ['--check', '--diff', '-vvvv'] });
  expect(check.recap, check.log).toEqual({ one: { changed: 1, failed: 0 } });
  expect(check.log).toContain(join(hosts.one.volume, 'npm'));
  expect([states(), fs.existsSync(hosts.one.stateDir)]).toEqual([before, false]);

  expect(play('role.yml', { flags: ['-vvvv'] }).recap).toEqual({ one: { changed: 1, failed: 0 } });
  expect(isLinked(hosts.one)).toBe(true);
  expect(fs.readFileSync(join(hosts.one.home, 'new.json'), 'utf8')).toContain(secret);
  expect(play('role.yml').recap).toEqual({ one: { changed: 0, failed: 0 } });
});

test('the role takes a plan, and rolls a run back once', async () => {
  const { controller, hosts, play, states } = fleet('one');
  const before = states();
  const plan = join(controller, 'decamp.plan.json');
  await hosts.one.decamp(['plan', join(controller, 'site/decamp.yaml'), '--out', plan]);
  expect(play('role.yml', { decamp_file: plan }).recap.one.changed).toBe(1);
  const [{ run }] = (await hosts.one.decamp(['history', '--json'])).json.runs;
  const rollBack = () => play('role.yml', { decamp_action: 'rollback', decamp_run: run }).recap.one;
  expect([rollBack(), rollBack()]).toEqual([
    { changed: 1, failed: 0 },
    { changed: 0, failed: 0 },
  ]);
  expect(states()).toEqual(before);
});

test.each([
  [
    'an error, at its line on the controller',
    keys.replace('store: new', 'store: nwe'),
    (folder) => `${folder}/shared/keys.yaml:7:`,
  ],
  ['a path that would lead into its temporary folder', keys.replace('~/new.json', 'new.json'), () => 'is relative'],
])('the role reports %s', (_, text, expected) => {
  const { controller, play, states } = fleet('one');
  const before = states();
  writeTree(controller, { 'shared/keys.yaml': text });
  const { recap, log } = play('role.yml');
  expect([recap.one, log]).toEqual([{ changed: 0, failed: 1 }, expect.stringContaining(expected(controller))]);
  expect(states()).toEqual(before);
});

test('when the third host fails, all end as they began', () => {
  const { play, states } = fleet('one', 'two', 'three');
  const before = states();
  const { status, recap, log } = play(fleetPlaybook, { each: { three: { status: 1 } } });
  const appliedAndUndone = { changed: 2, failed: 0 };
  expect(recap, log).toEqual({ one: appliedAndUndone, two: appliedAndUndone, three: { changed: 0, failed: 1 } });
  expect([status, states()]).toEqual([2, before]);
});

test('a failure stops later batches and spares runs that the playbook did not make', () => {
  const { hosts, play, states } = fleet('one', 'two', 'three');
  expect(play(fleetPlaybook, { flags: ['--limit', 'one'] }).status).toBe(0);
  const before = states();
  const { recap } = play(fleetPlaybook, { each: { two: { status: 1 } } });
  expect(Object.values(recap).map(({ changed }) => changed)).toEqual([0, 0, 0]);
  expect([isLinked(hosts.one), fs.existsSync(hosts.three.stateDir), states()]).toEqual([true, false, before]);
});

test('a refusal on one host changes none', () => {
  const { hosts, play } = fleet('one', 'two');
  const { status } = play(fleetPlaybook, { each: { two: { drive: '/no/such/drive' } } });
  expect([status, fs.existsSync(hosts.one.stateDir)]).toEqual([2, false]);
});

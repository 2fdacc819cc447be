import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requires } from '../support/requires.js';
import { binary, projectRoot, scratchFolder, scratchMachine, writeTree } from '../support/scratch.js';

requires('mounts', 'ansible-playbook', '/usr/bin/python3', 'ssh', 'ssh-keygen', '/usr/sbin/sshd', 'sudo');

/**
 * A host with an ordinary user who may use sudo. Its sshd talks over a pipe, and has accounts of its own in a mount
 * namespace, so it opens no port and the machine's accounts stay as they are.
 */
function sshHost() {
  const root = scratchFolder();
  const login = join(root, 'login');
  fs.chmodSync(root, 0o755);
  writeTree(root, {
    'login/': '',
    'root/': '',
    passwd: `root:x:0:0::${root}/root:/bin/sh\nsshd:x:4320:4320::/:/bin/false\nada:x:4321:4321::${login}:/bin/sh\n`,
    shadow: 'root:*:1::::::\nada:*:1::::::\n',
    sudoers: 'Defaults !fqdn, !syslog, !pam_acct_mgmt, !pam_session, !pam_setcred\nada ALL=(ALL) NOPASSWD: ALL\n',
    sshd_config: `HostKey ${root}/key\nAuthorizedKeysFile ${root}/key.pub\nStrictModes no\nUsePAM no\n`,
    'sshd.sh': `set -e
      for name in passwd shadow sudoers; do mount --bind ${root}/$name /etc/$name; done
      mount -t tmpfs tmpfs /run; mkdir -m 755 /run/sshd
      exec /usr/sbin/sshd -i -E ${root}/sshd.log -f ${root}/sshd_config`,
    ssh_config: `ProxyCommand unshare --mount --net sh ${root}/sshd.sh
      IdentityFile ${root}/key
      IdentitiesOnly yes
      StrictHostKeyChecking no
      UserKnownHostsFile /dev/null`,
  });
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(root, 'key')]);
  fs.chmodSync(join(root, 'sudoers'), 0o440);
  fs.chownSync(login, 4321, 4321);
  const variables = {
    ansible_user: 'ada',
    ansible_become: true,
    ansible_pipelining: false,
    ansible_ssh_args: `-F ${root}/ssh_config`,
    ansible_ssh_transfer_method: 'piped',
    ansible_python_interpreter: '/usr/bin/python3',
  };
  const files = () =>
    [login, join(root, 'root')]
      .flatMap((home) => fs.readdirSync(home, { recursive: true }).map((name) => join(home, name)))
      .filter((path) => fs.statSync(path).isFile());
  return { variables, files };
}

test.each([
  ['an apply', 'touch made-by-root', [], /changed=1 +unreachable=0 +failed=0/],
  ['check mode', 'true', ['--check'], /changed=1 +unreachable=0 +failed=0/],
  ['a failure', 'exit 7', [], /exited with 7/],
  // The command's parent is decamp, and the parent of that is the module.
  ['a hang-up', 'kill -HUP $(cut -d" " -f4 /proc/$PPID/stat)', [], /MODULE FAILURE/],
])('with become and without pipelining, %s leaves no manifest on the host', (_, script, flags, outcome) => {
  const controller = scratchFolder();
  const { home, env } = scratchMachine();
  const host = sshHost();
  writeTree(home, { 'old.json': '{ "a": 1 }' });
  const manifest = {
    version: 1,
    stores: { old: { type: 'json', path: '~/old.json' } },
    keys: { b: { store: 'old', from: { store: 'old', key: 'a' } } },
    commands: { check: { run: ['sh', '-c', script], readOnly: true } },
  };
  const variables = {
    ...host.variables,
    decamp_command: [process.execPath, binary],
    decamp_file: join(controller, 'decamp.yaml'),
    decamp_env: env,
  };
  writeTree(controller, {
    'decamp.yaml': JSON.stringify(manifest),
    'role.yml': '[{ hosts: all, gather_facts: false, roles: [decamp] }]',
    'inventory.json': JSON.stringify({ all: { hosts: { localhost: { ...variables, ansible_connection: 'ssh' } } } }),
  });
  const { stdout, stderr } = spawnSync('ansible-playbook', ['-i', 'inventory.json', 'role.yml', ...flags], {
    cwd: controller,
    encoding: 'utf8',
    env: {
      PATH: process.env.PATH,
      HOME: controller,
      LANG: 'C.UTF-8',
      PYTHONDONTWRITEBYTECODE: '1',
      ANSIBLE_ROLES_PATH: join(projectRoot, 'integrations/ansible/roles'),
      ANSIBLE_NO_TARGET_SYSLOG: 'true',
    },
  });
  expect(stdout + stderr).toMatch(outcome);
  expect(host.files()).toEqual([]);
});

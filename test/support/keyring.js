import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.js';

/** The programs that `startKeyring` needs. */
export const keyringTools = ['dbus-daemon', 'dbus-send', 'gnome-keyring-daemon', 'secret-tool'];

/**
 * A private D-Bus with a gnome-keyring that is `unlocked`, `locked` or `absent`, until the test ends. Give `env` to the
 * process under test. `secretTool(args, input)` is an independent client.
 */
export async function startKeyring({ state = 'unlocked', abstractSocket = false } = {}) {
  const folder = scratchFolder();
  const address = `unix:${abstractSocket ? 'abstract' : 'path'}=${folder}/bus`;
  const env = { DBUS_SESSION_BUS_ADDRESS: address };
  const options = { env: { ...env, PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder } };
  const children = [];
  const start = (program, args) => children[children.push(spawn(program, args, options)) - 1];
  onTestFinished(() => Promise.all(children.map(stop)));

  const send = (name, path, ...call) =>
    execFileSync('dbus-send', ['--session', '--print-reply', `--dest=${name}`, path, ...call], options).toString();
  const hasService = () =>
    send('org.freedesktop.DBus', '/', 'org.freedesktop.DBus.ListNames').includes('org.freedesktop.secrets');

  // Without service folders the bus cannot start a keyring or a password prompt of its own.
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  fs.writeFileSync(
    join(folder, 'bus.conf'),
    `<busconfig><type>session</type><listen>${address}</listen><policy context="default">${policy}</policy></busconfig>`,
  );
  await once(start('dbus-daemon', ['--nofork', '--print-address', `--config-file=${folder}/bus.conf`]).stdout, 'data');

  let daemon;
  /** Starts the keyring anew from its files, unlocked. */
  async function unlock() {
    if (daemon) await stop(daemon);
    await until(() => !hasService());
    daemon = start('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets']);
    daemon.stdin.end('password');
    await until(hasService);
  }
  function lock() {
    const login = 'array:objpath:/org/freedesktop/secrets/collection/login';
    send('org.freedesktop.secrets', '/org/freedesktop/secrets', 'org.freedesktop.Secret.Service.Lock', login);
  }

  if (state !== 'absent') await unlock();
  if (state === 'locked') lock();
  const secretTool = (args, input = '') => spawnSync('secret-tool', args, { ...options, input }).stdout.toString();
  return { env, folder, lock, unlock, secretTool };
}

async function stop(child) {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

async function until(condition) {
  for (let attempt = 0; !condition(); attempt++) {
    if (attempt === 1000) throw new Error('gnome-keyring did not start or stop');
    await sleep(20);
  }
}

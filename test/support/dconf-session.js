import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.js';

/** What `startDconf` needs. */
export const dconfTools = [
  'linux',
  'dbus-daemon',
  'dconf',
  'gsettings',
  'glib-compile-schemas',
  '/usr/libexec/dconf-service',
];

/**
 * A private D-Bus whose dconf service writes under `home`, until the test ends. `schemas` is the XML inside a
 * `<schemalist>`. Give `env` to the process under test. `dconf` and `gsettings` are independent clients.
 */
export async function startDconf(home, schemas = '') {
  const folder = scratchFolder();
  const address = `unix:path=${folder}/bus`;
  const env = { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: folder, GSETTINGS_SCHEMA_DIR: folder };
  const options = { env: { ...env, PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' }, encoding: 'utf8' };
  const policy =
    '<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>';
  const files = {
    'bus.conf': `<busconfig><type>session</type><listen>${address}</listen><servicedir>${folder}</servicedir>${policy}</busconfig>`,
    'ca.desrt.dconf.service': '[D-BUS Service]\nName=ca.desrt.dconf\nExec=/usr/libexec/dconf-service\n',
    'test.gschema.xml': `<schemalist>${schemas}</schemalist>`,
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  const run = (program, args, input) => {
    const { status, stdout, stderr } = spawnSync(program, args, { ...options, input });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  run('glib-compile-schemas', ['--strict', folder]);
  const bus = spawn('dbus-daemon', ['--nofork', '--print-address', `--config-file=${folder}/bus.conf`], options);
  // The dconf service ends when its bus does.
  onTestFinished(async () => void (bus.kill('SIGKILL') && (await once(bus, 'exit'))));
  await once(bus.stdout, 'data');
  return {
    env,
    folder,
    dconf: (args, input) => run('dconf', args, input),
    gsettings: (...args) => run('gsettings', args).trim(),
  };
}

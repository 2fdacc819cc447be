// A machine with root and two users. Each command sees it at /mnt, in a mount namespace of its own, with a user database
// that gives root a scratch home. The paths are the same in every run, so a state folder can be kept as a fixture.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { projectRoot, writeTree } from './scratch.js';

export const users = { root: 0, ada: 4001, bob: 4002 };

const enter = `mount --bind "$1" /mnt && mount --bind /mnt/passwd /etc/passwd && cd /mnt && shift && exec "$@"`;
const bindProduct = `mount --bind "$1" "$3/project" && mount --bind "$2" "$3/node" && shift 2 && ${enter.replace('--bind', '--rbind')}`;

/** Sets the machine up in an empty folder. `project` is the built decamp that it runs. */
export function sharedMachine(folder, project = projectRoot) {
  const at = (path) => join(folder, path);
  const passwd = Object.entries(users).map(([name, id]) => `${name}:x:${id}:${id}::/mnt/${name}:/bin/sh\n`);
  writeTree(folder, { passwd: passwd.join(''), node: '', 'project/': '', 'drive/': '' });
  fs.chmodSync(folder, 0o755);
  fs.chmodSync(at('drive'), 0o1777);

  /** Writes files into a user's home, as that user's. */
  function give(user, tree) {
    writeTree(at(user), { './': '', ...tree });
    spawnSync('chown', ['-hR', `${users[user]}:${users[user]}`, at(user)]);
  }
  for (const user of Object.keys(users)) give(user, {});

  function node(args, { as = 'root', env } = {}) {
    const become = ['setpriv', `--reuid=${users[as]}`, `--regid=${users[as]}`, '--clear-groups'];
    const argv = ['--mount', 'sh', '-c', bindProduct, 'sh', project, process.execPath, folder, ...become, '/mnt/node'];
    const { status, stdout, stderr } = spawnSync('unshare', [...argv, ...args], {
      env: { PATH: process.env.PATH, HOME: `/mnt/${as}`, DBUS_SESSION_BUS_ADDRESS: 'unix:path=/mnt/no-bus', ...env },
      encoding: 'utf8',
    });
    return { code: status, stderr, json: stdout ? JSON.parse(stdout) : undefined };
  }
  const decamp = (args, options) => node(['/mnt/project/bin/run.js', ...args, '--json'], options);
  const manifest = (sections) =>
    fs.writeFileSync(
      at('decamp.yaml'),
      JSON.stringify({ version: 1, volumes: { drive: { path: '/mnt/drive' } }, ...sections }),
    );

  return {
    at,
    give,
    decamp,
    manifest,
    read: (path) => fs.readFileSync(at(path), 'utf8'),
    apply(sections, args = [], options = {}) {
      manifest(sections);
      return decamp(['apply', '--yes', ...args], options);
    },
    /** Runs the body of an async function that has `router`, opened on the manifest for a home. */
    withRouter(home, body, options) {
      const program = `const { StorageRouter } = await import('/mnt/project/dist/index.js');
        const router = await StorageRouter.open('decamp.yaml', { home: '${home}' });
        console.log(JSON.stringify((await (async () => { ${body} })().catch(({ message }) => ({ message }))) ?? null));`;
      return node(['--input-type=module', '--eval', program], options).json;
    },
  };
}

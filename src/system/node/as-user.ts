import type { Invocation } from '../processes.js';

// Node's own `uid` option drops a user's other groups, and services need them, such as PostgreSQL's `ssl-cert`. So a
// small Node program becomes the user, starts the command, and ends as the command ends.
const launcher = `
  const { user, argv, kept, own } = JSON.parse(fs.readFileSync(0, 'utf8'));
  process.seteuid(/^\\d+$/.test(user) ? Number(user) : user);
  const { username, uid, gid, homedir, shell } = os.userInfo();
  process.seteuid(0);
  process.initgroups(username, gid);
  process.setgid(gid);
  process.setuid(uid);
  const env = { ...kept, HOME: homedir, USER: username, LOGNAME: username, SHELL: shell, ...own };
  const ended = child_process.spawnSync(argv[0], argv.slice(1), { env, stdio: ['ignore', 1, 2] });
  if (ended.error) fs.writeSync(2, username + ' could not start the program (' + ended.error.code + ')');
  if (ended.signal) process.kill(process.pid, ended.signal);
  process.exit(ended.status ?? 127);
`;

/** Root's environment may hold its secrets, so another user gets only these variables from it. */
const passedOn = /^(PATH|LANG|LANGUAGE|LC_\w+|TZ|TERM)$/;

/** The invocation by which root runs a program as the user that it names, with that user's groups and home. */
export function asUser({ user, ...invocation }: Invocation): Invocation {
  if (user === undefined || process.geteuid?.() !== 0) return invocation;
  const kept = Object.fromEntries(Object.entries(process.env).filter(([name]) => passedOn.test(name)));
  return {
    ...invocation,
    argv: [process.execPath, '--eval', launcher],
    env: { NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
    input: Buffer.from(JSON.stringify({ user, argv: invocation.argv, kept, own: invocation.env })),
  };
}

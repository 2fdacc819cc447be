// The programs that own each dialect. `read(file, keys)` gives what the program finds at each key of a file.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

function attempt(file, program, ...args) {
  const home = dirname(file);
  const env = { PATH: `${process.env.PATH}:/usr/sbin`, HOME: home, XDG_RUNTIME_DIR: home, LANG: 'C.UTF-8' };
  return spawnSync(program, args, { cwd: home, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
}

function run(file, program, ...args) {
  const { status, stdout, stderr, error } = attempt(file, program, ...args);
  if (status !== 0) throw new Error(`${program} failed: ${error ?? stderr}`);
  return stdout;
}

const chomp = (text) => text.replace(/\n$/, '');
const oneOrList = (values) => (values.length > 1 ? values : values[0]);
const valuesOf = (pairs, name) => oneOrList(pairs.filter(([found]) => found === name).map(([, value]) => value));

/** Splits each line at the first match of a pattern. */
const pairsIn = (lines, pattern) =>
  lines.map((line) => {
    const found = pattern.exec(line);
    return found ? [line.slice(0, found.index), line.slice(found.index + found[0].length)] : [line, true];
  });

export function mysql(file, keys) {
  const groups = new Map();
  for (const group of new Set(keys.map(([name]) => name))) {
    const lines = chomp(`\n${run(file, 'my_print_defaults', `--defaults-file=${file}`, group)}`).split(/\n--(?=\w\w)/);
    groups.set(
      group,
      pairsIn(lines.slice(1), /=/).map(([name, value]) => [name.replaceAll('-', '_'), value]),
    );
  }
  return keys.map(([group, name]) => valuesOf(groups.get(group), name));
}

export function php(file, keys) {
  const seen = JSON.parse(run(file, 'php', '-n', '-r', 'echo json_encode(parse_ini_file($argv[1], true));', file));
  return keys.map((key) => key.reduce((part, name) => part?.[name], seen));
}

/** systemd prints no value, except one that it rejects. So every setting is handed to it as a bad `Restart=`. */
export function systemd(file, keys) {
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  const unit = join(dirname(file), 'judged.service');
  const disguised = (line) => line.replace(/^\[.*\]$/, '[Service]').replace(/^\w+=/, 'Restart=x ');
  fs.writeFileSync(unit, lines.map(disguised).join('\n'));
  const { stderr } = attempt(file, 'systemd-analyze', 'verify', '--man=no', unit);
  const pairs = [...stderr.matchAll(/judged\.service:(\d+): .*? ignoring: x ?([^\n]*)/g)].map(([, line, value]) => {
    const last = (pattern) => pattern.exec(lines.slice(0, Number(line)).findLast((text) => pattern.test(text)))[1];
    return [`${last(/^\[(.*)\]$/)}/${last(/^(\w+)=/)}`, value];
  });
  return keys.map((key) => valuesOf(pairs, key.join('/')));
}

export function samba(file, keys) {
  const sections = run(file, 'testparm', '--suppress-prompt', '--verbose', file).split(/^\[(.*)\]\n/m);
  const pairsOf = (section) => {
    const lines = sections[sections.findIndex((name) => name.toLowerCase() === section) + 1].split('\n');
    return pairsIn(lines, / = /).map(([name, value]) => [name.trim(), value]);
  };
  // A share prints only what differs from [global].
  return keys.map(([section, name]) => valuesOf(pairsOf(section), name) ?? valuesOf(pairsOf('global'), name));
}

export function kde(file, keys) {
  return keys.map((key) => {
    const groups = key.slice(0, -1).map((group) => `--group=${group}`);
    return chomp(run(file, 'kreadconfig5', '--file', file, ...groups, '--key', key.at(-1), '--default', 'absent'));
  });
}

export function supervisor(file, keys) {
  const script = `
import json, sys
from supervisor.options import UnhosedConfigParser
parser = UnhosedConfigParser()
parser.read(sys.argv[1])
print(json.dumps([parser.saneget(*key, default=None) for key in json.loads(sys.argv[2])]))`;
  return JSON.parse(run(file, '/usr/bin/python3', '-c', script, file, JSON.stringify(keys)));
}

export const postgresFolder = (parent) =>
  fs.existsSync(parent) ? join(parent, fs.readdirSync(parent).findLast((name) => /^\d+$/.test(name)) ?? '') : parent;

/** PostgreSQL prints its own settings in other units. It keeps the text of an extension's, which have a dot. */
export function postgresql(file, keys) {
  const copy = join(dirname(file), 'judged.conf');
  fs.writeFileSync(copy, fs.readFileSync(file, 'utf8').replace(/^\w/gm, 'judged.$&'));
  const program = join(postgresFolder('/usr/lib/postgresql'), 'bin/postgres');
  const read = (name) => run(file, program, '-C', `judged.${name}`, '-D', dirname(file), `--config-file=${copy}`);
  return keys.map(([name]) => chomp(read(name)));
}

/** What keeps the server in its scratch folder, in the foreground and off the network. */
export const redisOverrides = {
  port: '0',
  daemonize: 'no',
  logfile: '',
  pidfile: 'redis.pid',
  unixsocket: 'redis.sock',
};

export async function redis(file, keys) {
  const folder = dirname(file);
  const copy = join(folder, 'judged.conf');
  // Redis acts on these two as soon as it reads them.
  fs.writeFileSync(copy, fs.readFileSync(file, 'utf8').replace(/^(dir|logfile) .*$/gm, ''));
  const overrides = Object.entries(redisOverrides).flatMap(([name, value]) => [`--${name}`, value]);
  const server = spawn('redis-server', [copy, ...overrides], { cwd: folder, stdio: 'ignore' });
  const exited = once(server, 'exit');
  try {
    for (;;) {
      const { status, stdout } = attempt(file, 'redis-cli', '-s', 'redis.sock', '--json', 'config', 'get', '*');
      if (status === 0) return keys.map(([name]) => JSON.parse(stdout.replaceAll('\x7f', '\\u007f'))[name]);
      if (server.exitCode !== null) throw new Error('Redis refuses the file');
      await sleep(10);
    }
  } finally {
    server.kill('SIGKILL');
    await exited;
  }
}

/** As root, sshd would need a folder in /run. */
export function sshd(file, keys) {
  const folder = fs.mkdtempSync(join(dirname(file), 'host-'));
  for (const path of [folder, dirname(file)]) fs.chmodSync(path, 0o777);
  const user = process.getuid() === 0 ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : [];
  run(file, ...user, 'ssh-keygen', '-q', '-t', 'ed25519', '-N', '', '-f', join(folder, 'key'));
  const lines = run(file, ...user, '/usr/sbin/sshd', '-T', '-f', file, '-h', join(folder, 'key')).split('\n');
  // It prints each argument of a list on a line of its own.
  return keys.map(([name]) => [valuesOf(pairsIn(lines, / /), name)].flat().join(' '));
}

/** `ssh -G` prints its settings for a host, and connects to nothing. */
export function ssh(file, keys) {
  return keys.map(([block, name]) => {
    const lines = run(file, 'ssh', '-G', '-F', file, block.replace('Host ', '')).split('\n');
    return valuesOf(pairsIn(lines, / /), name);
  });
}

export function java(file, keys) {
  const program = join(dirname(file), 'Judge.java');
  fs.writeFileSync(
    program,
    `class Judge {
      public static void main(String[] args) throws Exception {
        var properties = new java.util.Properties();
        properties.load(new java.io.FileInputStream(args[0]));
        properties.forEach((name, value) -> System.out.println(encoded(name) + " " + encoded(value)));
      }
      static String encoded(Object text) {
        return java.net.URLEncoder.encode((String) text, java.nio.charset.StandardCharsets.UTF_8).replace("+", "%20");
      }
    }`,
  );
  const lines = chomp(run(file, 'java', '-XX:TieredStopAtLevel=1', program, file)).split('\n');
  const pairs = pairsIn(lines, / /).map((pair) => pair.map(decodeURIComponent));
  return keys.map(([name]) => valuesOf(pairs, name));
}

// For each dialect, the program that owns it says what a file means. Our own parser would repeat our own mistakes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { strings } from '../formats/arbitraries.js';
import { open } from '../formats/documents.js';
import { requires } from '../support/requires.js';
import * as readers from './dialect-readers.js';

const seeded = fc.sample(strings, { seed: Number(process.env.DECAMP_SEED ?? 5), numRuns: 1500 });
const known = ['ab#cd', "it's $x9", 'say "hi"', 'C:\\new\\', ' padded ', 'a ; b', '100%', 'Off', 'PHP_EOL', '007', ''];
const awkward = [...new Set([...known, ...seeded])];

const contentOf = (...paths) => paths.map((path) => fs.readFileSync(path, 'utf8')).join('\n');
const numbered = (section, prefix) => (index) => [...section, `${prefix}${index}`];

function scratchFile(content) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'decamp-dialect-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  fs.writeFileSync(join(folder, 'settings'), content);
  return join(folder, 'settings');
}

/** Debian installs no file for KConfig's tools, so its own writer makes one. */
function writtenByKde() {
  const file = scratchFile('[General]\nName[de]=Uhr\nhome[$e]=/home\n');
  const write = (...args) =>
    execFileSync('kwriteconfig5', ['--file', file, ...args], {
      env: { PATH: process.env.PATH, HOME: join(file, '..') },
    });
  write('--group', 'General', '--key', 'font', ' Noto Sans,10;\t\\ é\n');
  write('--group', 'Applets', '--group', '3', '--key', 'plugin', 'clock');
  write('--group', 'Applets', '--group', '3', '--group', 'a]b', '--key', 'x=y', '# z');
  return contentOf(file).replace('Name[de]=Uhr\n', '');
}

const redisStrings = ['masteruser', 'masterauth', 'syslog-ident', 'cluster-announce-ip', 'replica-announce-ip'];
const bytesIn = { kb: 2 ** 10, mb: 2 ** 20 };

/**
 * `installed` is the file of Debian's package, and `shown` spells a value as the program prints it. `keyAt` gives the
 * places for `count` awkward strings, of which one file holds `perFile`. `rename` is a key and its new place.
 */
const dialects = {
  mysql: {
    needs: ['my_print_defaults'],
    installed: () => contentOf('/etc/mysql/mariadb.cnf', '/etc/mysql/conf.d/mysqldump.cnf').replace(/^!/gm, '#'),
    keyAt: numbered(['client'], 'key'),
    rename: [
      ['mysqldump', 'quick'],
      ['mariadb-dump', 'quick'],
    ],
  },
  php: {
    needs: ['php'],
    installed: () => contentOf(`/usr/lib/php/${fs.readdirSync('/etc/php').at(-1)}/php.ini-production`),
    shown: (value) => (/^E_ALL/.test(value) ? execFileSync('php', ['-n', '-r', `echo ${value};`]).toString() : value),
    keyAt: numbered(['app'], 'key'),
    rename: [
      ['PHP', 'short_open_tag'],
      ['Date', 'short_open_tag'],
    ],
  },
  systemd: {
    needs: ['systemd-analyze', '/lib/systemd/system/redis-server.service'],
    installed: () => `${contentOf('/lib/systemd/system/redis-server.service')}Also=a \\\n# comment\n   b\n`,
    keyAt: numbered(['Service'], 'Key'),
    rename: [
      ['Service', 'ReadWritePaths'],
      ['Service', 'ReadWriteDirectories2'],
    ],
  },
  samba: {
    needs: ['testparm'],
    installed: () =>
      `${contentOf('/usr/share/samba/smb.conf')}\n[more]\npath = /tmp\ncomment = one   two \\\n    three ; four\n`,
    shown: (value, [, name]) =>
      name === 'passwd chat' || !/^(yes|no|bad user)$/.test(value)
        ? value
        : value.replace(/\b\w/g, (letter) => letter.toUpperCase()),
    keyAt: numbered(['global'], 'judged:key'),
    rename: [
      ['homes', 'valid users'],
      ['homes', 'write list'],
    ],
  },
  kde: {
    needs: ['kreadconfig5', 'kwriteconfig5'],
    installed: writtenByKde,
    keyAt: numbered(['Applets', '3'], 'key'),
    count: 50,
    rename: [
      ['General', 'font'],
      ['Applets', '4', 'font'],
    ],
  },
  supervisor: {
    needs: ['supervisord'],
    installed: () => contentOf('/etc/supervisor/supervisord.conf'),
    keyAt: numbered(['program:app'], 'key'),
    rename: [
      ['supervisord', 'logfile'],
      ['supervisord', 'log'],
    ],
  },
  postgresql: {
    format: 'conf',
    needs: ['/usr/lib/postgresql'],
    // Every setting of the sample is switched off. This switches on those about the log.
    installed: () =>
      contentOf(`${readers.postgresFolder('/usr/share/postgresql')}/postgresql.conf.sample`).replace(
        /^#(?=log_\w+ = )/gm,
        '',
      ),
    keyAt: numbered([], 'key'),
    count: 100,
    rename: [['log_line_prefix'], ['log_prefix']],
  },
  redis: {
    format: 'conf',
    needs: ['root', 'redis-server', 'redis-cli'],
    installed: () => contentOf('/etc/redis/redis.conf'),
    isOverridden: ([name]) => name === 'dir' || name in readers.redisOverrides,
    shown: (value) =>
      [value]
        .flat()
        .join(' ')
        .replace(/(\d+)([km]b)/g, (_, count, unit) => count * bytesIn[unit])
        .replace(/\breplica\b/, 'slave'),
    keyAt: (index) => [redisStrings[index]],
    count: 60,
    perFile: redisStrings.length,
    rename: [['replica-priority'], ['slave-priority']],
  },
  ssh: {
    format: 'conf',
    needs: ['/usr/sbin/sshd', 'ssh', 'setpriv'],
    read: readers.sshd,
    readStrings: readers.ssh,
    installed: () =>
      `${contentOf('/usr/share/openssh/sshd_config').replace(/^Include/m, '#')}Match User nobody\n  X11Forwarding no\n`,
    isOverridden: (key) => key.length > 1,
    shown: (value) => value.replace(/\s+/g, ' '),
    keyAt: (index) => [`Host h${index}`, 'user'],
    count: 100,
    rename: [['printmotd'], ['printlastlog']],
  },
  java: {
    format: 'properties',
    needs: ['java', 'javac'],
    installed: () => {
      const folder = join(fs.realpathSync('/usr/bin/java'), '../../conf');
      return contentOf(`${folder}/security/java.security`, `${folder}/logging.properties`);
    },
    // The names are awkward too.
    keyAt: (index) => [`${awkward[index]}.${index}`],
    rename: [['jdk.tls.disabledAlgorithms'], ['tls: off']],
  },
};

/** Every key that holds a value, with that value. */
const settingsIn = (value, key = []) =>
  value instanceof Map ? [...value].flatMap(([name, member]) => settingsIn(member, [...key, name])) : [[key, value]];

describe.each(Object.entries(dialects))('%s', (dialect, row) => {
  const { format = 'ini', read = readers[dialect], readStrings = read, shown = (value) => value } = row;
  const { installed, keyAt, count = 600, perFile = count, isOverridden = () => false } = row;
  const kind = { format, dialect };
  requires(...row.needs);

  test('every setting of the installed file is read as the program reads it, and a rename changes no other', async () => {
    const text = installed();
    const document = open(kind, text);
    const settings = settingsIn(document.get([])).filter(([key]) => !isOverridden(key));
    const keys = settings.map(([key]) => key);
    expect(keys.length).toBeGreaterThan(3);
    const before = await read(scratchFile(text), keys);
    const labelled = (values) => values.map((value, index) => [keys[index].join('/'), value]);
    expect(labelled(settings.map(([key, value]) => shown(value, key)))).toEqual(labelled(before));

    const [from, to] = row.rename;
    const renamed = document.edit([
      { key: to, value: document.get(from), from: { document, key: from } },
      { key: from, value: undefined, to: { document, key: to } },
    ]);
    expect(open(kind, renamed).get(from)).toBeUndefined();
    const moved = keys.map((key) => (key.join() === from.join() ? to : key));
    expect(moved).toContain(to);
    expect(labelled(await read(scratchFile(renamed), moved))).toEqual(labelled(before));
  });

  test('the program reads back every awkward string that is not refused', async () => {
    const blank = open(kind, undefined);
    const fits = (value) => {
      try {
        return blank.fit(keyAt(0), value) === value;
      } catch (error) {
        expect(error.code).toBe('INCOMPATIBLE_TYPES');
        return false;
      }
    };
    const accepted = awkward.filter(fits).slice(0, count);
    expect(accepted.length).toBeGreaterThan(count / 2);
    for (let start = 0; start < accepted.length; start += perFile) {
      const values = accepted.slice(start, start + perFile);
      const keys = values.map((_, index) => keyAt(index));
      const file = scratchFile(blank.edit(values.map((value, index) => ({ key: keys[index], value }))));
      expect(await readStrings(file, keys)).toEqual(values);
    }
  });
});

// A real PostgreSQL is moved under load. Its own tools judge the result.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { imageDisk } from '../support/disks.js';
import { requires } from '../support/requires.js';
import { scratchMachine } from '../support/scratch.js';

const versions = '/usr/lib/postgresql';
requires('root', 'mounts', 'loop', 'mkfs.ext4', versions);

test('every transaction that pgbench saw acknowledged is there after a precopy, and after its rollback', async () => {
  const machine = scratchMachine();
  const [from, to] = [imageDisk('ext4', { megabytes: 512 }).path, imageDisk('ext4', { megabytes: 512 }).path];
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
  fs.chownSync(from, uid, gid);
  const data = join(from, 'data');
  const tool = (name) => join(versions, fs.readdirSync(versions).at(-1), 'bin', name);
  const asPostgres = { uid, gid, cwd: from, env: { PGHOST: from, PGDATABASE: 'postgres' }, encoding: 'utf8' };
  const run = (name, ...args) => execFileSync(tool(name), args, { ...asPostgres, stdio: 'pipe' }).trim();
  const query = (sql) => Number(run('psql', '-At', '-c', sql));

  const start = [tool('pg_ctl'), 'start', '-D', data, '-l', join(from, 'log'), '-o', `-h '' -k ${from}`];
  const stop = [tool('pg_ctl'), 'stop', '-D', data];
  run('initdb', '--data-checksums', '--no-sync', data);
  onTestFinished(() => void spawnSync(stop[0], [...stop.slice(1), '-m', 'immediate'], asPostgres));
  run('pg_ctl', ...start.slice(1));
  run('pgbench', '--initialize', '--scale=2');

  const asService = { user: 'postgres', cwd: from };
  const manifest = machine.manifest({
    volumes: { drive: { path: to } },
    directories: { data: { path: data, volume: 'drive', precopy: true } },
    commands: {
      stop: { run: stop, undo: start, before: ['data'], ...asService },
      start: { run: start, undo: stop, needs: ['data'], ...asService },
    },
  });

  for (const command of [['apply', manifest], ['rollback']]) {
    const earlier = query('select count(*) from pgbench_history');
    const clients = 2;
    const options = ['--no-vacuum', `--client=${clients}`, '--rate=200', '--time=250', '--log'];
    const bench = spawn(tool('pgbench'), [...options, `--log-prefix=${command[0]}`], {
      ...asPostgres,
      stdio: 'ignore',
    });
    const ended = once(bench, 'exit');
    await vi.waitUntil(() => query('select count(*) from pgbench_history') > earlier + 20, 60_000);

    const { code, json, stdout } = await machine.decamp([...command, '--yes', '--json']);
    expect([code, json.downtimeSeconds > 0], stdout).toEqual([0, true]);
    expect(fs.lstatSync(data).isSymbolicLink()).toBe(command[0] === 'apply');
    await ended;

    const acknowledged = fs.readFileSync(join(from, `${command[0]}.${bench.pid}`), 'utf8').split('\n').length - 1;
    const stored = query('select count(*) from pgbench_history') - earlier;
    // A client's last commit may have been made, and its answer cut off by the stop.
    expect(stored).toBeGreaterThanOrEqual(acknowledged);
    expect(stored).toBeLessThanOrEqual(acknowledged + clients);
    expect(query('select sum(abalance) from pgbench_accounts')).toBe(query('select sum(delta) from pgbench_history'));
    run('pg_ctl', ...stop.slice(1));
    expect(run('pg_checksums', '--check', '-D', data)).toMatch(/Bad checksums: +0/);
    run('pg_ctl', ...start.slice(1));
  }
});

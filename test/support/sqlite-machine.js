import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { scratchMachine } from './scratch.js';

/** The table that VS Code has. */
export const itemTable = 'create table ItemTable (key text unique on conflict replace, value blob);';

/** A source in the store `db`. */
export const row = (key, more) => ({ store: 'db', key, ...more });

/** A scratch machine with the stores `db` and `json`. The database is made by `sql`, and read by the sqlite3 program. */
export function sqliteMachine(sql, { mode = 'wal', name = 'state.db' } = {}) {
  const machine = scratchMachine();
  const path = join(machine.home, name);
  fs.mkdirSync(join(path, '..'), { recursive: true });
  function query(input, file = path) {
    const { status, stdout, stderr } = spawnSync('sqlite3', ['-bail', '-cmd', '.timeout 20000', file], {
      input,
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    return stdout.trim();
  }
  query(`pragma journal_mode=${mode}; ${sql}`);
  const run = (command, options) =>
    machine.decamp([command, '--json', ...(/diff|recover/.test(command) ? [] : ['--yes'])], options);
  return {
    ...machine,
    path,
    query,
    run,
    rows: (file) => query('select key, quote(value) from ItemTable order by key', file).split('\n'),
    json: () => JSON.parse(fs.readFileSync(join(machine.home, 'new.json'), 'utf8')),

    use(keys, settings, more) {
      const db = { type: 'sqlite', path: `~/${name}`, table: 'ItemTable', ...settings };
      machine.manifest({ stores: { db, json: { type: 'json', path: '~/new.json' } }, keys, ...more });
    },

    async succeeds(command) {
      const { code, stdout, stderr, json } = await run(command);
      expect(code, stdout + stderr).toBe(0);
      return json;
    },

    /** Starts Python with the connection `db`, and waits until `code` prints a line. It ends with its input. */
    async python(code) {
      const start = `import os, select, sqlite3, sys\ndb = sqlite3.connect(sys.argv[1], isolation_level=None, timeout=20)`;
      const child = spawn('python3', ['-u', '-c', `${start}\n${code}\nsys.stdin.read()`, path], {
        stdio: ['pipe', 'pipe', 'inherit'],
      });
      onTestFinished(() => void child.kill('SIGKILL'));
      const closed = once(child, 'close');
      let output = '';
      child.stdout.on('data', (text) => (output += text));
      await once(child.stdout, 'data');
      const stop = async (signal) => {
        if (signal) child.kill(signal);
        else child.stdin.end();
        await closed;
        return output.trim().split('\n').at(-1);
      };
      return { stop };
    },
  };
}

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { machineWithJob, smallJob, until } from '../cli/job.js';
import { requires } from '../support/requires.js';
import { binary } from '../support/scratch.js';

describe('on a terminal', () => {
  requires('linux', 'script');

  /** Runs the CLI on a pseudo-terminal of 80 columns, and types `keys` once it asks. */
  async function onTerminal(machine, line, { keys, env } = {}) {
    const child = spawn('script', ['-qec', `stty cols 80 rows 24; exec "$NODE" "$DECAMP" ${line}`, '/dev/null'], {
      cwd: machine.root,
      env: { ...machine.env, TERM: 'xterm', NODE: process.execPath, DECAMP: binary, ...env },
    });
    let screen = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
    const closed = once(child, 'close');
    if (keys) {
      await until(() => screen.includes('Make these changes?') || child.exitCode !== null);
      child.stdin.write(keys);
    }
    const [code] = await closed;
    return { code, screen };
  }

  test.each([
    ['yes', 'y\r', 0],
    ['Enter alone', '\r', 4],
    ['Ctrl-D', '\x04', 4],
    ['Ctrl-C', '\x03', 130],
  ])('apply shows the diff and asks; the answer is %s', async (_, keys, exitCode) => {
    const machine = machineWithJob();
    const before = machine.snapshot();
    const { code, screen } = await onTerminal(machine, 'apply', { keys });
    expect(code, screen).toBe(exitCode);
    expect(screen).toMatch(/1 directory to move.*Make these changes\?/s);
    if (exitCode === 0) expect(machine.snapshot()).not.toEqual(before);
    else expect(machine.snapshot()).toEqual(before);
  });

  test('the diff is shown with the question even when stdout goes to a file', async () => {
    const { screen } = await onTerminal(machineWithJob(), 'apply --json > result.json', { keys: 'n\r' });
    expect(screen).toMatch(/1 directory to move.*Make these changes\?/s);
  });

  test('output is coloured unless NO_COLOR is set, and prose fits 80 columns', async () => {
    const when = `${'platform == "one of many" || '.repeat(4)}false`;
    const machine = machineWithJob({ keys: { theme: { ...smallJob.keys.theme, when } } });
    for (const command of ['diff', 'status']) {
      const coloured = await onTerminal(machine, command);
      const plain = await onTerminal(machine, command, { env: { NO_COLOR: '1' } });
      expect(coloured.screen).toContain('\x1b[');
      expect(plain.screen).toBe(stripVTControlCharacters(coloured.screen));
      expect(plain.screen).toContain('one of');
      expect(plain.screen.split('\r\n').filter((line) => line.length > 80 && !line.includes('/'))).toEqual([]);
    }
  });
});

describe('Graphviz', () => {
  requires('dot');

  test('reads the graph, with an awkward name as one label', async () => {
    const key = '"]; x -> y [a="\\N&lt;';
    const machine = machineWithJob({ directories: {}, keys: { theme: { ...smallJob.keys.theme, key } } });
    const { stdout } = await machine.decamp(['plan', '--format', 'dot']);
    const { objects, edges } = JSON.parse(spawnSync('dot', ['-Tjson'], { input: stdout }).stdout);
    expect([objects.length, edges.length]).toEqual([2, 1]);
    expect(objects.flatMap((node) => node._ldraw_.map(({ text }) => text))).toContain(`-> settings:${key}`);
  });
});

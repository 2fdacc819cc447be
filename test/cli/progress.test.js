import { expect, onTestFinished, test, vi } from 'vitest';
import { Progress } from '../../src/cli/progress.js';

/** A `Progress` with a clock that the test sets, and all that it writes. */
function watch(stream) {
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(() => vi.unstubAllEnvs());
  const written = [];
  let now = 0;
  const output = { stream, raw: (text) => written.push(text), lines: (lines) => written.push(...lines) };
  const progress = new Progress(output, () => now);
  const copied = (seconds, bytes, id = 'npm') => {
    now = seconds * 1000;
    progress.show({ type: 'progress', id, bytes, totalBytes: 1e9, entries: 0, totalEntries: 0 });
  };
  return { progress, written, copied };
}

test('a log gets a plain line every five seconds, with bytes, rate and time left', () => {
  const { written, copied } = watch({ isTTY: false });
  for (let second = 0; second <= 12; second++) copied(second, second * 1e7);
  expect(written).toEqual([
    'npm: 5% 50 MB of 1 GB, 10 MB/s, 1m 35s left, 0 of 0 files',
    'npm: 10% 100 MB of 1 GB, 10 MB/s, 1m 30s left, 0 of 0 files',
  ]);
});

test.each([20, 80, 200])('a terminal of %i columns gets one line that never wraps', (columns) => {
  const { progress, written, copied } = watch({ isTTY: true, columns });
  for (const [second, bytes] of [0, 123e6].entries()) {
    for (const id of ['日本語', 'a-very-long-name-of-an-entry']) copied(second, bytes, id);
  }
  copied(2, 456e6, '日本語');
  const line = written.at(-1).replace('\r\x1b[K', '');
  expect(line).toMatch(/^[ -~]+$/);
  expect(line.length).toBeLessThan(columns);
  if (columns >= 80) expect(line).toMatch(/\[=+ +\] 28% 579 MB of 2 GB, 290 MB\/s, 5s left$/);

  progress.warn('careful');
  expect(written.slice(-2)).toEqual(['\r\x1b[K', 'Warning: careful']);
});

test('a warning that comes as an event and in the result is shown once', () => {
  const { progress, written } = watch({ isTTY: false });
  progress.show({ type: 'warning', message: 'left \x1b[2J over' });
  progress.warn('left \x1b[2J over');
  expect(written).toEqual(['Warning: left \\x1b[2J over']);
});

test('a log gets no line for a copy that has only just begun beside a long one', () => {
  const { written, copied } = watch({ isTTY: false });
  copied(0, 0);
  copied(5, 1e7, 'short');
  expect(written.map((line) => line.split(':')[0])).toEqual(['npm']);
});

import { expect, test } from 'vitest';
import { stopIfAborted } from '../../src/executor/interruption.js';

test('a long computation lets the event loop deliver a signal', async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  async function compute() {
    for (let step = 0; step < 5000; step++) await stopIfAborted(controller.signal);
  }
  await expect(compute()).rejects.toMatchObject({ code: 'INTERRUPTED' });
});

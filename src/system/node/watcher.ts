import fs from 'node:fs';
import type { Watcher } from '../watcher.js';

/** Watches through inotify or FSEvents. */
export const realWatcher: Watcher = {
  folder(path, onChange) {
    try {
      const watcher = fs.watch(path, { persistent: false }, onChange).on('error', () => watcher.close());
      return () => watcher.close();
    } catch {
      // The folder has gone, or the user's limit of watches is reached.
      return () => undefined;
    }
  },

  every(milliseconds, onTick) {
    const timer = setInterval(onTick, milliseconds).unref();
    return () => clearInterval(timer);
  },
};

import fs from 'node:fs';
import { onTestFinished } from 'vitest';
import { native } from '../../src/system/posix/libc.js';

const mmap = native('intptr_t mmap(void *, size_t, int, int, int, int64_t)');
const munmap = native('int munmap(intptr_t, size_t)');
const msync = native('int msync(intptr_t, size_t, int)');
const memcpy = native('intptr_t memcpy(intptr_t, void *, size_t)');
const memchr = native('intptr_t memchr(intptr_t, int, size_t)');
const [PROT_READ_WRITE, MAP_SHARED, MS_SYNC] = [3, 1, process.platform === 'darwin' ? 16 : 4];

/** Maps a whole file, shared and writable, as a database does, until `close` or the end of the test. */
export function mapFile(path) {
  const file = fs.openSync(path, 'r+');
  const { size } = fs.fstatSync(file);
  let address = mmap(null, size, PROT_READ_WRITE, MAP_SHARED, file, 0);
  fs.closeSync(file);
  if (address === -1) throw new Error(`${path} cannot be mapped.`);
  const close = () => {
    if (address !== undefined) munmap(address, size);
    address = undefined;
  };
  onTestFinished(close);
  return {
    /** Touches the first page without writing to it. */
    read: () => void memchr(address, 0, 1),
    /** Overwrites the start of the file. */
    write: (text) => void memcpy(address, Buffer.from(text), text.length),
    sync: () => void msync(address, size, MS_SYNC),
    close,
  };
}

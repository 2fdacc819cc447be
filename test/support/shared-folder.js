import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** vitest's global set-up: a folder that all test files share, as `inject('sharedFolder')`, until the last has ended. */
export default function setUp(project) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'decamp-shared-')));
  fs.chmodSync(folder, 0o755);
  project.provide('sharedFolder', folder);
  return () => fs.rmSync(folder, { recursive: true, force: true });
}

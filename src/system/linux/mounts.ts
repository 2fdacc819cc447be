import type { Mount } from '../machine.js';
import { unescapeMountField } from '../posix/fstab.js';

/** A line of Linux's `mountinfo`: the folder `root` of the filesystem `device` shows at `path`. */
export interface MountInfo extends Mount {
  readonly device: string;
  readonly root: string;
}

/** Reads `/proc/<pid>/mountinfo`, which lists bind mounts like any other. */
export function parseMountInfo(text: string): MountInfo[] {
  return text.split('\n').flatMap((line) => {
    const fields = line.split(' ');
    const [, , device, root, path, options] = fields;
    const [type, source = '', filesystemOptions] = fields.slice(fields.indexOf('-', 6) + 1);
    if (!device || !root || !path || !type) return [];
    const allOptions = `${options},${filesystemOptions}`.split(',');
    return [
      {
        device,
        root: unescapeMountField(root),
        path: unescapeMountField(path),
        type: unescapeMountField(type),
        readOnly: allOptions.includes('ro'),
        source: unescapeMountField(source),
        options: allOptions,
      },
    ];
  });
}

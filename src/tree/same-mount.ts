import { dirname } from 'node:path';
import { refused } from '../errors/error.js';
import { bytesOf, NO_FOLDER, type Trees } from '../system/trees.js';

/**
 * Notes the mount on which a file or an empty directory is about to be made, and gives the check to call afterwards.
 * If the drive left in between, the entry is in the bare mount point. The check then removes it, and throws.
 */
export function watchMount(trees: Trees, path: string, kind: 'file' | 'directory'): () => void {
  const folder = dirname(path);
  const look = () => trees.stat(NO_FOLDER, bytesOf(`${folder}/.`));
  const before = look();
  return () => {
    const now = look();
    if (now?.dev === before?.dev && now?.mount === before?.mount) return;
    trees.remove(NO_FOLDER, bytesOf(path), kind);
    throw refused('VOLUME_OFFLINE', `the drive that holds ${folder} has gone`, 'Connect it again.');
  };
}

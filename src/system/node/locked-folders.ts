/** This process's descriptors of the folders that it has locked. A run has one for each directory that it moves. */
export const lockedFolders = new Set<number>();

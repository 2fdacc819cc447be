/** What a volume may be unable to hold. These are the words of a manifest's `allowLoss`. */
export type Loss = 'symlinks' | 'hardLinks' | 'modes' | 'owners' | 'xattrs' | 'acls' | 'specialFiles' | 'flags';

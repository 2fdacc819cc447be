const ENOATTR = 93;

/** The C library of macOS. */
export const libSystem = {
  path: '/usr/lib/libSystem.B.dylib',
  // Linux reports a missing xattr as ENODATA, and callers expect that code.
  extraErrnos: { [ENOATTR]: 'ENODATA' },
};

import type { Dconf } from '../dconf.js';
import type { Sqlite } from '../sqlite.js';

const sqlite = () => import('./sqlite.js');
const dconf = () => import('./dconf.js');

/** The system's libsqlite3, loaded at the first call. */
export const realSqlite: Sqlite = {
  list: async (...args) => (await sqlite()).list(...args),
  read: async (...args) => (await sqlite()).read(...args),
  check: async (...args) => (await sqlite()).check(...args),
  write: async (...args) => (await sqlite()).write(...args),
  flush: async (...args) => (await sqlite()).flush(...args),
};

/** The system's libdconf, loaded at the first call. */
export const realDconf: Dconf = {
  read: async () => (await dconf()).read(),
  declaredType: async (...args) => (await dconf()).declaredType(...args),
  isInRange: async (...args) => (await dconf()).isInRange(...args),
  firstLocked: async (...args) => (await dconf()).firstLocked(...args),
  write: async (...args) => (await dconf()).write(...args),
  flush: async () => (await dconf()).flush(),
};

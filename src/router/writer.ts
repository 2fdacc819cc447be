// The calls that take a lock. They are loaded together, when the first of them is needed.
export { migrate } from './migration.js';
export { assign, receive, sendIfSmall, snapshot } from './sync/exchange.js';
export { quickSet } from './quick-set.js';

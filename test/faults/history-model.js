// What the manual says that a series of runs does, without any of decamp's code.
import { isDeepStrictEqual } from 'node:util';

const atHome = { place: 'home', linked: false };

/**
 * Where each directory and each key is, and the runs that put them there. A directory's `place` is `home`, or a volume
 * and a name, such as `drive/d0`. Each of `apply`, `restore` and `rollback` only says what such a run should change, as
 * `{ directories, keys }`, and `record` makes it so.
 */
export class HistoryModel {
  /** The runs that are in force, oldest first. */
  runs = [];

  constructor(directories, keys) {
    this.directories = Object.fromEntries(directories.map((id) => [id, atHome]));
    this.keys = structuredClone(keys);
  }

  apply(wanted) {
    const directories = {};
    for (const [id, { state, place }] of Object.entries(wanted.directories)) {
      const [from, to] = [this.directories[id], state === 'local' ? atHome : { place, linked: state === 'linked' }];
      const isFound = from.place === to.place || this.isTraceable(id);
      if (isFound && !isDeepStrictEqual(from, to)) directories[id] = { from, to };
    }
    const keys = {};
    for (const [id, to] of Object.entries(wanted.keys)) {
      const { store: from, value } = this.keys[id];
      if (from !== to) keys[id] = { from, to, value };
    }
    return { directories, keys };
  }

  restore(id) {
    const from = this.directories[id];
    return { directories: from.place === 'home' ? {} : { [id]: { from, to: atHome } }, keys: {} };
  }

  /** Undefined when the rollback has to be refused. */
  rollback(run) {
    const directories = {};
    for (const [id, { from, to }] of Object.entries(run.directories)) {
      if (this.#lastRunOn(id) === run) directories[id] = { from: to, to: from };
      else if (!this.#needsNothing(id, from, to)) return undefined;
    }
    const keys = {};
    for (const [id, { from, to, value }] of Object.entries(run.keys)) {
      if (!isDeepStrictEqual(this.keys[id], { store: to, value })) return undefined;
      keys[id] = { from: to, to: from, value };
    }
    return { directories, keys };
  }

  record({ directories, keys }) {
    for (const [id, { to }] of Object.entries(directories)) this.directories[id] = to;
    for (const [id, { to }] of Object.entries(keys)) this.keys[id].store = to;
  }

  /** Whether the source path leads decamp to the data. Only the history knows of a copy that no link leads to. */
  isTraceable(id) {
    const { place, linked } = this.directories[id];
    return place === 'home' || linked || this.#lastRunOn(id)?.directories[id].to.place === place;
  }

  #lastRunOn(id) {
    return this.runs.findLast((run) => id in run.directories);
  }

  /** A later run has left nothing where this run put the data, and has taken it home or back. */
  #needsNothing(id, from, to) {
    const { place, linked } = this.directories[id];
    const isVacated = place !== to.place && !(to.place === 'home' && linked);
    return isVacated && (place === 'home' || place === from.place);
  }
}

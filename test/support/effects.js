const writes = {
  files: [
    ...['write', 'truncate', 'flush', 'copyAttributes', 'makeDirectory', 'makeLink', 'rename', 'renameExclusive'],
    ...['exchange', 'removeFile', 'removeDirectory', 'setMode', 'setOwner', 'setTimes', 'flushDirectory'],
  ],
  trees: ['write', 'truncate', 'clone', 'make', 'set', 'rename', 'remove', 'flush'],
  keychain: ['write', 'remove'],
  sqlite: ['write', 'flush'],
  dconf: ['write', 'flush'],
  processes: ['run', 'endGroup'],
};

/** Calls that cannot fail, or whose failure means something else than an I/O error. */
const infallible = [
  'close',
  'identity',
  'mayAccess',
  'tryLock',
  'advise',
  'flushesWhole',
  'traits',
  'lockHolderOf',
  'tuning',
  'tune',
  'subvolume',
  'unusualExtents',
];
const asynchronous = ['keychain.read', 'keychain.write', 'keychain.remove', 'processes.run', 'processes.endGroup'];

/**
 * A system whose every effect goes through `around({ name, args, writes, call })`, which returns the result.
 * `name` is such as `files.rename`, and `writes` tells whether it can change anything.
 */
export function intercept(system, around) {
  const wrap = (part) =>
    Object.entries(system[part]).map(([method, original]) => {
      if (typeof original !== 'function' || infallible.includes(method)) return [method, original];
      const name = `${part}.${method}`;
      const wrapped = (...args) => {
        const changes = writes[part].includes(method) || (method === 'open' && args.includes('create'));
        return around({ name, args, writes: changes, call: () => original(...args) });
      };
      return [
        method,
        asynchronous.includes(name) || /sqlite|dconf/.test(part) ? async (...args) => wrapped(...args) : wrapped,
      ];
    });
  return {
    ...system,
    ...Object.fromEntries(Object.keys(writes).map((part) => [part, Object.fromEntries(wrap(part))])),
  };
}

/** An error as a system call gives it. */
export function errno(code, name = 'injected') {
  return Object.assign(new Error(`${code}: injected fault, ${name}`), { code });
}

/**
 * A system that goes wrong at its effect number `at`, counted from 0:
 * - `once`: that write fails.
 * - `always`: that write and all later ones fail.
 * - `after`: that write takes effect, then reports failure.
 * - `crash`: the process dies before that write; nothing that it does later has any effect.
 * - `read`: the read with that number fails.
 * `fault.reached` names the effect, and stays undefined when there were fewer.
 */
export function withFault(system, mode, at) {
  let count = 0;
  const fault = { reached: undefined };
  fault.system = intercept(system, ({ name, writes: changes, call }) => {
    if (fault.reached && (mode === 'crash' || (mode === 'always' && changes))) throw errno('EIO', name);
    if (changes === (mode === 'read') || count++ !== at) return call();
    fault.reached = name;
    const fail = (result) => {
      if (name.endsWith('.open') && mode === 'after') system[name.split('.')[0]].close(result);
      throw errno('EIO', name);
    };
    if (mode !== 'after') return fail();
    const result = call();
    return result instanceof Promise ? result.then(fail) : fail(result);
  });
  return fault;
}

/** A system that calls `act` once, just before the first effect for which `when` is true. */
export function before(system, when, act) {
  let done = false;
  return intercept(system, (effect) => {
    if (!done && when(effect)) {
      done = true;
      act(effect);
    }
    return effect.call();
  });
}

/** A system whose process dies just before the first effect for which `when` is true. */
export function crashingAt(system, when) {
  let dead = false;
  return intercept(system, (effect) => {
    if ((dead ||= when(effect))) throw errno('EIO', effect.name);
    return effect.call();
  });
}

/** Matches the write of the journal line that holds some text, such as `"commit"` or `"publishCopy"`. */
export function journalling(text) {
  return ({ name, args }) => name === 'files.write' && Buffer.from(args[1]).includes(text);
}

/** A system on which nothing can be made or written under a folder. */
export function withFullDisk(system, folder) {
  const paths = new Map();
  return intercept(system, ({ name, args, writes: changes, call }) => {
    const path = name === 'files.write' ? paths.get(args[0]) : changes && /open|makeDirectory/.test(name) && args[0];
    if (String(path).startsWith(folder)) throw errno('ENOSPC', name);
    const result = call();
    if (name === 'files.open') paths.set(result, args[0]);
    return result;
  });
}

/** Matches the `count`th flush after the write of the journal line that holds some text; the first is that line's. */
export function flushAfter(text, count) {
  let flushes;
  return (effect) => {
    if (journalling(text)(effect)) flushes ??= 0;
    return flushes !== undefined && effect.name.includes('.flush') && ++flushes === count;
  };
}

/** A system on which the first effect for which `when` is true takes place, but reports an error. */
export function failingAfter(system, when) {
  let done = false;
  return intercept(system, (effect) => {
    const isNow = !done && (done = when(effect));
    const result = effect.call();
    if (isNow) throw errno('EIO', effect.name);
    return result;
  });
}

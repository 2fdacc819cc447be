/**
 * `{ ...object, ...fields }`, for code that runs once for each of very many keys. In Node 20, a spread that is followed
 * by a new field gives each copy a hidden class of its own, which costs memory and slows every later use of it.
 */
export const withFields = <T extends object, F extends object>(object: T, fields: F): Omit<T, keyof F> & F =>
  Object.assign({}, object, fields);

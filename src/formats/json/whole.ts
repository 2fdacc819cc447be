import type { Value } from '../../values/value.js';
import { assertFits } from '../document.js';
import { Source } from '../text/source.js';
import { valueOf } from '../tree.js';
import { parseJson } from './parse.js';
import { jsonMisfit, printJson } from './print.js';

/** One value as compact JSON in UTF-8. Refuses what JSON cannot hold; `name` is for that message. */
export function encodeJson(value: Value, name = 'JSON'): Uint8Array {
  assertFits(value, jsonMisfit, name);
  return Buffer.from(printJson(value, { step: '', colon: ':', gap: '' }));
}

/** The one value that JSON bytes hold. `name` says in messages where they are from. */
export function decodeJson(bytes: Uint8Array, name = 'JSON'): Value {
  const source = new Source(bytes, name);
  const root = parseJson(source);
  if (!root) throw source.damaged(0, 'this is not valid JSON (there is no value)');
  return valueOf(root, source);
}

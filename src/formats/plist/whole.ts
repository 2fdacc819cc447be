import type { Value } from '../../values/value.js';
import { assertFits } from '../document.js';
import { damaged } from '../refusals.js';
import { valueOf } from '../tree.js';
import { binaryMisfit, objectOf, printBinary } from './binary-print.js';
import { readPlist } from './index.js';
import { printXmlPlist, xmlMisfit } from './xml-print.js';

/** One value as a property list. Refuses what that kind cannot hold; `name` is for that message. */
export function encodePlist(value: Value, kind: 'xml' | 'binary', name = 'a property list'): Uint8Array {
  assertFits(value, kind === 'xml' ? xmlMisfit : binaryMisfit, name);
  return kind === 'xml' ? Buffer.from(printXmlPlist(value)) : printBinary(objectOf(value));
}

/** The value of a property list of any kind. `name` says in messages where the bytes are from. */
export function decodePlist(bytes: Uint8Array, name: string): Value {
  const { root, locator, text } = readPlist(bytes, { name });
  if (text?.trim() === '') throw damaged(name, 'the property list is empty');
  return valueOf(root, locator);
}

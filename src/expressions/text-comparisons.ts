// CEL says that "1" == 1 is false. Where a file holds only text, that would skip a migration without a word.
import type { Value } from '../values/value.js';

const literal = String.raw`(-?\d+(?:\.\d+)?|true|false)`;

/**
 * Says what is wrong if an expression compares text with the number or boolean that it spells. `operand` is a regular
 * expression for the place where the expression reads the value.
 */
export function textComparison(source: string, operand: string, value: Value | undefined) {
  if (typeof value !== 'string') return undefined;
  const name = String.raw`(?<![\w.])${operand}(?![\w.[(])`;
  // An expression that also tests for text expects it.
  if (new RegExp(String.raw`${name}\s*[=!]=\s*["']|type\(\s*${name}`).test(source)) return undefined;
  const pattern = String.raw`${name}\s*[=!]=\s*${literal}(?![\w.])|(?<![\w.])${literal}\s*[=!]=\s*${name}`;
  for (const [comparison, right, left] of source.matchAll(new RegExp(pattern, 'g'))) {
    const other = right ?? left ?? '';
    const isBoolean = other === 'true' || other === 'false';
    const spells = isBoolean ? value.toLowerCase() === other : value.trim() !== '' && Number(value) === Number(other);
    if (!spells) continue;
    const type = isBoolean ? 'boolean' : other.includes('.') ? 'number' : 'integer';
    return {
      message: `\`${comparison}\` compares text with a value of type ${type}, and these are never equal`,
      hint: `Give the key that is read \`type: ${type}\`, or compare with text, as in "${other}".`,
    };
  }
  return undefined;
}

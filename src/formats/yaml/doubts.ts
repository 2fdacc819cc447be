import type { Value } from '../../values/value.js';

/** Says, without quoting it, why the spelling of a scalar without quotes can matter. */
export function doubtAbout(text: string, value: Value | undefined): string | undefined {
  if (typeof value === 'bigint' && /^[+-]?0\d/.test(text)) {
    return 'has digits with a leading zero, which decamp reads as a decimal number without that zero';
  }
  if (typeof value === 'number' && /^[+-]?(\d*\.\d+0|0\d+\.\d*)$/.test(text)) {
    return 'has a number with a needless zero, as a version has, and decamp reads it without that zero';
  }
  if (typeof value !== 'string' || text.length > 40) return undefined;
  if (/^([Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/.test(text)) {
    return 'has a word that decamp reads as text, and that YAML 1.1 reads as a boolean';
  }
  const isNumber = /^[+-]?(\d+(_\d+)+(\.\d*)?|[1-9]\d*(:[0-5]?\d)+|0b[01]+)$/.test(text);
  return isNumber ? 'has digits that decamp reads as text, and that YAML 1.1 reads as a number' : undefined;
}

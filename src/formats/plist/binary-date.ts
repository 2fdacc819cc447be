import { Instant } from '../../values/value.js';
import { second } from '../scalars.js';

/** A binary plist counts seconds from 2001, in a double. */
const appleEpoch = 978_307_200n * second;

/** The instant with the fewest decimals that the double stands for. Undefined beyond any calendar. */
export function instantOfSeconds(seconds: number): Instant | undefined {
  if (!(Math.abs(seconds) < 8e12)) return undefined;
  let decimals = 0;
  while (decimals < 9 && Number(seconds.toFixed(decimals)) !== seconds) decimals++;
  return new Instant(appleEpoch + BigInt(seconds.toFixed(decimals).replace('.', '')) * 10n ** BigInt(9 - decimals));
}

/** The double nearest to an instant. */
export const secondsOfInstant = ({ epochNanoseconds }: Instant): number =>
  Number(`${epochNanoseconds - appleEpoch}e-9`);

import { Duration } from '@marcbachmann/cel-js/evaluator';
import { Fault } from './fault.js';

/** Nanoseconds in a second. */
export const oneSecond = 1_000_000_000n;
const earliest = -62_135_596_800n * oneSecond;
const latest = 253_402_300_800n * oneSecond;
const iso = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))? ?(?:[Zz]|([+-])([01]\d|2[0-3]):?([0-5]\d)))?$/;

const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

/**
 * A timestamp for cel-js, which holds one in a `Date` and would drop all below a millisecond. It compares them by
 * `getTime` and `valueOf`, also inside lists, so these two answer in nanoseconds.
 */
export function timestampOf(nanoseconds: bigint): Date {
  const exact = { value: () => nanoseconds };
  const date = new Date(Number(floorDivide(nanoseconds, 1_000_000n)));
  return Object.defineProperties(date, { getTime: exact, valueOf: exact });
}

/** The nanoseconds of a duration, or since 1970 of a timestamp made by `timestampOf`. */
export function nanosecondsOf(time: Date | Duration): bigint {
  return time instanceof Date ? BigInt(time.getTime()) : time.seconds * oneSecond + BigInt(time.nanos);
}

/** A timestamp that an expression has computed. */
export function timestampInRange(nanoseconds: bigint): Date {
  if (nanoseconds < earliest || nanoseconds >= latest) throw new Fault('the date lies outside the years 1 to 9999');
  return timestampOf(nanoseconds);
}

/** A duration of so many nanoseconds. */
export function durationOf(nanoseconds: bigint): Duration {
  if (BigInt.asIntN(64, nanoseconds) !== nanoseconds) throw new Fault('the duration is longer than 292 years');
  return new Duration(nanoseconds / oneSecond, Number(nanoseconds % oneSecond));
}

/** Whole seconds since 1970. */
export const secondsOf = (date: Date): bigint => floorDivide(nanosecondsOf(date), oneSecond);

/** Reads RFC 3339, or a date alone as midnight UTC. `Date` would guess the zone and roll 30 February over. */
export function parseTimestamp(text: string): Date {
  const [, day, time = '00:00:00', fraction = '', sign, hours = '0', minutes = '0'] = iso.exec(text) ?? [];
  const wall = new Date(`${day}T${time}Z`);
  if (!day || Number.isNaN(wall.getTime()) || !wall.toISOString().startsWith(`${day}T${time}`)) {
    throw new Fault('the text is not a date with a time zone, such as 2024-05-01T12:00:00Z');
  }
  const offset = (BigInt(hours) * 3600n + BigInt(minutes) * 60n) * (sign === '-' ? -oneSecond : oneSecond);
  return timestampInRange(BigInt(wall.getTime()) * 1_000_000n + BigInt(fraction.padEnd(9, '0')) - offset);
}

/** RFC 3339 in UTC, with as many decimals as it takes. */
export function formatTimestamp(date: Date): string {
  const nanoseconds = nanosecondsOf(timestampInRange(nanosecondsOf(date)));
  const fraction = `.${String(nanoseconds - secondsOf(date) * oneSecond).padStart(9, '0')}`.replace(/\.?0+$/, '');
  return `${date.toISOString().slice(0, 19)}${fraction}Z`;
}

/** A date whose UTC fields are the wall clock in `zone`. cel-js goes by way of this machine's own zone. */
export function wallClock(date: Date, zone = 'UTC'): Date {
  const offset = /^[+-]\d\d:\d\d$/.test(zone) ? zone : offsetIn(zone, date);
  const [hours = 0, minutes = 0, seconds = 0] = offset.slice(1).split(':').map(Number);
  const shift = (hours * 3600 + minutes * 60 + seconds) * (offset.startsWith('-') ? -1000 : 1000);
  return new Date(Date.prototype.getTime.call(date) + shift);
}

function offsetIn(timeZone: string, date: Date): string {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return format.format(Date.prototype.getTime.call(date)).replace(/.*GMT/, '');
  } catch {
    throw new Fault('the time zone is unknown', 'Give a name such as "Europe/Paris", or an offset such as "+01:00".');
  }
}

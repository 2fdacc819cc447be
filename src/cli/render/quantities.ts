import prettyBytes from 'pretty-bytes';

/** Such as `1.34 GB`. */
export const size = (bytes: number): string => prettyBytes(bytes);

/** Such as `12,345`, without `Intl`, which is slow to start. */
export const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',');

/** Such as `1 key` or `2,000 keys`. */
export function count(amount: number, noun: string): string {
  const plural = noun.replace(/(?<![aeiou])y$/, 'ie') + 's';
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

/** Such as `45s`, `3m 05s` or `1h 20m`. */
export function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const padded = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  if (whole < 60) return `${whole}s`;
  if (whole < 3600) return `${Math.floor(whole / 60)}m ${padded(whole)}s`;
  return `${Math.floor(whole / 3600)}h ${padded(whole / 60)}m`;
}

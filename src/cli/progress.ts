import type { RunEvent } from '../index.js';
import type { Output } from './output.js';
import { printable, shellWord } from './render/escape.js';
import { duration, grouped, size } from './render/quantities.js';
import { isTerminal } from './render/style.js';

type ProgressEvent = Extract<RunEvent, { type: 'progress' }>;

interface Copy {
  readonly first: ProgressEvent;
  readonly startedAt: number;
  latest: ProgressEvent;
}

/** Milliseconds between two reports. A copy that is over sooner shows none. */
const intervals = { terminal: 100, log: 5000 };
const clearLine = '\r\x1b[K';

/** Shows a run's events: one redrawn line on a terminal, and a plain line now and then in a log. */
export class Progress {
  readonly #copies = new Map<string, Copy>();
  readonly #warned = new Set<string>();
  readonly #live: boolean;
  #shownAt = 0;
  #drawn = false;
  /** Completes the commands that a warning suggests. */
  complete = (message: string): string => message;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.#live = isTerminal(output.stream);
  }

  show(event: RunEvent): void {
    switch (event.type) {
      case 'progress':
        return this.#advance(event);
      case 'entryFinished':
      case 'entryUndone':
        if (this.#copies.delete(event.id) || this.#copies.size === 0) this.clear();
        return;
      case 'commandRunning':
        return this.#showCommand(event);
      case 'committed':
        // Deleting a large source takes a while, and has no events of its own.
        if (this.#live) this.#redraw('Cleaning up...');
        return;
      case 'waiting':
        return this.say(event.message);
      case 'recovering':
        return this.say(`Recovering the unfinished run ${event.run}...`);
      case 'reused':
        return this.say(`${event.id}: reusing ${size(event.bytes)} from the interrupted copy.`);
      case 'rollingBack':
        this.#copies.clear();
        return this.say(`Rolling back run ${event.run}...`);
      case 'warning':
        return this.warn(event.message);
      default:
        return;
    }
  }

  /** Shows a warning once, whether it comes as an event, in a result or both. */
  warn(message: string): void {
    if (!this.#warned.has(message)) this.say(`Warning: ${this.complete(message)}`);
    this.#warned.add(message);
  }

  say(message: string): void {
    this.clear();
    this.output.lines([message.split('\n').map(printable).join('\n  ')]);
  }

  /** Erases the progress line. Call it before printing anything else. */
  clear(): void {
    if (this.#drawn) this.output.raw(clearLine);
    this.#drawn = false;
  }

  #showCommand({ id, resolvedArgv, seconds }: Extract<RunEvent, { type: 'commandRunning' }>): void {
    const line = `running ${printable(id)}... ${duration(seconds)}: ${resolvedArgv.map(shellWord).join(' ')}`;
    if (this.#live) this.#redraw(line.replace(/[^ -~]/g, '?').slice(0, (this.output.stream.columns || 80) - 1));
    // A log gets a line after five seconds, and then one each half minute.
    else if (seconds === 5 || seconds % 30 === 0) this.output.lines([line]);
  }

  #advance(event: ProgressEvent): void {
    const now = this.now();
    if (this.#copies.size === 0) this.#shownAt = now;
    const copy = this.#copies.get(event.id);
    if (copy && event.bytes >= copy.latest.bytes) copy.latest = event;
    else this.#copies.set(event.id, { first: event, startedAt: now, latest: event });
    if (now - this.#shownAt < (this.#live ? intervals.terminal : intervals.log)) return;
    this.#shownAt = now;
    if (this.#live) return this.#draw(now);
    const lasting = [...this.#copies.values()].filter(({ startedAt }) => now - startedAt >= intervals.log);
    if (lasting.length > 0) this.output.lines(lasting.map((each) => logLine(each, now)));
  }

  #draw(now: number): void {
    const copies = [...this.#copies.values()];
    const { share, figures } = measure(copies, now);
    // A line that wrapped could not be redrawn, so it stays narrower than the terminal, and in ASCII.
    const columns = (this.output.stream.columns || 80) - 1;
    const names = [...this.#copies.keys()].join(', ').replace(/[^ -~]/g, '?');
    const label = names.length > 16 ? `${names.slice(0, 13)}...` : names;
    const cells = Math.min(30, columns - label.length - 54);
    const filled = Math.round(share * cells);
    const bar = cells >= 8 ? `[${'='.repeat(filled)}${' '.repeat(cells - filled)}] ` : '';
    this.#redraw(`${label} ${bar}${figures}`.slice(0, columns));
  }

  #redraw(line: string): void {
    this.output.raw(clearLine + line);
    this.#drawn = true;
  }
}

function logLine(copy: Copy, now: number): string {
  const { id, entries, totalEntries } = copy.latest;
  return `${printable(id)}: ${measure([copy], now).figures}, ${grouped(entries)} of ${grouped(totalEntries)} files`;
}

function measure(copies: readonly Copy[], now: number): { share: number; figures: string } {
  const sum = (part: (copy: Copy) => number): number => copies.reduce((total, copy) => total + part(copy), 0);
  const seconds = (copy: Copy): number => Math.max(now - copy.startedAt, 1) / 1000;
  // Making a file takes about as long as copying this many bytes, which keeps the estimate fair for small files.
  const work = (bytes: number, entries: number): number => bytes + entries * 32_768;
  const done = sum(({ latest }) => work(latest.bytes, latest.entries));
  const total = sum(({ latest }) => work(latest.totalBytes, latest.totalEntries));
  const share = total > 0 ? Math.min(1, done / total) : 1;
  const rate = sum((copy) => (copy.latest.bytes - copy.first.bytes) / seconds(copy));
  const pace = sum(
    (copy) => work(copy.latest.bytes - copy.first.bytes, copy.latest.entries - copy.first.entries) / seconds(copy),
  );

  const amounts = `${size(sum(({ latest }) => latest.bytes))} of ${size(sum(({ latest }) => latest.totalBytes))}`;
  const parts = [`${Math.floor(share * 100)}% ${amounts}`];
  if (share === 1) parts.push('finishing');
  else if (pace > 0) parts.push(`${size(Math.round(rate))}/s`, `${duration((total - done) / pace)} left`);
  return { share, figures: parts.join(', ') };
}

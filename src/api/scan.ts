import { scanHome, type ScanRequest } from '../directories/scan/index.js';
import type { Scan } from '../directories/scan/results.js';
import { createContext } from '../executor/context.js';
import type { Options } from '../executor/options.js';

/** What `scan` takes. */
export interface ScanOptions extends Options, ScanRequest {}

/** Finds the directories of a home that could move, largest first. It writes nothing. */
export async function scan(options: ScanOptions = {}): Promise<Scan> {
  return scanHome(createContext(options), options);
}

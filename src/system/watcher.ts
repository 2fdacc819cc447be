/** Tells when something may have changed. It never keeps the process alive. Each call returns a function that stops it. */
export interface Watcher {
  /** Calls back when an entry of a folder changes. Where the system cannot tell, it never does. */
  folder(path: string, onChange: () => void): () => void;
  /** Calls back at an interval. */
  every(milliseconds: number, onTick: () => void): () => void;
}

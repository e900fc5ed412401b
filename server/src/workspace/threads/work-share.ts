import type { ReportOptions, WorkspaceSetup } from '../types';

/** What a worker thread starts with. */
export interface Assignment {
  setup: WorkspaceSetup;
  buffers: Map<string, string>;
  options: ReportOptions;
  paths: readonly string[];
  /** Shared by all threads: for each path, 0 or the `id` of the thread that took it. */
  claims: Int32Array;
  id: number;
  /** Which of `shares` equal stretches of the paths is this thread's own. */
  share: number;
  shares: number;
}

/**
 * Claims files one at a time. Sorted paths keep neighbours together, which include the same headers, so a thread works
 * through a stretch of its own and only then helps the others, from the far ends of theirs.
 */
export function* claimedPaths({ paths, claims, id, share, shares }: Assignment): Generator<string> {
  const startOf = (stretch: number): number => Math.floor((paths.length * stretch) / shares);
  for (let turn = 0; turn < shares; turn++) {
    const stretch = (share + turn) % shares;
    const entries = [...paths.entries()].slice(startOf(stretch), startOf(stretch + 1));
    for (const [index, path] of turn === 0 ? entries : entries.reverse()) {
      if (Atomics.compareExchange(claims, index, 0, id) === 0) yield path;
    }
  }
}

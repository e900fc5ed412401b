import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { statsOf } from '../disk';
import { describeError, failedResult } from '../plain-result';
import type { CheckManyOptions, FileResult, ReportOptions, WorkspaceSetup } from '../types';
import { type Assignment, claimedPaths } from './work-share';

/** A thread takes as long to start and warm up as this much source takes to check. */
const MIN_BYTES_PER_THREAD = 200_000;
/** Until a thread has checked about this much, compiling its code keeps a second core busy. */
const WARM_BYTES_PER_CORE = 5_000_000;
/** Each thread has its own caches, so more than this many by default would take too much memory. */
const MAX_DEFAULT_JOBS = 8;
const WORKER_LIMITS = {
  // What the main thread has, so that deep nesting fares the same on both.
  stackSizeMb: 1.15,
  // Well above what the caches hold; a lower ceiling makes V8 collect sooner.
  maxOldGenerationSizeMb: 1024,
};

export interface CheckEnvironment {
  setup: WorkspaceSetup;
  buffers: Map<string, string>;
  bundleFolder: string;
  /** Checks one file on the calling thread. */
  report(path: string, options: ReportOptions): FileResult;
}

function threadCount(paths: readonly string[], asked: number | undefined): number {
  const bytes = asked === 1 ? 0 : paths.reduce((sum, path) => sum + (statsOf(path)?.size ?? 0), 0);
  const cores = availableParallelism();
  const jobs = asked ?? Math.min(bytes < WARM_BYTES_PER_CORE * cores ? Math.ceil(cores / 2) : cores, MAX_DEFAULT_JOBS);
  return Math.max(1, Math.min(jobs, paths.length, Math.floor(bytes / MIN_BYTES_PER_THREAD)));
}

/** Resolves once the thread has ended, with the error that ended it, if any. */
function runWorker(file: string, assignment: Assignment, signal: AbortSignal, record: (result: FileResult) => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(file, { workerData: assignment, resourceLimits: WORKER_LIMITS });
    const stop = (): void => void worker.terminate();
    let failure: unknown;
    signal.addEventListener('abort', stop);
    worker.on('message', (result: FileResult) => {
      try {
        record(result);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    });
    worker.on('error', (error) => (failure = error));
    worker.on('exit', () => {
      signal.removeEventListener('abort', stop);
      resolve(failure);
    });
  });
}

export async function checkMany(given: readonly string[], options: CheckManyOptions, checker: CheckEnvironment): Promise<FileResult[]> {
  options.signal?.throwIfAborted();
  const paths = [...new Set(given)].sort();
  if (paths.length === 0) return [];
  const ending = new AbortController();
  const { signal } = ending;
  const abort = (): void => ending.abort(options.signal?.reason);
  const results = new Map<string, FileResult>();
  const claims = new Int32Array(new SharedArrayBuffer(paths.length * Int32Array.BYTES_PER_ELEMENT));
  const shares = threadCount(paths, options.jobs);
  let lastId = 0;

  function assign(share: number): Assignment {
    const { setup, buffers } = checker;
    return { setup, buffers, options: { hints: options.hints, fixes: options.fixes }, paths, claims, id: ++lastId, share, shares };
  }

  function record(result: FileResult): void {
    if (signal.aborted) return;
    results.set(result.path, result);
    options.onResult?.(result, results.size, paths.length);
    // A thread that is still starting has nothing left to do.
    if (results.size === paths.length) ending.abort();
  }

  async function workHere(share: number): Promise<void> {
    await nextTurn();
    for (const path of claimedPaths(assign(share))) {
      if (signal.aborted) return;
      record(checker.report(path, options));
      await nextTurn();
    }
  }

  /** A thread that dies, as of lack of memory, costs the file that it was on; another takes over. */
  async function workOnThread(share: number): Promise<void> {
    const assignment = assign(share);
    const failure = await runWorker(join(checker.bundleFolder, 'worker.js'), assignment, signal, record);
    if (signal.aborted) return;
    const lost = paths.filter((path, index) => Atomics.load(claims, index) === assignment.id && !results.has(path));
    if (lost.length === 0 && failure !== undefined) throw new Error(`a worker thread failed: ${describeError(failure)}`);
    for (const path of lost) record(failedResult(path, { kind: 'internal', reason: describeError(failure ?? 'its worker thread ended') }));
    if (lost.length > 0 && !signal.aborted) await workOnThread(share);
  }

  options.signal?.addEventListener('abort', abort);
  try {
    await Promise.all(
      Array.from({ length: shares }, (_, share) => (share === 0 && options.mayBlock ? workHere(share) : workOnThread(share))),
    );
  } finally {
    options.signal?.removeEventListener('abort', abort);
    ending.abort();
  }
  options.signal?.throwIfAborted();
  return given.flatMap((path) => results.get(path) ?? []);
}

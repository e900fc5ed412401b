import type { Hover, InlayHint, ObjectLifetime, OwnershipGraph } from '../explain/explanation';
import type { Film } from '../explain/pictures/picture';
import type { Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { Include, Span } from '../syntax/tree';

/** A function, or with `name` absent a whole file, that was not analysed in full. */
export interface Skipped {
  span: Span;
  name?: string;
  cause: 'parse' | 'budget' | 'limit' | 'internal';
  reason: string;
}

export interface FileReport {
  /** Sorted by position; before suppressions and configured severities. */
  findings: Finding[];
  /** Those that another finding of the same rule and span stands for, until that one is fixed. */
  eclipsed?: Finding[];
  skipped: Skipped[];
  /** How many function bodies the file has. */
  bodies: number;
  /** Quoted includes that were not found. */
  missingIncludes: Include[];
}

/** The pure core behind one door, with its caches. A result is valid until the next change. */
export interface Analysis {
  /** Call after the host's text for a file has changed. */
  textChanged(path: string): void;
  /** Call when files came or went, or configuration changed. Also frees what was cached. */
  reset(): void;
  /**
   * Frees all results and most trees, and gives the files that are left: the `open` ones, and those that checks of other files
   * have needed since the last time, unless they weigh more than `maxWeight`.
   */
  trim(open: readonly string[], maxWeight: number): ReadonlySet<string>;
  /** What the caches grow with, in characters of source. */
  weight(): number;
  /** Whether the last check of `path` may have read `other`. */
  dependsOn(path: string, other: string): boolean;
  check(path: string, options: { hints: boolean }): FileReport;
  /** `check`, pausing after each function so that the caller can yield or give up. Finished work stays cached. */
  checkInSteps(path: string, options: { hints: boolean }): Generator<void, FileReport>;
  /** The preferred fix comes first. `onFailure` hears of a repair that failed; the others are still offered. */
  fixesFor(finding: Finding, onFailure?: (repair: string, error: unknown) => void): Fix[];
  /** `fixesFor` without analysing each result, for a caller that does so itself. */
  unprovedFixesFor(finding: Finding, onFailure?: (repair: string, error: unknown) => void): Fix[];
  /** How many places of the file cannot be read, macros out of view included. */
  syntaxErrorsIn(path: string): number;
  hover(path: string, offset: number): Hover | undefined;
  inlayHints(path: string, start: number, end: number): InlayHint[];
  graph(path: string, offset: number): OwnershipGraph | undefined;
  film(path: string, offset: number, finding?: Finding): Film | undefined;
  lifetime(path: string, offset: number): ObjectLifetime | undefined;
}

import type { Engine, Fault } from '../engine/facts';
import type { Program } from '../program/program';
import type { ParsedFile } from '../syntax/tree';
import type { Finding, RuleDocumentation } from './finding';

/** What rules, rewrites and hovers work from. */
export interface Context {
  program: Program;
  engine: Engine;
}

/** The kinds of edit that `rewrites/` can make. */
export type Repair =
  | 'own-local'
  | 'own-member'
  | 'own-elements'
  | 'own-result'
  | 'own-handle'
  | 'release-on-path'
  | 'drop-new'
  | 'reset-not-release'
  | 'delete-elements'
  | 'free-in-destructor'
  | 'free-grid'
  | 'free-structure'
  | 'free-cut-off'
  | 'free-nodes-in-destructor'
  | 'own-links'
  | 'free-before-overwrite'
  | 'weak-back-edge'
  | 'matching-release'
  | 'array-owner'
  | 'array-allocation'
  | 'remove-release'
  | 'single-owner'
  | 'plain-pointer'
  | 'delete-copies'
  | 'virtual-destructor'
  | 'reorder-release'
  | 'keep-owner'
  | 'erase-result'
  | 'fetch-again'
  | 'loop-by-index'
  | 'read-first'
  | 'initialise'
  | 'share-properly'
  | 'make'
  | 'unique-for-auto'
  | 'plain-parameter'
  | 'loop-by-reference'
  | 'iterative-destructor';

export type Wording = Pick<Finding, 'message' | 'explanation' | 'trace'> & Partial<Pick<Finding, 'span'>>;

export interface Rule extends RuleDocumentation {
  /** The fixes to try, the preferred one first. */
  repairs: Repair[];
  /** Puts a fault into words, if it is this rule's. */
  describe?(fault: Fault, program: Program): Wording | undefined;
  /** The hints for one file. `alarms` are its errors and warnings, which no hint should repeat. */
  advise?(file: ParsedFile, context: Context, alarms: readonly Finding[]): Finding[];
}

/** The memory of one path at one moment, as later layers see it. */
import type { Local } from '../../program/bound';
import type { FieldInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Decision } from '../facts';

export type CellContent =
  | { kind: 'number'; value: number }
  | { kind: 'null' | 'unset' | 'unknown' }
  /** `isStale`: the object is there, but what this points to inside it is not. */
  | { kind: 'pointer'; to: number; holds: 'raw' | 'unique' | 'shared' | 'weak'; isInterior: boolean; isStale: boolean };

export interface SeenCell {
  /** Like `next` or `rows[2]`, and empty for the object's own value. */
  label: string;
  field: FieldInfo | undefined;
  content: CellContent;
}

export interface SeenObject {
  /** The same in every snapshot of a run. */
  id: number;
  /** A `given` object was there before the function began. */
  kind: 'variable' | 'global' | 'heap' | 'given';
  name: string;
  local: Local | undefined;
  type: Type | undefined;
  /** Where it is declared or allocated. */
  site: Span | undefined;
  /** `escaped`: code that we cannot follow has had it. */
  fate: 'live' | 'escaped' | 'gone' | 'lost';
  cells: SeenCell[];
}

export interface Snapshot {
  /** The statement that is about to run, or with `isExit`, the `return` or the brace by which the function has just ended. */
  at: Span;
  isExit: boolean;
  /** The snapshot before it on its path. */
  previous: Snapshot | undefined;
  decisions: readonly Decision[];
  objects: SeenObject[];
}

export interface Snapshots {
  /** In the order of running. */
  all: Snapshot[];
  /** False when some paths or turns are missing. */
  isComplete: boolean;
}

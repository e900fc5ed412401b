/** The memory at a line, ready to draw. All texts are plain. `Where` is a span, or a place in the protocol's terms. */
import type { Span } from '../../syntax/tree';

export interface Arrow {
  to: number;
  relation: 'owns' | 'shares' | 'observes' | 'dangles';
  /** How it places its target: beside it as in a list, below it as in a tree, or not at all, as a link back does not. */
  course: 'across' | 'down' | 'free';
}

/** A row has a `value` such as `3`, `null` or `?`, or else an arrow. */
export interface Row {
  label: string;
  value?: string;
  arrow?: Arrow;
}

export interface Box<Where = Span> {
  /** The same in every moment of a film. */
  id: number;
  area: 'stack' | 'heap';
  title: string;
  state: 'live' | 'freed' | 'lost' | 'unknown' | 'folded';
  /** Like "freed" or "count 2". */
  note?: string;
  rows: Row[];
  /** Its declaration or allocation. */
  place?: Where;
}

export interface Moment<Where = Span> {
  /** The statement that is about to run, or with `isExit`, the `return` or the brace by which the function has ended. */
  place: Where;
  isExit: boolean;
  /** The conditions and the turn that tell it from the other moments at its place. */
  path: string;
  /** Indexes of moments: the steps back and on, and all at the same place. */
  previous?: number;
  next?: number;
  alternatives: number[];
  boxes: Box<Where>[];
}

export interface TourStop<Where = Span> {
  moment: number;
  place: Where;
  message: string;
}

/** One function's moments. */
export interface Film<Where = Span> {
  title: string;
  moments: Moment<Where>[];
  /** The moment at the cursor. */
  start: number;
  /** For a finding: the steps of its trace, ending where it goes wrong. */
  tour: TourStop<Where>[];
  /** Why something may be missing. */
  caveat?: string;
}

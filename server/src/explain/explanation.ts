import type { Span } from '../syntax/tree';

/** A run of text. Users' names only ever arrive as `code`, so that a front end can keep them inert. */
export type Inline =
  | string
  | { code: string; strong?: boolean }
  | { strong: string }
  /** Shown as "line 12", with the file's name when it is another file, and linked where the client can. */
  | { lineOf: Span };

export interface Hover {
  span: Span;
  headline: Inline[];
  /** Paragraphs under the headline. */
  notes: Inline[][];
  /** A bulleted list, last. */
  story: Inline[][];
}

export interface InlayHint {
  offset: number;
  label: string;
  /** Which side of the code at `offset` it reads with. */
  side: 'before' | 'after';
}

export interface GraphNode {
  id: string;
  label: string;
  kind: 'variable' | 'member' | 'object' | 'class';
  span: Span;
  leaks: boolean;
}

export interface GraphEdge {
  from: string;
  to: string;
  relation: 'owns' | 'shares' | 'observes';
  label?: string;
  inCycle: boolean;
}

export interface OwnershipGraph {
  title: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** `Where` is a span, or a range in the protocol's terms. */
export interface ObjectLifetime<Where = Span> {
  /** The lines of these, on at least one path. */
  alive: Where[];
  moved: Where[];
  freed: Where[];
  usedAfter: Where[];
}

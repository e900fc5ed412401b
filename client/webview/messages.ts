/** The other way goes only the graph to draw. */
export type FromWebview = { kind: 'ready' } | { kind: 'reveal'; id: string };

import { type EdgeLabel, Graph as Layout, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { GraphEdge } from '../../server/src/explain/explanation';
import type { Graph } from '../../server/src/lsp/protocol';
import { arrowhead, html, onActivate, svg } from './dom';

type Node = Graph['nodes'][number];
type Line = Pick<GraphEdge, 'relation' | 'inCycle'>;

const NODE_HEIGHT = 44;
const NODE_PADDING = 16;
const EDGE_LABEL_HEIGHT = 18;
const LOOP_WIDTH = 44;
const LOOP_HEIGHT = 30;
const MARGIN = 12;
const SPACING: GraphLabel = { rankdir: 'TB', nodesep: 28, edgesep: 32, ranksep: 64 };
/** The parts of the drawing that differ in colour, each of which needs an arrowhead of its own. */
const TONES = ['plain', 'faint', 'cycle'] as const;

type Reveal = (location: Node['location']) => void;

function drawNode(node: Node, reveal: Reveal): SVGGElement {
  const caption = node.leaks ? `${node.kind} · leaks` : node.kind;
  const classes = `node ${node.kind}${node.leaks ? ' leaks' : ''}`;
  const attributes = { class: classes, role: 'link', tabindex: 0, 'aria-label': `${node.label}, ${caption}` };
  const group = svg('g', attributes, svg('text', { class: 'name', y: -6 }, node.label), svg('text', { class: 'caption', y: 11 }, caption));
  onActivate(group, () => reveal(node.location));
  return group;
}

function toneOf({ relation, inCycle }: Line): (typeof TONES)[number] {
  return inCycle ? 'cycle' : relation === 'observes' ? 'faint' : 'plain';
}

function drawLine(line: Line, path: string): SVGPathElement {
  return svg('path', { class: `edge ${line.relation} ${toneOf(line)}`, d: path, 'marker-end': `url(#${toneOf(line)})` });
}

/** Passes through every point, and so through the label, which the layout puts on one of them. */
function curveThrough(points: Point[]): string {
  return points
    .map((to, index) => {
      const from = points[index - 1];
      if (!from) return `M${to.x},${to.y}`;
      const handle = (at: Point, behind: Point, ahead: Point): string =>
        `${at.x + (ahead.x - behind.x) / 6},${at.y + (ahead.y - behind.y) / 6}`;
      return `C${handle(from, points[index - 2] ?? from, to)} ${handle(to, points[index + 1] ?? to, from)} ${to.x},${to.y}`;
    })
    .join(' ');
}

function drawLegend({ edges }: Graph): HTMLElement {
  const kinds = new Map(edges.map((edge) => [edge.inCycle ? `${edge.relation}, in a cycle` : edge.relation, edge]));
  return html(
    'ul',
    {},
    ...[...kinds].map(([meaning, edge]) => html('li', {}, svg('svg', { width: 38, height: 12 }, drawLine(edge, 'M0,6 H36')), meaning)),
  );
}

interface Drawn {
  nodes: { node: Node; group: SVGGElement }[];
  edges: { edge: GraphEdge; text: SVGTextElement }[];
  lines: SVGGElement;
}

const moveTo = (element: SVGElement, x: number, y: number): void => element.setAttribute('transform', `translate(${x},${y})`);

/** Call once the texts are in the page, where they can be measured. */
function arrange({ nodes, edges, lines }: Drawn): void {
  const placed = new Layout<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ ...SPACING });
  // The library routes an edge from a node to itself badly. These go down the node's right side, in room that is kept for them.
  const boxes = nodes.map(({ node, group }) => {
    const loops = edges.filter(({ edge }) => edge.from === node.id && edge.to === node.id);
    const width = group.getBBox().width + 2 * NODE_PADDING;
    const height = Math.max(NODE_HEIGHT, loops.length * LOOP_HEIGHT);
    const room = Math.max(0, ...loops.map(({ text }) => LOOP_WIDTH + text.getBBox().width));
    placed.setNode(node.id, { width: width + 2 * room, height });
    return { node, group, loops, width, height };
  });
  const between = edges.filter(({ edge }) => edge.from !== edge.to);
  between.forEach(({ edge, text }, index) =>
    placed.setEdge(edge.from, edge.to, { width: text.getBBox().width, height: EDGE_LABEL_HEIGHT, labelpos: 'c' }, String(index)),
  );
  layout(placed);

  const borderOf = new Map<string, (near: Point) => Point>();
  for (const { node, group, loops, width, height } of boxes) {
    const { x = 0, y = 0 } = placed.node(node.id);
    const isPointer = node.kind === 'variable' || node.kind === 'member';
    group.prepend(svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: isPointer ? 14 : 3 }));
    moveTo(group, x, y);
    borderOf.set(node.id, (near) => {
      const share = Math.min(width / 2 / Math.abs(near.x - x), height / 2 / Math.abs(near.y - y));
      return { x: x + (near.x - x) * share, y: y + (near.y - y) * share };
    });
    loops.forEach(({ edge, text }, index) => {
      const [right, middle] = [x + width / 2, y + (index - (loops.length - 1) / 2) * LOOP_HEIGHT];
      lines.append(drawLine(edge, `M${right},${middle - 8} c${LOOP_WIDTH},-8 ${LOOP_WIDTH},24 0,16`));
      moveTo(text, right + LOOP_WIDTH + text.getBBox().width / 2, middle);
    });
  }
  between.forEach(({ edge, text }, index) => {
    const { x = 0, y = 0, points = [] } = placed.edge(edge.from, edge.to, String(index));
    const bends = points.slice(1, -1);
    const end = (id: string, near: Point = { x, y }): Point => borderOf.get(id)?.(near) ?? near;
    lines.append(drawLine(edge, curveThrough([end(edge.from, bends[0]), ...bends, end(edge.to, bends.at(-1))])));
    moveTo(text, x, y);
    const box = text.getBBox();
    text.before(svg('rect', { class: 'backdrop', x: x + box.x - 2, y: y + box.y, width: box.width + 4, height: box.height }));
  });
}

export function drawGraph(graph: Graph, reveal: Reveal): void {
  const arrowheads = TONES.map((tone) => arrowhead(tone, 10));
  const lines = svg('g', {});
  const nodes = graph.nodes.map((node) => ({ node, group: drawNode(node, reveal) }));
  const edges = graph.edges.map((edge) => ({ edge, text: svg('text', { class: `label ${toneOf(edge)}` }, edge.label ?? edge.relation) }));
  const picture = svg(
    'svg',
    { role: 'group', 'aria-label': graph.title },
    svg('defs', {}, ...arrowheads),
    lines,
    ...edges.map(({ text }) => text),
    ...nodes.map(({ group }) => group),
  );
  document.body.replaceChildren(html('h1', {}, graph.title), drawLegend(graph), html('main', {}, picture));
  arrange({ nodes, edges, lines });

  const box = picture.getBBox();
  const [width, height] = [box.width + 2 * MARGIN, box.height + 2 * MARGIN];
  picture.setAttribute('viewBox', `${box.x - MARGIN} ${box.y - MARGIN} ${width} ${height}`);
  picture.setAttribute('width', String(width));
  picture.setAttribute('height', String(height));
}

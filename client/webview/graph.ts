import { type EdgeLabel, Graph as Layout, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { GraphEdge } from '../../server/src/explain/explanation';
import type { Graph } from '../../server/src/lsp/protocol';
import type { FromWebview } from './messages';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

type Node = Graph['nodes'][number];

const NODE_HEIGHT = 44;
const NODE_PADDING = 16;
const EDGE_LABEL_HEIGHT = 18;
const SPACING: GraphLabel = { rankdir: 'TB', nodesep: 28, edgesep: 24, ranksep: 52, marginx: 12, marginy: 12 };
/** The parts of the drawing that differ in colour, each of which needs an arrowhead of its own. */
const TONES = ['plain', 'faint', 'cycle'] as const;

const editor = acquireVsCodeApi();

function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag, attributes: Record<string, string | number>, ...children: (Element | string)[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function html(tag: 'h1' | 'ul' | 'li' | 'main', ...children: (Element | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function drawNode(node: Node): SVGGElement {
  const caption = node.leaks ? `${node.kind} · leaks` : node.kind;
  const attributes = { class: `node ${node.kind}${node.leaks ? ' leaks' : ''}`, role: 'link', tabindex: 0, 'aria-label': `${node.label}, ${caption}` };
  const group = svg('g', attributes, svg('text', { class: 'name', y: -6 }, node.label), svg('text', { class: 'caption', y: 11 }, caption));
  const reveal = (): void => editor.postMessage({ kind: 'reveal', id: node.id });
  group.addEventListener('click', reveal);
  group.addEventListener('keydown', ({ key }) => key === 'Enter' && reveal());
  return group;
}

function drawLine({ relation, inCycle }: Pick<GraphEdge, 'relation' | 'inCycle'>, points: Point[]): SVGPathElement {
  const tone = inCycle ? 'cycle' : relation === 'observes' ? 'faint' : 'plain';
  return svg('path', { class: `edge ${relation} ${tone}`, d: curveThrough(points), 'marker-end': `url(#${tone})` });
}

/** Rounds each bend by curving between the middles of the segments that meet there. */
function curveThrough(points: Point[]): string {
  return points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${x},${y}`;
    return index === points.length - 2 ? `Q${x},${y} ${next.x},${next.y}` : `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  }).slice(0, points.length > 2 ? -1 : undefined).join(' ');
}

function drawLegend(graph: Graph): HTMLElement {
  const sample = (relation: GraphEdge['relation'], inCycle: boolean, text: string): HTMLElement =>
    html('li', svg('svg', { width: 38, height: 12 }, drawLine({ relation, inCycle }, [{ x: 0, y: 6 }, { x: 36, y: 6 }])), text);
  const relations = new Set(graph.edges.filter((edge) => !edge.inCycle).map((edge) => edge.relation));
  const cycle = graph.edges.some((edge) => edge.inCycle) ? [sample('shares', true, 'shares, in a cycle')] : [];
  return html('ul', ...[...relations].map((relation) => sample(relation, false, relation)), ...cycle);
}

function draw(graph: Graph): void {
  const arrowheads = TONES.map((tone) => svg('marker',
    { id: tone, class: tone, markerUnits: 'userSpaceOnUse', markerWidth: 10, markerHeight: 10, refX: 9, refY: 5, orient: 'auto' },
    svg('path', { d: 'M0,0 L10,5 L0,10 z' })));
  const lines = svg('g', {});
  const nodes = graph.nodes.map((node) => ({ node, group: drawNode(node) }));
  const edges = graph.edges.map((edge) => ({ edge, text: svg('text', { class: `label${edge.inCycle ? ' cycle' : ''}` }, edge.label ?? edge.relation) }));
  const picture = svg('svg', { role: 'group', 'aria-label': graph.title },
    svg('defs', {}, ...arrowheads), lines, ...edges.map(({ text }) => text), ...nodes.map(({ group }) => group));
  // Text can be measured only once it is in the page.
  document.body.replaceChildren(html('h1', graph.title), drawLegend(graph), html('main', picture));

  const placed = new Layout<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ ...SPACING });
  for (const { node, group } of nodes) placed.setNode(node.id, { width: group.getBBox().width + 2 * NODE_PADDING, height: NODE_HEIGHT });
  edges.forEach(({ edge, text }, index) =>
    placed.setEdge(edge.from, edge.to, { width: text.getBBox().width, height: EDGE_LABEL_HEIGHT, labelpos: 'r', labeloffset: 6 }, String(index)));
  layout(placed);

  for (const { node, group } of nodes) {
    const { x = 0, y = 0, width, height } = placed.node(node.id);
    const isPointer = node.kind === 'variable' || node.kind === 'member';
    group.prepend(svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: isPointer ? 14 : 3 }));
    group.setAttribute('transform', `translate(${x},${y})`);
  }
  edges.forEach(({ edge, text }, index) => {
    const { x = 0, y = 0, points = [] } = placed.edge(edge.from, edge.to, String(index));
    lines.append(drawLine(edge, points));
    text.setAttribute('transform', `translate(${x},${y})`);
  });
  const { x, y, width, height } = picture.getBBox();
  const { marginx = 0, marginy = 0 } = SPACING;
  picture.setAttribute('viewBox', `${x - marginx} ${y - marginy} ${width + 2 * marginx} ${height + 2 * marginy}`);
  picture.setAttribute('width', String(width + 2 * marginx));
  picture.setAttribute('height', String(height + 2 * marginy));
}

window.addEventListener('message', ({ data }: MessageEvent<Graph | undefined>) => data && draw(data));
editor.postMessage({ kind: 'ready' });

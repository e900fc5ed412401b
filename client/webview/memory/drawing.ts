/** Draws one moment. */
import type { Arrow, Box } from '../../../server/src/explain/pictures/picture';
import { arrowhead, html, onActivate, svg } from '../dom';
import { CELL, heightOf, isOneLine, MARGIN, ROW_HEIGHT, TITLE_HEIGHT, type Layout, type Rectangle } from './layout';
import { Router, type Point } from './routes';

const CORNER_RADIUS = 4;
const TEXT_INSET = 7;

const TONES: Record<Arrow['relation'], string> = { owns: 'plain', shares: 'shared', observes: 'faint', dangles: 'cycle' };

function rowMiddle(box: Box<unknown>, index: number): number {
  return isOneLine(box) ? ROW_HEIGHT : TITLE_HEIGHT + ROW_HEIGHT * (index + (box.note ? 1 : 0)) + 1;
}

/** Boxes with one title go by their order too: "Node 2". */
function namesOf(boxes: readonly Box<unknown>[]): Map<number, string> {
  return new Map(
    boxes.map((box) => {
      const alike = boxes.filter(({ title }) => title === box.title);
      return [box.id, alike.length > 1 ? `${box.title} ${alike.indexOf(box) + 1}` : box.title];
    }),
  );
}

/** What a screen reader says of a box. */
function spoken(box: Box<unknown>, names: ReadonlyMap<number, string>): string {
  const rows = box.rows.map(({ label, value, arrow }) => {
    const what = arrow
      ? `${arrow.relation === 'dangles' ? 'dangles at' : arrow.relation} ${names.get(arrow.to)}`
      : value && `is ${value === '?' ? 'not known' : value}`;
    return [label, what].filter(Boolean).join(' ');
  });
  const heading = [names.get(box.id), `on the ${box.area}`, box.note].filter(Boolean).join(', ');
  return rows.length > 0 ? `${heading}: ${rows.join('; ')}` : heading;
}

function drawBox(box: Box<unknown>, { x, y, width, height }: Rectangle, label: string): SVGGElement {
  const [right, titleMiddle] = [width * CELL - TEXT_INSET, isOneLine(box) ? ROW_HEIGHT * CELL : (TITLE_HEIGHT * CELL) / 2];
  const rows = box.rows.flatMap(({ label: name, value = '' }, index) => [
    svg('text', { class: 'member', x: TEXT_INSET, y: rowMiddle(box, index) * CELL }, name),
    svg('text', { class: 'value', x: right, y: rowMiddle(box, index) * CELL }, value),
  ]);
  return svg(
    'g',
    {
      class: `box ${box.area} ${box.state}`,
      transform: `translate(${x * CELL},${y * CELL})`,
      role: 'link',
      tabindex: 0,
      'aria-label': label,
      'data-id': box.id,
    },
    svg('rect', { width: width * CELL, height: height * CELL, rx: box.area === 'stack' ? 2 : 7 }),
    svg('text', { class: 'title', x: TEXT_INSET, y: titleMiddle }, box.title),
    svg('text', { class: 'note', x: TEXT_INSET, y: (TITLE_HEIGHT + 0.7) * CELL }, box.note ?? ''),
    ...rows,
  );
}

function roundedLine(corners: readonly Point[]): string {
  const points = corners.map(({ x, y }) => ({ x: x * CELL, y: y * CELL }));
  const towards = (from: Point, to: Point): string =>
    `${from.x + Math.sign(to.x - from.x) * CORNER_RADIUS},${from.y + Math.sign(to.y - from.y) * CORNER_RADIUS}`;
  const pieces = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${point.x},${point.y}`;
    return `L${towards(point, before)} Q${point.x},${point.y} ${towards(point, after)}`;
  });
  return pieces.join(' ');
}

function drawArrow(relation: Arrow['relation'], corners: readonly Point[]): SVGGElement {
  const [{ x, y } = { x: 0, y: 0 }] = corners;
  return svg(
    'g',
    { class: `arrow ${relation} ${TONES[relation]}` },
    svg('path', { d: roundedLine(corners), 'marker-end': `url(#${TONES[relation]})` }),
    svg('circle', { cx: x * CELL, cy: y * CELL, r: 3 }),
  );
}

function drawArrows(boxes: readonly Box<unknown>[], places: ReadonlyMap<number, Rectangle>, { width, height }: Layout): SVGGElement[] {
  const router = new Router(width, height, [...places.values()]);
  const wanted = boxes.flatMap((box) =>
    box.rows.flatMap(({ arrow }, index) => {
      const [source, target] = [places.get(box.id), arrow && places.get(arrow.to)];
      if (!arrow || !source || !target) return [];
      const distance = Math.abs(source.x - target.x) + Math.abs(source.y - target.y);
      return [{ arrow, source, target, y: source.y + rowMiddle(box, index), distance }];
    }),
  );
  for (const { source, y } of wanted) router.reserve(source, y);
  // The short ones go first, and so stay straight.
  return wanted
    .sort((a, b) => a.distance - b.distance)
    .map(({ arrow, source, y, target }) => drawArrow(arrow.relation, router.route(source, y, target)));
}

/** Of the arrows and marks in this picture only. */
export function drawLegend(boxes: readonly Box<unknown>[]): HTMLElement {
  const rows = boxes.flatMap((box) => box.rows);
  const relations = [...new Set(rows.flatMap(({ arrow }) => arrow?.relation ?? []))].sort();
  const sample = [
    { x: 0.5, y: 0.75 },
    { x: 4.5, y: 0.75 },
  ];
  const arrows = relations.map((relation) => html('li', {}, svg('svg', { width: 38, height: 12 }, drawArrow(relation, sample)), relation));
  return html(
    'ul',
    { 'aria-hidden': 'true' },
    ...arrows,
    ...(rows.some(({ value }) => value === '?') ? [html('li', {}, '? not known')] : []),
  );
}

export function drawMemory<Where>(boxes: readonly Box<Where>[], layout: Layout, reveal: (place: Where) => void): SVGSVGElement {
  const names = namesOf(boxes);
  const places = new Map<number, Rectangle>();
  const groups = boxes.flatMap((box) => {
    const room = layout.places.get(box.id);
    if (!room) return [];
    const rectangle = { ...room, height: heightOf(box) };
    places.set(box.id, rectangle);
    const group = drawBox(box, rectangle, spoken(box, names));
    onActivate(group, () => box.place && reveal(box.place));
    return [group];
  });
  const heading = (text: string, x: number): SVGTextElement =>
    svg('text', { class: 'area', x: x * CELL, y: CELL, 'aria-hidden': 'true' }, text);
  return svg(
    'svg',
    { class: 'memory', role: 'group', 'aria-label': 'The memory', viewBox: `0 0 ${layout.width * CELL} ${layout.height * CELL}` },
    svg('defs', {}, ...Object.values(TONES).map((tone) => arrowhead(tone, 8))),
    heading('Stack', MARGIN),
    heading('Heap', layout.heapStart),
    ...groups,
    ...drawArrows(boxes, places, layout),
  );
}

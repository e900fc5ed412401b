/** Places the boxes of several moments at once, so that each keeps its place from one to the next. All measures are in grid cells. */
import type { Arrow, Box } from '../../../server/src/explain/pictures/picture';

/** In pixels. A character of a box's text is a little narrower. */
export const CELL = 8;
export const TITLE_HEIGHT = 3;
export const ROW_HEIGHT = 2;
export const MARGIN = 2;

const CHARACTER_WIDTH = 7.3 / CELL;
const MIN_WIDTH = 7;
const HEADING_HEIGHT = 4;
const STACK_GAP = 2;
const AREA_GAP = 5;
const GAP_ACROSS = 4;
const GAP_DOWN = 4;
const SIBLING_GAP = 2;

type AnyBox = Box<unknown>;

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  places: Map<number, Rectangle>;
  heapStart: number;
  width: number;
  height: number;
}

/** A variable that is just one pointer or number has it beside its name. */
export function isOneLine({ area, rows, note }: AnyBox): boolean {
  return area === 'stack' && !note && rows.length === 1 && rows[0]?.label === '';
}

export function heightOf(box: AnyBox): number {
  return isOneLine(box) ? TITLE_HEIGHT + 1 : TITLE_HEIGHT + ROW_HEIGHT * (box.rows.length + (box.note ? 1 : 0)) + 1;
}

function widthOf(box: AnyBox): number {
  const rows = box.rows.map(({ label, value = '' }) => (isOneLine(box) ? box.title : label).length + value.length + 1);
  return Math.max(MIN_WIDTH, Math.ceil(Math.max(box.title.length, box.note?.length ?? 0, ...rows) * CHARACTER_WIDTH) + 2);
}

interface Link {
  from: number;
  to: number;
  course: Arrow['course'];
  /** Which of its box's pointers it is, and how many those are. */
  slot: number;
  slots: number;
}

/** The links that place boxes. Where moments disagree about the order, as while a list is reversed, the first one given wins. */
function linksAmong(moments: readonly AnyBox[][], heap: ReadonlySet<number>): Link[] {
  const links: Link[] = [];
  const leads = (from: number, to: number): boolean => {
    const reached = new Set([from]);
    for (const id of reached) for (const link of links) if (link.from === id) reached.add(link.to);
    return reached.has(to);
  };
  for (const { id, rows } of moments.flat()) {
    const pointers = rows.filter(({ arrow, value }) => (arrow ? arrow.course !== 'free' : !/^-?\d/.test(value ?? '0')));
    pointers.forEach(({ arrow }, slot) => {
      if (!arrow || !heap.has(id) || !heap.has(arrow.to) || links.some(({ from, to }) => from === id && to === arrow.to)) return;
      if (!leads(arrow.to, id)) links.push({ from: id, to: arrow.to, course: arrow.course, slot, slots: pointers.length });
    });
  }
  return links;
}

/** Each box hangs from the last of those that lead to it, so a node that is put between two others has room there. */
function spanningLinks(links: readonly Link[]): Link[] {
  const depths = new Map<number, number>();
  const depthOf = (id: number): number => {
    const depth = depths.get(id) ?? Math.max(0, ...links.filter(({ to }) => to === id).map(({ from }) => depthOf(from) + 1));
    depths.set(id, depth);
    return depth;
  };
  return links.filter((link) => links.find(({ from, to }) => to === link.to && depthOf(from) + 1 === depthOf(to)) === link);
}

/** Some boxes, placed from its own top left corner. */
interface Block {
  places: Map<number, Rectangle>;
  width: number;
  height: number;
}

function paste(onto: Block, part: Block, x: number, y: number): void {
  for (const [id, place] of part.places) onto.places.set(id, { ...place, x: place.x + x, y: place.y + y });
  onto.width = Math.max(onto.width, x + part.width);
  onto.height = Math.max(onto.height, y + part.height);
}

const emptyBlock = (): Block => ({ places: new Map(), width: 0, height: 0 });

class Forest {
  constructor(
    private readonly sizes: ReadonlyMap<number, Rectangle>,
    private readonly links: readonly Link[],
  ) {}

  /** From left to right, going on in a new line at `maxWidth`. */
  chain(first: number, maxWidth: number): Block {
    const block = emptyBlock();
    let [x, y] = [0, 0];
    for (let id: number | undefined = first; id !== undefined; id = this.linkAcross(id)?.to) {
      const part = this.family(id);
      if (x > 0 && x + part.width > maxWidth) [x, y] = [0, block.height + GAP_DOWN];
      paste(block, part, x, y);
      x += part.width + GAP_ACROSS;
    }
    return block;
  }

  private linkAcross(id: number): Link | undefined {
    return this.links.find(({ from, course }) => from === id && course === 'across');
  }

  /** A box above its children. An only child stands to the side that its pointer is on. */
  private family(id: number): Block {
    const size = this.sizes.get(id) ?? { x: 0, y: 0, width: 0, height: 0 };
    const below = this.links.filter((link) => link.from === id && link !== this.linkAcross(id)).sort((a, b) => a.slot - b.slot);
    const children = emptyBlock();
    for (const { to } of below) paste(children, this.chain(to, Infinity), children.width && children.width + SIBLING_GAP, 0);
    const middles = below.flatMap(({ to }) => children.places.get(to) ?? []).map(({ x, width }) => x + width / 2);
    const [only] = below.length === 1 && below[0]?.slots === 2 && !this.linkAcross(id) ? below : [];
    const lean = only ? ((only.slot === 0 ? 1 : -1) * size.width) / 2 : 0;
    const x = below.length > 0 ? Math.round((Math.min(...middles) + Math.max(...middles) - size.width) / 2 + lean) : 0;
    const block = emptyBlock();
    paste(block, { ...size, places: new Map([[id, size]]) }, Math.max(0, x), 0);
    if (below.length > 0) paste(block, children, Math.max(0, -x), size.height + GAP_DOWN);
    return block;
  }
}

/** Later moments count for more: they show where things end up. */
export function layOut(moments: readonly AnyBox[][], maxWidth: number): Layout {
  const sizes = new Map<number, Rectangle>();
  for (const box of moments.flat()) {
    const { width = 0, height = 0 } = sizes.get(box.id) ?? {};
    sizes.set(box.id, { x: 0, y: 0, width: Math.max(width, widthOf(box)), height: Math.max(height, heightOf(box)) });
  }
  const heap = new Set(moments.flat().flatMap(({ id, area }) => (area === 'heap' ? [id] : [])));
  const stack = [...sizes].filter(([id]) => !heap.has(id));
  const stackWidth = Math.max(MIN_WIDTH, ...stack.map(([, { width }]) => width));
  const page = emptyBlock();
  let y = HEADING_HEIGHT;
  for (const [id, { height }] of stack) {
    paste(page, { places: new Map([[id, { x: 0, y: 0, width: stackWidth, height }]]), width: stackWidth, height }, MARGIN, y);
    y += height + STACK_GAP;
  }
  const heapStart = MARGIN + stackWidth + AREA_GAP;
  const links = spanningLinks(linksAmong(moments.toReversed(), heap));
  const forest = new Forest(sizes, links);
  y = HEADING_HEIGHT;
  for (const root of [...heap].filter((id) => !links.some(({ to }) => to === id))) {
    const block = forest.chain(root, maxWidth - heapStart - MARGIN);
    paste(page, block, heapStart, y);
    y += block.height + GAP_DOWN;
  }
  return {
    places: page.places,
    heapStart,
    width: Math.max(page.width, heapStart + MIN_WIDTH) + MARGIN + 1,
    height: page.height + MARGIN + 1,
  };
}

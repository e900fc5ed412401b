/** Leads each arrow round the boxes, by the cheapest way on the grid. */
import type { Rectangle } from './layout';

export interface Point {
  x: number;
  y: number;
}

/** In steps. Running along another arrow would make two look like one, so it is the last resort. */
const BEND_COST = 4;
const CROSSING_COST = 5;
const SHARING_COST = 40;
const BRUSHING_COST = 1;

/** Right, down, left, up: an even heading is level. */
const HEADINGS: Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

interface Lead extends Point {
  heading: number;
  from: Lead | undefined;
}

function touches({ x, y }: Point, box: Rectangle, margin = 0): boolean {
  return box.x - margin <= x && x <= box.x + box.width + margin && box.y - margin <= y && y <= box.y + box.height + margin;
}

export class Router {
  private readonly blocked: Uint8Array;
  /** Points next to a box, where a line is hard to tell from its border. */
  private readonly close: Uint8Array;
  /** For each point, a bit for a level arrow through it and one for an upright one. */
  private readonly used: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
    boxes: readonly Rectangle[],
  ) {
    this.used = new Uint8Array(width * height);
    const pointAt = (index: number): Point => ({ x: index % width, y: Math.floor(index / width) });
    this.blocked = this.used.map((_, index) => Number(boxes.some((box) => touches(pointAt(index), box))));
    this.close = this.used.map((_, index) => Number(boxes.some((box) => touches(pointAt(index), box, 1))));
  }

  /** Keeps other arrows off the points beside a row, where its own will start. */
  reserve(source: Rectangle, y: number): void {
    this.used[this.indexOf({ x: source.x + source.width + 1, y })] = 1;
  }

  /** The corners of a line from either end of the row at height `y` to the target's border. */
  route(source: Rectangle, y: number, target: Rectangle): Point[] {
    this.used[this.indexOf({ x: source.x + source.width + 1, y })] = 0;
    const byCost: Lead[][] = [
      [{ x: source.x + source.width, y, heading: 0, from: undefined }],
      [{ x: source.x, y, heading: 2, from: undefined }],
    ];
    const seen = new Set<number>();
    for (let cost = 0; cost < byCost.length; cost++) {
      for (const lead of byCost[cost] ?? []) {
        if (lead.from && touches(lead, target)) return this.take(lead);
        if (seen.size === seen.add(4 * this.indexOf(lead) + lead.heading).size) continue;
        HEADINGS.forEach(({ x, y: down }, heading) => {
          const next = { x: lead.x + x, y: lead.y + down, heading, from: lead };
          const price = this.priceOf(next, lead, target);
          if (price !== undefined) (byCost[cost + price] ??= []).push(next);
        });
      }
    }
    return [{ x: source.x + source.width, y }, target];
  }

  private indexOf({ x, y }: Point): number {
    return y * this.width + x;
  }

  private priceOf(next: Lead, lead: Lead, target: Rectangle): number | undefined {
    const { x, y, heading } = next;
    const turns = heading !== lead.heading;
    if (x < 0 || y < 0 || x >= this.width || y >= this.height || (turns && (!lead.from || heading % 2 === lead.heading % 2)))
      return undefined;
    const index = this.indexOf(next);
    if (this.blocked[index]) {
      // An arrowhead needs a straight piece behind it, and a side rather than a corner.
      const isOnSide = heading % 2 === 0 ? y > target.y && y < target.y + target.height : x > target.x && x < target.x + target.width;
      return touches(next, target) && isOnSide && !turns ? 1 : undefined;
    }
    const used = this.used[index] ?? 0;
    const meeting = used & (1 << (heading % 2)) ? SHARING_COST : used ? CROSSING_COST : 0;
    const turning = turns ? BEND_COST + (this.used[this.indexOf(lead)] ? SHARING_COST : 0) : 0;
    return 1 + turning + meeting + BRUSHING_COST * (this.close[index] ?? 0);
  }

  private take(last: Lead): Point[] {
    const corners: Point[] = [last];
    for (let lead = last; lead.from; lead = lead.from) {
      const { from } = lead;
      const index = this.indexOf(from);
      this.used[index] = (this.used[index] ?? 0) | (1 << (lead.heading % 2)) | (1 << (from.heading % 2));
      if (from.heading !== lead.heading || !from.from) corners.push(from);
    }
    return corners.reverse();
  }
}

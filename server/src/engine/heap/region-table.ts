import type { Region } from './region';
import type { Term } from './terms';

/** A path's regions by name, in the order of their making. Paths fork often, and two arrays are copied far faster than a `Map`. */
export class RegionTable {
  constructor(
    private readonly ids: Term[] = [],
    /** Take a copy of it to delete while looping. */
    readonly all: Region[] = [],
  ) {}

  copy(): RegionTable {
    return new RegionTable(this.ids.slice(), this.all.slice());
  }

  get(id: Term): Region | undefined {
    const index = this.indexOf(id);
    return index < 0 ? undefined : this.all[index];
  }

  has(id: Term): boolean {
    return this.indexOf(id) >= 0;
  }

  set(region: Region): void {
    const index = this.indexOf(region.id);
    if (index >= 0) return void (this.all[index] = region);
    region.id.lastIndex = this.ids.push(region.id) - 1;
    this.all.push(region);
  }

  delete(id: Term): void {
    const index = this.indexOf(id);
    if (index < 0) return;
    removeAt(this.ids, index);
    removeAt(this.all, index);
  }

  private indexOf(id: Term): number {
    if (id.lastIndex < 0) return -1;
    if (id.lastIndex < this.ids.length && this.ids[id.lastIndex] === id) return id.lastIndex;
    const index = this.ids.indexOf(id);
    if (index >= 0) id.lastIndex = index;
    return index;
  }
}

export function removeAt(items: unknown[], index: number): void {
  for (let next = index + 1; next < items.length; next++) items[next - 1] = items[next];
  items.pop();
}

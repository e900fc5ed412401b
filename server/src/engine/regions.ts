import type { Region } from './state';

/** Stands for a name in every path of a run. Paths are much alike, so a region tends to be where it was last found. */
interface Key {
  lastIndex: number;
}

/** A path's regions by name, in the order of their making. Paths fork often, and two arrays are copied far faster than a `Map`. */
export class Regions {
  constructor(
    private readonly keysById = new Map<string, Key>(),
    private readonly keys: Key[] = [],
    /** Take a copy of it to delete while looping. */
    readonly all: Region[] = [],
  ) {}

  copy(): Regions {
    return new Regions(this.keysById, this.keys.slice(), this.all.slice());
  }

  get(id: string): Region | undefined {
    const index = this.indexOf(this.keysById.get(id));
    return index < 0 ? undefined : this.all[index];
  }

  has(id: string): boolean {
    return this.indexOf(this.keysById.get(id)) >= 0;
  }

  set(region: Region): void {
    let key = this.keysById.get(region.id);
    const index = this.indexOf(key);
    if (index >= 0) return void (this.all[index] = region);
    if (!key) this.keysById.set(region.id, (key = { lastIndex: 0 }));
    key.lastIndex = this.keys.push(key) - 1;
    this.all.push(region);
  }

  delete(id: string): void {
    const index = this.indexOf(this.keysById.get(id));
    if (index < 0) return;
    removeAt(this.keys, index);
    removeAt(this.all, index);
  }

  private indexOf(key: Key | undefined): number {
    if (!key) return -1;
    if (key.lastIndex < this.keys.length && this.keys[key.lastIndex] === key) return key.lastIndex;
    const index = this.keys.indexOf(key);
    if (index >= 0) key.lastIndex = index;
    return index;
  }
}

export function removeAt(items: unknown[], index: number): void {
  for (let next = index + 1; next < items.length; next++) items[next - 1] = items[next];
  items.pop();
}

import type { Region } from './state';

/** A path's regions by name, in the order of their making. Paths fork often, and two arrays are copied far faster than a `Map`. */
export class Regions {
  /** `numbers` is shared by all the paths of a run. */
  constructor(
    private readonly numbers = new Map<string, number>(),
    private readonly keys: number[] = [],
    /** Take a copy of it to delete while looping. */
    readonly all: Region[] = [],
  ) {}

  copy(): Regions {
    return new Regions(this.numbers, this.keys.slice(), this.all.slice());
  }

  get(id: string): Region | undefined {
    const index = this.indexOf(id);
    return index < 0 ? undefined : this.all[index];
  }

  has(id: string): boolean {
    return this.indexOf(id) >= 0;
  }

  set(region: Region): void {
    let key = this.numbers.get(region.id);
    const index = key === undefined ? -1 : this.keys.indexOf(key);
    if (index >= 0) return void (this.all[index] = region);
    if (key === undefined) this.numbers.set(region.id, (key = this.numbers.size));
    this.keys.push(key);
    this.all.push(region);
  }

  delete(id: string): void {
    const index = this.indexOf(id);
    if (index < 0) return;
    this.keys.splice(index, 1);
    this.all.splice(index, 1);
  }

  private indexOf(id: string): number {
    const key = this.numbers.get(id);
    return key === undefined ? -1 : this.keys.indexOf(key);
  }
}

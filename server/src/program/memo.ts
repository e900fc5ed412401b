import type { Body } from '../syntax/tree';

/** A cached result is stale once something it rests on is. */
interface Cell {
  dependents: Set<Cell>;
  forget?: () => void;
}

/** Tracks which cached results rest on which function bodies, so that an edit drops only what it can change. */
export class Dependencies {
  private readonly bodies = new WeakMap<Body, Cell>();
  private current: Cell | undefined;

  readBody(body: Body): void {
    let cell = this.bodies.get(body);
    if (!cell) this.bodies.set(body, cell = { dependents: new Set() });
    if (this.current) cell.dependents.add(this.current);
  }

  bodyReplaced(body: Body): void {
    const stale = [...this.bodies.get(body)?.dependents ?? []];
    for (let cell = stale.pop(); cell; cell = stale.pop()) {
      cell.forget?.();
      cell.forget = undefined;
      for (const dependent of cell.dependents) stale.push(dependent);
      cell.dependents.clear();
    }
  }

  /** `compute` must be a pure function of its key, the declarations and the bodies that it reads. */
  memoize<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
    // Cells outlive their results, so that repeated edits add nothing to the sets that hold them.
    const entries = new Map<Key, { cell: Cell; result?: { value: Result } }>();
    return (key) => {
      const entry = entries.get(key) ?? { cell: { dependents: new Set<Cell>() } };
      const caller = this.current;
      if (caller) entry.cell.dependents.add(caller);
      if (entry.result) return entry.result.value;
      entries.set(key, entry);
      this.current = entry.cell;
      try {
        entry.result = { value: compute(key) };
        entry.cell.forget = () => { entry.result = undefined; };
        return entry.result.value;
      } finally {
        this.current = caller;
      }
    };
  }
}

/** A cache for results that rest on declarations alone. */
export function cached<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, { value: Result }>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, result = { value: compute(key) });
    return result.value;
  };
}

/** One remembered result, and the others that computing it asked for. */
interface Cell<Result = unknown> {
  compute(): Result;
  isSame(before: Result, after: Result): boolean;
  /** An input reads the world itself, and is read again after any edit, or after one that changed declarations. */
  input?: 'text' | 'structure';
  result?: { value: Result };
  reads: Set<Cell>;
  /** It rests on some function's body; the others need no second look after an edit inside one. */
  isTextual: boolean;
  changedAt: number;
  checkedAt: number;
  isBusy: boolean;
}

export function isSameList<Item>(a: readonly Item[] | undefined, b: readonly Item[] | undefined): boolean {
  return a === b || (a !== undefined && a.length === b?.length && a.every((item, index) => item === b[index]));
}

/**
 * Remembers results and what each rests on. After an edit a result is computed again only if something that it read has
 * changed, and if it comes out the same, what rests on it stands too.
 */
export class Dependencies {
  private revision = 0;
  private structureRevision = 0;
  private current: Cell | undefined;

  edited(what: 'text' | 'structure'): void {
    this.revision++;
    if (what === 'structure') this.structureRevision = this.revision;
  }

  /** `compute` must be a pure function of its key, of what its key's file includes, and of the remembered results that it asks for. */
  memoize<Key extends object, Result>(
    compute: (key: Key) => Result,
    isSame: (before: Result, after: Result) => boolean = Object.is,
    input?: Cell['input'],
  ): (key: Key) => Result {
    const cells = new WeakMap<Key, Cell<Result>>();
    return (key) => {
      let cell = cells.get(key);
      if (!cell)
        cells.set(
          key,
          (cell = {
            compute: () => compute(key),
            isSame,
            input,
            result: undefined,
            reads: new Set(),
            isTextual: true,
            changedAt: 0,
            checkedAt: -1,
            isBusy: false,
          }),
        );
      this.current?.reads.add(cell);
      // Only broken code makes a result ask for itself.
      return cell.isBusy ? cell.compute() : this.refresh(cell);
    };
  }

  /** An input that is asked for by a string, and for which `read` is the same question each time. */
  input<Result>(
    changesWith: NonNullable<Cell['input']>,
    isSame: (before: Result, after: Result) => boolean = Object.is,
  ): (key: string, read: () => Result) => Result {
    const questions = new Map<string, () => Result>();
    const answer = this.memoize((read: () => Result) => read(), isSame, changesWith);
    return (key, read) => {
      if (!questions.has(key)) questions.set(key, read);
      return answer(questions.get(key) ?? read);
    };
  }

  private refresh<Result>(cell: Cell<Result>): Result {
    if (cell.result && cell.checkedAt >= (cell.isTextual ? this.revision : this.structureRevision)) return cell.result.value;
    const { result: before } = cell;
    const caller = this.current;
    cell.isBusy = true;
    try {
      if (before && !this.isStale(cell)) {
        cell.checkedAt = this.revision;
        this.noteTextual(cell);
        return before.value;
      }
      this.current = cell;
      cell.reads.clear();
      cell.result = undefined;
      const value = cell.compute();
      if (!before || !cell.isSame(before.value, value)) cell.changedAt = this.revision;
      cell.result = { value };
      this.noteTextual(cell);
      cell.checkedAt = this.revision;
      return value;
    } finally {
      cell.isBusy = false;
      this.current = caller;
    }
  }

  private noteTextual(cell: Cell): void {
    cell.isTextual = cell.input === 'text';
    for (const read of cell.reads) if (read.isTextual) cell.isTextual = true;
  }

  private isStale(cell: Cell): boolean {
    if (cell.input) return true;
    for (const read of cell.reads) {
      if (read.isBusy || !read.result) return true;
      try {
        this.refresh(read);
      } catch {
        // Computing the result again meets the same failure, where it can be reported.
        return true;
      }
      if (read.changedAt > cell.checkedAt) return true;
    }
    return false;
  }
}

/** A cache for results that rest on declarations alone. */
export function cached<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, { value: Result }>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = { value: compute(key) }));
    return result.value;
  };
}

/** An input is read again after an edit to declarations, and with `text` after one inside a body too. */
export type Input = 'text' | 'structure';

export interface Question<Key, Result, Context = void> {
  compute(key: Key, context: Context): Result;
  isSame?(before: Result, after: Result): boolean;
  /** An input reads the world itself. */
  input?: Input;
  /** Spares a `text` input the edits to bodies of other names. */
  functionName?(key: Key): string;
  /** The answer when broken code makes a result ask for itself. By default it is computed once more. */
  circular?: Result;
}

/** One remembered result, and the others that computing it asked for. */
class Cell<Key = unknown, Result = unknown, Context = unknown> {
  result: { value: Result } | undefined = undefined;
  /** In the order of asking. Results that rest on no input are left out. */
  reads: Cell[] | undefined = undefined;
  /** The last computation that listed it. */
  listedBy = 0;
  /** The bits of the bodies that it rests on: after an edit inside any other it needs no second look. */
  bodies = 0;
  changedAt = 0;
  checkedAt = -1;
  isBusy = false;

  constructor(
    readonly question: Question<Key, Result, Context>,
    readonly key: Key,
    readonly context: Context,
  ) {}
}

/** Function names share this many bits, which with one more for `ANY_BODY` make a small integer. */
const NAME_BITS = 29;
const ANY_BODY = 1 << NAME_BITS;
const EVERY_BODY = 2 * ANY_BODY - 1;

function bitOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (hash * 31 + name.charCodeAt(index)) % NAME_BITS;
  return 1 << hash;
}

interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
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
  /** The bits of the bodies edited since then, and for each the last revision that did. */
  private editedBodies = 0;
  private readonly bodyRevisions = new Map<number, number>();
  private reader: Cell | undefined = undefined;
  private computation = 0;
  private computations = 0;

  /** Without `followsEdits` it only remembers, which is cheaper, and must be thrown away at the first edit. */
  constructor(readonly followsEdits: boolean) {}

  editedStructure(): void {
    this.structureRevision = ++this.revision;
    this.editedBodies = 0;
  }

  editedInside(functionNames: readonly string[]): void {
    this.revision++;
    for (const bit of [ANY_BODY, ...functionNames.map(bitOf)]) {
      this.editedBodies |= bit;
      this.bodyRevisions.set(bit, this.revision);
    }
  }

  /** `compute` must be a pure function of its key and of the remembered results that it asks for. */
  memoize<Key extends object, Result>(
    compute: (key: Key) => Result,
    isSame?: (before: Result, after: Result) => boolean,
    input?: Input,
  ): (key: Key) => Result {
    return this.perObject({ compute, isSame, input });
  }

  /** A key that is asked about in another context is computed afresh. */
  perObject<Key extends object, Result, Context = void>(question: Question<Key, Result, Context>): (key: Key, context: Context) => Result {
    return this.answering(question, this.newTable());
  }

  /** `memoize`, with a way to take a result only if it is at hand. */
  optional<Key extends object, Result>(compute: (key: Key) => Result): { get(key: Key): Result; ifKnown(key: Key): Result | undefined } {
    const cells = this.newTable<Key, Cell<Key, Result, void>>();
    const get = this.answering<Key, Result, void>({ compute }, cells);
    const isKnown = (cell: Cell | undefined): boolean =>
      cell?.result !== undefined && !cell.isBusy && (!this.followsEdits || this.isChecked(cell));
    return { get, ifKnown: (key) => (isKnown(cells.get(key)) ? get(key) : undefined) };
  }

  perName<Result>(question: Question<string, Result>): (name: string) => Result {
    return this.answering(question, new Map());
  }

  /** Only edits make keys obsolete, and weak tables slow the garbage collector down. */
  private newTable<Key extends object, Value>(): Table<Key, Value> {
    return this.followsEdits ? new WeakMap() : new Map();
  }

  private isChecked(cell: Cell): boolean {
    if (cell.checkedAt === this.revision) return true;
    for (let bits = cell.bodies & this.editedBodies; bits !== 0; bits &= bits - 1) {
      if ((this.bodyRevisions.get(bits & -bits) ?? 0) > cell.checkedAt) return false;
    }
    return cell.checkedAt >= this.structureRevision;
  }

  private answering<Key, Result, Context>(
    { compute, isSame = Object.is, input, functionName, circular }: Question<Key, Result, Context>,
    cells: Table<Key, Cell<Key, Result, Context>>,
  ): (key: Key, context: Context) => Result {
    const question = { compute, isSame, input, functionName, circular };
    // Callers such as `map` pass more arguments than were asked for.
    const takesContext = compute.length > 1;
    return (key, context) => {
      let cell = cells.get(key);
      if (!cell || (takesContext && cell.context !== context)) cells.set(key, (cell = new Cell(question, key, context)));
      if (cell.isBusy) {
        this.list(cell);
        return circular ?? compute(key, context);
      }
      if (!this.followsEdits) return cell.result ? cell.result.value : this.compute(cell);
      try {
        return this.refresh(cell);
      } finally {
        if (cell.reads || input || !cell.result) this.list(cell);
      }
    };
  }

  private list(cell: Cell): void {
    if (!this.reader || !this.followsEdits || cell.listedBy === this.computation) return;
    cell.listedBy = this.computation;
    (this.reader.reads ??= []).push(cell);
  }

  private refresh<Result>(cell: Cell<unknown, Result>): Result {
    const { result: before } = cell;
    if (before && this.isChecked(cell)) return before.value;
    const stands = before !== undefined && !this.isStale(cell);
    const value = stands ? before.value : this.compute(cell);
    if (!stands && !(before && cell.question.isSame?.(before.value, value))) cell.changedAt = this.revision;
    cell.checkedAt = this.revision;
    const { input, functionName } = cell.question;
    cell.bodies = input !== 'text' ? 0 : functionName ? bitOf(functionName(cell.key)) : ANY_BODY;
    if (cell.reads) for (const read of cell.reads) cell.bodies |= read.isBusy || !read.result ? EVERY_BODY : read.bodies;
    return value;
  }

  private compute<Result>(cell: Cell<unknown, Result>): Result {
    const { reader, computation } = this;
    this.reader = cell;
    this.computation = ++this.computations;
    cell.reads = cell.result = undefined;
    cell.isBusy = true;
    try {
      return (cell.result = { value: cell.question.compute(cell.key, cell.context) }).value;
    } finally {
      cell.isBusy = false;
      this.reader = reader;
      this.computation = computation;
    }
  }

  private isStale(cell: Cell): boolean {
    if (cell.question.input) return true;
    cell.isBusy = true;
    try {
      for (const read of cell.reads ?? []) {
        if (read.isBusy || !read.result) return true;
        this.refresh(read);
        if (read.changedAt > cell.checkedAt) return true;
      }
      return false;
    } catch {
      // Computing the result again meets the same failure, where it can be reported.
      return true;
    } finally {
      cell.isBusy = false;
    }
  }
}

/** A cache for results that no edit can change while their key lives. */
export function cached<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, { value: Result }>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = { value: compute(key) }));
    return result.value;
  };
}

/** Remembers an answer among the results of the program that it is asked of. */
export function remembered<Asked extends { dependencies: Dependencies }, Key extends object, Answer>(
  ask: (program: Asked, key: Key) => Answer,
  isSame?: (before: Answer, after: Answer) => boolean,
): (program: Asked, key: Key) => Answer {
  const answers = cached((program: Asked) => program.dependencies.memoize((key: Key) => ask(program, key), isSame));
  return (program, key) => answers(program)(key);
}
